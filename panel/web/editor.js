// A text area with line numbers, and remarks at their lines.

import { html, say, upTo } from "./dom.js";

/** @typedef {{line: number, words: string, grave: boolean}} Mark a line of 0 is the text as a whole */

export class Editor {
    #numbers = html("pre", { class: "numbers", "aria-hidden": "true" });
    #bands = html("div", { class: "bands" });
    #lines = 0;

    /**
     * @param {HTMLTextAreaElement} area
     * @param {HTMLElement} remarks where the marks are spelled out
     */
    constructor(area, remarks) {
        this.area = area;
        this.remarks = remarks;
        area.before(this.#bands, this.#numbers);
        area.addEventListener("input", () => this.#number());
        area.addEventListener("scroll", () => area.parentElement?.style.setProperty("--scroll", `${-area.scrollTop}px`));
    }

    get text() {
        return this.area.value;
    }

    set text(text) {
        if (text !== this.area.value) {
            this.area.value = text;
            this.area.setSelectionRange(0, 0);
            this.area.scrollTo(0, 0);
        }
        this.#number();
    }

    /** @param {Mark[]} marks */
    mark(marks) {
        this.#bands.replaceChildren(...marks.filter(({ line }) => line > 0).map(({ line, grave }) => {
            const band = html("i", { "data-line": line, "data-grave": `${grave}` });
            band.style.setProperty("--line", `${line - 1}`);
            return band;
        }));
        this.remarks.replaceChildren(...marks.map(({ line, words, grave }) => {
            const place = html("button", { class: "plain", type: "button" }, `Line ${line}`);
            place.addEventListener("click", () => this.goTo(line));
            return html("li", { "data-grave": `${grave}` }, ...(line > 0 ? [place, ": "] : []), words);
        }));
    }

    /** @param {number} line */
    goTo(line) {
        const { area } = this;
        const start = this.text.split("\n", line - 1).reduce((sum, each) => sum + each.length + 1, 0);
        area.focus();
        area.setSelectionRange(start, start);
        area.scrollTo(0, (line - 0.5) * parseFloat(getComputedStyle(area).lineHeight) - area.clientHeight / 2);
    }

    #number() {
        const lines = this.text.split("\n").length;
        if (lines === this.#lines) return;
        this.#lines = lines;
        this.#bands.replaceChildren(); // they would now lie on other lines
        say(this.#numbers, upTo(lines).join("\n"));
    }
}
