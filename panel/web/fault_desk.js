// Breaking parts on purpose.

import { byId, html, put, say, typed } from "./dom.js";
import { search } from "./search.js";

const MOST_MATCHES = 30;

export class FaultDesk {
    #shown = "?";
    #field = typed("part", HTMLInputElement);
    #kind = typed("fault-kind", HTMLSelectElement);
    /** @type {import("./link.js").Part[]} */
    #parts = [];
    /** @type {import("./link.js").Part | undefined} */
    #chosen;

    /** @param {import("./link.js").Link} link */
    constructor(link) {
        this.#field.addEventListener("input", () => this.#find());
        for (const idea of byId("fault-ideas").querySelectorAll("button")) {
            idea.addEventListener("click", () => {
                const [name, fault] = idea.value.split(":");
                this.choose(name);
                this.#kind.value = fault;
            });
        }
        byId("fault-form").addEventListener("submit", (event) => {
            event.preventDefault();
            if (this.#chosen) link.act(`fault ${this.#chosen.name}:${this.#kind.value}`);
        });
        byId("restart").addEventListener("click", () => {
            if (confirm("Build a new machine? The board and the record of this one are lost.")) {
                link.post("restart");
            }
        });
    }

    /** @param {import("./link.js").Catalogue} catalogue */
    equip({ parts }) {
        this.#parts = parts;
        for (const idea of byId("fault-ideas").querySelectorAll("button")) {
            idea.hidden = !parts.some(({ name }) => idea.value.startsWith(`${name}:`));
        }
        this.#find();
    }

    /** @param {string} name of a part */
    choose(name) {
        this.#field.value = name;
        this.#find();
    }

    /** @param {string[]} faults */
    show(faults) {
        if (faults.join() === this.#shown) return;
        this.#shown = faults.join();
        const items = faults.length > 0 ? faults : ["None"];
        byId("fault-list").replaceChildren(...items.map((fault) => html("li", {}, fault)));
    }

    #find() {
        // A small circuit's parts can all be offered at once.
        const browsing = !this.#field.value.trim();
        const found = browsing && this.#parts.length > MOST_MATCHES ? [] : search(this.#parts, this.#field.value);
        byId("part-matches").replaceChildren(...found.slice(0, MOST_MATCHES).map((part) => {
            const match = html("button", { type: "button", value: part.name }, html("b", {}, part.name), ` ${part.description}`);
            match.addEventListener("click", () => this.#describe(part, ""));
            return match;
        }));
        this.#describe(found[0], browsing ? "Type a part's name, or what it is." : "No part fits those words.");
    }

    /**
     * @param {import("./link.js").Part | undefined} part
     * @param {string} otherwise
     */
    #describe(part, otherwise) {
        this.#chosen = part;
        for (const match of byId("part-matches").querySelectorAll("button")) {
            put(match, "aria-pressed", match.value === part?.name);
        }
        const basis = [part?.evidence, part?.section].filter(Boolean).join(", ");
        say(byId("part-note"), part ? `${part.name}: ${part.description || part.type}${basis && ` (${basis})`}` : otherwise);
        this.#kind.replaceChildren(...(part?.faults ?? []).map((name) => html("option", {}, name)));
        typed("inject", HTMLButtonElement).disabled = !part;
    }
}
