// Breaking parts on purpose.

import { byId, html, say, suggest, typed } from "./dom.js";

export class FaultDesk {
    #shown = "?";

    /**
     * @param {import("./link.js").Link} link
     * @param {import("./link.js").Catalogue["parts"]} parts
     */
    constructor(link, parts) {
        const part = typed("part", HTMLInputElement);
        const kind = typed("fault-kind", HTMLSelectElement);
        suggest(part, parts);
        const describe = () => {
            const chosen = parts.find(({ name }) => name === part.value.trim().toLowerCase());
            say(byId("part-note"), chosen?.description ?? "Type or choose the name of a part.");
            kind.replaceChildren(...(chosen?.faults ?? []).map((name) => html("option", {}, name)));
            typed("inject", HTMLButtonElement).disabled = !chosen;
        };
        describe();
        part.addEventListener("input", describe);
        for (const suggestion of byId("fault-ideas").querySelectorAll("button")) {
            suggestion.addEventListener("click", () => {
                const [name, fault] = suggestion.value.split(":");
                part.value = name;
                describe();
                kind.value = fault;
            });
        }
        byId("fault-form").addEventListener("submit", (event) => {
            event.preventDefault();
            link.act(`fault ${part.value.trim()}:${kind.value}`);
        });
        byId("restart").addEventListener("click", () => {
            if (confirm("Build a new machine? The board and the record of this one are lost.")) {
                link.post("restart");
            }
        });
    }

    /** @param {string[]} faults */
    show(faults) {
        if (faults.join() === this.#shown) return;
        this.#shown = faults.join();
        const items = faults.length > 0 ? faults : ["None"];
        byId("fault-list").replaceChildren(...items.map((fault) => html("li", {}, fault)));
    }
}
