// The operator's explanation, a sentence to each step, and the answer at its end.

import { byId, html, say } from "./dom.js";

/**
 * @typedef {object} Note
 * @property {number} time_s
 * @property {string} step
 * @property {string} sentence
 * @property {number[][]} cells
 *
 * @typedef {{headline: string, result: string}} Outcome both are empty until the work is done
 */

/**
 * Takes the reader's warnings out of a text, since they must stand out.
 * @param {string} text
 */
export function splitWarnings(text) {
    const pattern = /^Warning: .*\n?/gm;
    const warnings = (text.match(pattern) ?? []).map((line) => html("p", { class: "warning" }, line.trim()));
    return { warnings, rest: text.replace(pattern, "").trimEnd() };
}

export class Notes {
    list = byId("notes");
    #step = "";
    #result = "";

    constructor() {
        new ResizeObserver(() => this.#reveal()).observe(this.list);
    }

    /** @param {Note[]} notes */
    add(notes) {
        for (const { step, sentence } of notes) {
            const item = html("li", {}, html("b", {}, step), sentence);
            item.classList.toggle("same-step", step === this.#step);
            this.#step = step;
            this.list.append(item);
        }
    }

    clear() {
        this.#step = "";
        this.list.replaceChildren();
    }

    /** @param {Element | null | undefined} item the present one */
    pointAt(item) {
        const old = this.list.querySelector("[aria-current]");
        if (old === item) return;
        old?.removeAttribute("aria-current");
        item?.setAttribute("aria-current", "step");
        this.#reveal();
        this.#caption();
    }

    /** @param {Outcome} outcome */
    conclude({ headline, result }) {
        if (result === this.#result) return;
        this.#result = result;
        say(byId("headline"), headline);
        const { warnings, rest } = splitWarnings(result);
        // Prose may wrap, but a table's columns must stay apart.
        const blocks = rest.split("\n\n").filter(Boolean).map((block) =>
            html(block.split("\n").every((line) => line.includes("  ")) ? "pre" : "p", {}, block));
        byId("result").replaceChildren(...warnings, ...blocks);
        this.#caption();
    }

    /** Repeats the present sentence under the board, for when the desk is put away. */
    #caption() {
        const headline = byId("headline").textContent;
        const parts = this.list.querySelector("[aria-current]")?.childNodes ?? [];
        byId("caption").replaceChildren(...(headline ? [headline] : [...parts].map((p) => p.cloneNode(true))));
    }

    /** Scrolls the list, never the page. */
    #reveal() {
        const item = this.list.querySelector("[aria-current]");
        if (!(item instanceof HTMLElement)) return;
        this.list.scrollTop = item.offsetTop - Math.max(0, this.list.clientHeight - item.offsetHeight) / 2;
    }
}
