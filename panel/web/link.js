// The page's line to the machine: requests go up in order, and frames of state come down.

import { kept } from "./kept.js";
import { listen, send } from "./transport.js";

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
 * @property {number[]} fittings the state of each of the catalogue's
 *
 * @typedef {object} Job what the simulated operator is doing
 * @property {number} number
 * @property {"none" | "running" | "finished" | "abandoned"} status
 * @property {string} title
 * @property {number} rows how much of the board it uses; 0 for a script
 * @property {number} columns
 * @property {string[]} row_names
 * @property {string[]} column_names
 * @property {string} reading how the problem's table was understood
 * @property {string} headline
 * @property {string} result
 *
 * @typedef {object} ScopeState
 * @property {string[]} probes
 * @property {number} sweep changes when the traces are sent anew
 * @property {number | null} held_at_s
 *
 * @typedef {object} SessionState
 * @property {number} machine changes with each new machine, whose catalogue may differ
 * @property {number} revision changes when the session is worth saving again
 * @property {boolean} replaying whether what was done before a step back still lies ahead
 *
 * @typedef {{purpose: string, time_s: number, end_s: number | null}} Busy a session is being played again
 *
 * @typedef {object} Check of the figures and claims
 * @property {boolean} running
 * @property {number} done
 * @property {number} total
 * @property {string} error
 * @property {{tried: number, held: number}} rules
 * @property {{tried: number, held: number}} claims
 * @property {{id: string, section: string, says: string, excused_by: string, account: string}[]} failures
 *
 * @typedef {[time_s: number, probe: string, value: number]} Change
 *
 * @typedef {object} Frame the sections that changed, and the lists' new items
 * @property {boolean} [whole] it is the whole state, and its lists start afresh
 * @property {Clock} [clock]
 * @property {import("./face.js").Face} [face] only a MITAB has one
 * @property {Chassis} [chassis]
 * @property {Job} [job]
 * @property {ScopeState} [scope]
 * @property {SessionState} [session]
 * @property {Busy | null} [busy]
 * @property {Check | null} [check]
 * @property {import("./notes.js").Note[]} [notes]
 * @property {Change[]} [changes]
 * @property {Record<string, number[][]>} [traces]
 *
 * @typedef {{file: string, line: number, cause: string}} Remark on a line of wiring
 * @typedef {{name: string, type: string, description: string, positions?: string[]}} Fitting
 * @typedef {{name: string, type: string, description: string, evidence: string, section: string, faults: string[]}} Part
 *
 * @typedef {object} Catalogue
 * @property {number} machine
 * @property {{name: string, description: string, built_in: boolean, is_mitab: boolean, warnings: Remark[]}} wiring
 * @property {{name: string, category: string, description: string}[]} wirings
 * @property {Fitting[]} fittings the controls and lamps that are not on MITAB's face
 * @property {string[]} knobs
 * @property {{name: string, description: string, text: string, maximize: boolean}[]} examples
 * @property {{name: string, description: string}[]} methods
 * @property {{name: string, kind: string, unit: string, description: string}[]} probes
 * @property {Part[]} parts
 *
 * @typedef {Record<string, string | number | boolean>} Query
 * @typedef {(message: string, remark?: Partial<Remark>) => void} Complaint
 */

export class Link {
    #tab = kept("tab", "");
    /** @type {Promise<unknown>} */
    #last = Promise.resolve();

    /** @param {Complaint} complain */
    constructor(complain) {
        this.complain = complain;
        this.#tab.value ||= crypto.getRandomValues(new Uint32Array(2)).join("-");
    }

    /**
     * @param {(frame: Frame, first: boolean) => void} show
     * @param {(connected: boolean) => void} status
     */
    listen(show, status) {
        listen(this.#tab.value, show, status);
    }

    /**
     * Sends a request once all before it are answered. Resolves to the answer's text, or to
     * nothing after a complaint.
     * @param {string} method
     * @param {string} route
     * @param {Query} query
     * @param {string | Uint8Array<ArrayBuffer>} [body]
     * @param {Complaint} complain
     */
    ask(method, route, query = {}, body = undefined, complain = this.complain) {
        const sent = this.#last.then(() => this.#send(method, route, query, body, complain));
        this.#last = sent;
        return sent;
    }

    /**
     * Resolves to whether it was accepted.
     * @param {string} route
     * @param {Query} query
     * @param {string} body
     * @param {Complaint} complain
     */
    async post(route, query = {}, body = "", complain = this.complain) {
        return (await this.ask("POST", route, query, body, complain)) !== undefined;
    }

    /** @param {string} line of script */
    act(line) {
        return this.post("do", { tab: this.#tab.value }, line);
    }

    /**
     * Asks at once. Resolves to the answer's JSON, or to nothing after a complaint.
     * @param {string} route
     * @param {Query} query
     */
    async get(route, query = {}) {
        const text = await this.#send("GET", route, query, undefined, this.complain);
        return text && JSON.parse(text);
    }

    /** Calls off the request that the others are waiting for. */
    cancel() {
        return this.#send("POST", "cancel", {}, "", this.complain);
    }

    /**
     * @param {string} method
     * @param {string} route
     * @param {Query} query
     * @param {string | Uint8Array<ArrayBuffer> | undefined} body
     * @param {Complaint} complain
     */
    async #send(method, route, query, body, complain) {
        const search = new URLSearchParams(Object.entries(query).map(([k, v]) => [k, `${v}`]));
        try {
            const { status, text } = await send(method, `api/${route}?${search}`, body);
            if (status < 400) return text;
            const refusal = JSON.parse(text);
            complain(refusal.error, refusal);
        } catch {
            complain("The machine does not answer.");
        }
        return undefined;
    }
}
