// A reload ends the worker, so the tab keeps a copy of the session and opens it in the next one.

import { download } from "../web/files.js";
import { announce, withdraw } from "./messages.js";

const KEY = "session";
/** When only the clock has moved, the copy is renewed this seldom. */
const IDLE_MS = 1000;
/** Most sessions are back before anyone could read about it. */
const SLOW_MS = 1500;

function stored() {
    try {
        return sessionStorage.getItem(KEY);
    } catch {
        return null; // the browser forbids storage, which the first save will tell
    }
}

export class Keeper {
    #stale = false;
    #saving = false;
    #savedAt = 0;
    #warned = false;
    #ended = false;

    /** @param {import("./line.js").Line} line */
    constructor(line) {
        this.line = line;
    }

    async restore() {
        const session = stored();
        if (!session) return;
        const waiting = "Your session is being played again, to bring the machine back to where it was.";
        const timer = setTimeout(() => announce(waiting, this.choices()), SLOW_MS);
        const refusal = await this.line.open("the kept session", session);
        clearTimeout(timer);
        withdraw(waiting);
        if (refusal) announce(`This is a new machine, since the last could not be brought back: ${refusal}`, saving(session));
    }

    /** What a visitor can do about a session that will not come back. */
    choices() {
        const session = stored();
        if (!session) return {};
        return {
            ...saving(session),
            "Start a new machine": () => {
                this.#ended = true;
                sessionStorage.removeItem(KEY);
                location.reload();
            },
        };
    }

    /** @param {import("../web/link.js").Frame} frame */
    notice(frame) {
        this.#stale ||= Boolean(frame.session) || performance.now() - this.#savedAt > IDLE_MS;
        if (!this.#saving) this.#save();
    }

    async #save() {
        this.#saving = true;
        while (this.#stale) {
            this.#stale = false;
            this.#savedAt = performance.now();
            let session = "";
            try {
                session = await this.line.session();
                if (!this.#ended) sessionStorage.setItem(KEY, session);
            } catch {
                if (!this.#warned) announce("This browser will not keep the session through a reload. To keep it, use File, Save the session.");
                this.#warned = true;
            }
            // A long session takes long to write, so it is written less often.
            await new Promise((resolve) => setTimeout(resolve, 20 + session.length / 2000));
        }
        this.#saving = false;
    }
}

/** @param {string} session */
function saving(session) {
    return { "Save it as a file": () => download("panel-session.json", session) };
}
