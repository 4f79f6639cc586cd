// The page's end of the line to the worker. The worker's script and program are in the page.

import { byId } from "../web/dom.js";
import { inflate } from "./packing.js";

export class Line {
    #worker = new Worker(URL.createObjectURL(new Blob([byId("worker-script").textContent], { type: "text/javascript" })));
    #started = new Response(inflate(byId("worker-program").textContent)).arrayBuffer()
        .then((program) => this.#worker.postMessage({ program }, [program]));
    /** @type {Map<number, (answer: Answer) => void>} */
    #waiting = new Map();
    #asked = 0;
    /** @type {(frame: string) => void} */
    #onFrame = () => {};

    /** @param {(cause: string) => void} onCrash after which nothing is answered */
    constructor(onCrash) {
        this.#started.catch(() => onCrash("this copy of the page is damaged"));
        this.#worker.onerror = (event) => onCrash(event.message ?? "the browser would not start a worker");
        this.#worker.onmessage = (/** @type {MessageEvent<FromWorker>} */ { data }) => {
            if ("crash" in data) onCrash(data.crash);
            else if ("frame" in data) this.#onFrame(data.frame);
            else {
                this.#waiting.get(data.answer.id)?.(data.answer);
                this.#waiting.delete(data.answer.id);
            }
        };
    }

    /**
     * @param {string} method
     * @param {string} path
     * @param {string | Uint8Array} [content]
     * @returns {Promise<Answer>}
     */
    async ask(method, path, content = "") {
        const body = typeof content === "string" ? new TextEncoder().encode(content) : content;
        await this.#started;
        const id = ++this.#asked;
        this.#worker.postMessage({ question: { id, method, path, body } });
        return new Promise((resolve) => this.#waiting.set(id, resolve));
    }

    /**
     * Opens a session. Resolves to nothing, or to why it was refused.
     * @param {string} name
     * @param {string} session
     * @returns {Promise<string | undefined>}
     */
    async open(name, session) {
        const { status, text } = await this.ask("POST", `api/open?${new URLSearchParams({ name })}`, session);
        return status < 400 ? undefined : JSON.parse(text).error;
    }

    /** Resolves to the text of the session. */
    async session() {
        const { status, text } = await this.ask("GET", "api/session");
        if (status >= 400) throw new Error(JSON.parse(text).error);
        return text;
    }

    /**
     * Resolves to the text of the next frame.
     * @param {string} tab
     * @returns {Promise<string>}
     */
    async nextFrame(tab) {
        await this.#started;
        this.#worker.postMessage({ listener: tab });
        return new Promise((resolve) => (this.#onFrame = resolve));
    }
}
