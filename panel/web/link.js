// The page's line to the machine: requests go up in order, and frames of state come down.

/**
 * @typedef {object} Clock
 * @property {number} time_s
 * @property {number | "max"} speed
 * @property {boolean} paused
 * @property {boolean} ready
 * @property {string} trouble why the simulation cannot go on, if it cannot
 *
 * @typedef {object} Chassis
 * @property {Record<string, number>} probes
 * @property {Record<string, number>} knobs
 * @property {string[]} faults
 *
 * @typedef {object} Job what the simulated operator is doing
 * @property {number} number
 * @property {"none" | "running" | "finished" | "abandoned"} status
 * @property {string} title
 * @property {number} rows how much of the board it uses; 0 for a script
 * @property {number} columns
 * @property {string} headline
 * @property {string} result
 *
 * @typedef {object} ScopeState
 * @property {string[]} probes
 * @property {number} sweep changes when the screen is wiped
 * @property {number | null} held_at_s
 *
 * @typedef {[time_s: number, probe: string, value: number]} Change
 *
 * @typedef {object} Frame the sections that changed, and the lists' new items
 * @property {Clock} [clock]
 * @property {import("./face.js").Face} [face]
 * @property {Chassis} [chassis]
 * @property {Job} [job]
 * @property {ScopeState} [scope]
 * @property {import("./notes.js").Note[]} [notes]
 * @property {Change[]} [changes]
 * @property {Record<string, number[][]>} [traces]
 *
 * @typedef {object} Catalogue
 * @property {{name: string, description: string, text: string, maximize: boolean}[]} examples
 * @property {{name: string, description: string}[]} methods
 * @property {{name: string, kind: string, unit: string, description: string}[]} probes
 * @property {{name: string, description: string, faults: string[]}[]} parts
 */

/**
 * A setting of this tab that outlives a reload.
 * @template T
 * @param {string} key
 * @param {T} fallback
 * @param {"sessionStorage" | "localStorage"} store
 * @returns {{value: T}}
 */
export function kept(key, fallback, store = "sessionStorage") {
    let value = fallback;
    try {
        value = JSON.parse(window[store].getItem(key) ?? "");
    } catch {
        // Nothing is stored yet, or the browser forbids storage.
    }
    return {
        get value() {
            return value;
        },
        set value(next) {
            value = next;
            try {
                window[store].setItem(key, JSON.stringify(next));
            } catch {
                // The setting then lasts until the page is left.
            }
        },
    };
}

export class Link {
    #tab = kept("tab", "");
    /** @type {Promise<unknown>} */
    #last = Promise.resolve();
    /** @type {EventSource | undefined} */
    #source;

    /** @param {(message: string) => void} complain */
    constructor(complain) {
        this.complain = complain;
        this.#tab.value ||= crypto.randomUUID();
    }

    /**
     * @param {(frame: Frame, first: boolean) => void} show
     * @param {(connected: boolean) => void} status
     */
    listen(show, status) {
        const open = () => {
            this.#source?.close();
            const source = new EventSource(`api/events?tab=${this.#tab.value}`);
            let first = true;
            source.onmessage = (event) => {
                show(JSON.parse(event.data), first);
                if (first) status(true);
                first = false;
            };
            source.onerror = () => {
                source.close();
                status(false);
                setTimeout(() => this.#source === source && !document.hidden && open(), 1000);
            };
            this.#source = source;
        };
        // A browser gives one site six connections, so a tab that nobody sees gives its own back.
        document.addEventListener("visibilitychange", () => {
            if (document.hidden) this.#source?.close();
            else open();
        });
        open();
    }

    /**
     * Sends a request once all before it are answered. Resolves to whether it was accepted.
     * @param {string} route
     * @param {Record<string, string | number | boolean>} query
     * @param {string} body
     * @param {(message: string) => void} complain
     */
    post(route, query = {}, body = "", complain = this.complain) {
        const search = new URLSearchParams(Object.entries(query).map(([k, v]) => [k, `${v}`]));
        // Keeping a small request alive lets a closing tab release its buttons.
        const request = { method: "POST", body, keepalive: route === "do" };
        const sent = this.#last
            .then(() => this.fetch(`${route}?${search}`, request, complain))
            .then((response) => response !== undefined);
        this.#last = sent;
        return sent;
    }

    /** @param {string} line of script */
    act(line) {
        return this.post("do", { tab: this.#tab.value }, line);
    }

    /**
     * Resolves to the response, or to nothing after a complaint.
     * @param {string} route
     * @param {RequestInit} request
     * @param {(message: string) => void} complain
     */
    async fetch(route, request = {}, complain = this.complain) {
        try {
            const response = await fetch(`api/${route}`, request);
            if (response.ok) return response;
            complain((await response.json()).error);
        } catch {
            complain("The machine does not answer. Is mitab panel still running?");
        }
        return undefined;
    }
}
