// Which side of the machine, how much of the board, and which page of the desk this tab shows.

import { byId, html, onToggle, put, typed } from "./dom.js";
import { SIZE } from "./face.js";
import { kept } from "./link.js";

export class Views {
    #guided = kept("guided", false, "localStorage");
    #choices = {
        side: kept("side", "front"),
        desk: kept("desk", this.#guided.value ? "solve" : "guide"),
    };
    #zoom = kept("zoom", [SIZE, SIZE]);
    #lecture = kept("lecture", false);
    #select = typed("zoom", HTMLSelectElement);
    #custom = html("option");
    changed = () => {};

    /** @param {import("./board.js").Board} board */
    constructor(board) {
        this.board = board;
        for (const group of /** @type {const} */ (["side", "desk"])) {
            for (const tab of byId(`${group}-tabs`).querySelectorAll("button")) {
                tab.addEventListener("click", () => this.open(group, tab.value));
            }
            this.open(group, this.#choices[group].value);
        }
        this.#select.addEventListener("input", () => {
            const [rows, columns] = this.#select.value.split("×").map(Number);
            this.zoom(rows, columns);
        });
        this.zoom(this.#zoom.value[0], this.#zoom.value[1]);
        onToggle(byId("lecture"), (on) => {
            this.#lecture.value = on;
            this.open("side", this.#choices.side.value);
        });
        put(byId("lecture"), "aria-pressed", this.#lecture.value);
    }

    /**
     * @param {"side" | "desk"} group
     * @param {string} name
     */
    open(group, name) {
        this.#choices[group].value = name;
        if (group === "desk" && name !== "guide") this.#guided.value = true;
        for (const tab of byId(`${group}-tabs`).querySelectorAll("button")) {
            put(tab, "aria-pressed", tab.value === name);
            byId(tab.value).hidden = tab.value !== name;
        }
        // The sub-chassis is worked from the corner of the board, which stands on the desk.
        const front = this.#choices.side.value === "front";
        byId("corner").hidden = front;
        this.#select.disabled = typed("lecture", HTMLButtonElement).disabled = !front;
        document.body.classList.toggle("lecture", front && this.#lecture.value);
        this.changed();
    }

    /**
     * @param {number} rows
     * @param {number} columns
     */
    zoom(rows, columns) {
        this.#zoom.value = [rows, columns];
        this.board.zoom(rows, columns);
        const name = `${rows} × ${columns}`;
        this.#custom.remove();
        if (![...this.#select.options].some((option) => option.value === name)) {
            this.#custom.textContent = name;
            this.#select.append(this.#custom);
        }
        this.#select.value = name;
        this.changed();
    }
}
