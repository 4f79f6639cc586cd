// Which side of the machine, how much of the board, and which page of the desk this tab shows.

import { byId, html, onToggle, put, say, typed } from "./dom.js";
import { SIZE } from "./face.js";
import { kept } from "./kept.js";

/** As much of the board as a finger can work on a telephone. */
const PHONE_SIZE = 5;

export class Views {
    #guided = kept("guided", false, "localStorage");
    #choices = {
        side: kept("side", "front"),
        desk: kept("desk", this.#guided.value ? "solve" : "guide"),
    };
    #zoom = kept("zoom", innerWidth < 600 ? [PHONE_SIZE, PHONE_SIZE] : [SIZE, SIZE]);
    #lecture = kept("lecture", false);
    #select = typed("zoom", HTMLSelectElement);
    #custom = html("option");
    #deskBefore = "faults";
    #wiring = { mitab: true, fittings: false };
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

    /** @param {import("./link.js").Catalogue} catalogue */
    equip({ wiring, fittings }) {
        this.#wiring = { mitab: wiring.is_mitab, fittings: fittings.length > 0 };
        for (const element of document.querySelectorAll(".of-mitab")) element.toggleAttribute("hidden", !wiring.is_mitab);
        for (const [group, fallback] of /** @type {const} */ ([["side", "front"], ["desk", "bench"]])) {
            const name = this.#choices[group].value;
            this.open(group, byId(`${group}-tabs`).querySelector(`[value="${name}"]:not([hidden])`) ? name : fallback);
        }
        const own = !wiring.built_in || wiring.name !== "mitab";
        say(byId("wiring-name"), own ? `Wiring in force: ${wiring.name}` : "");
    }

    /**
     * @param {"side" | "desk"} group
     * @param {string} name
     */
    open(group, name) {
        // The desk's page for a part belongs to the drawing, and comes and goes with it.
        const desk = this.#choices.desk.value;
        if (group === "side" && name !== "circuit" && desk === "circuit-part") this.open("desk", this.#deskBefore);
        if (group === "desk" && name === "circuit-part" && desk !== name) this.#deskBefore = desk;
        if (group === "side" && name === "circuit" && this.#choices.side.value !== name && ["guide", "keys"].includes(desk)) {
            this.open("desk", "circuit-part");
        }
        this.#choices[group].value = name;
        if (group === "desk" && name !== "guide") this.#guided.value = true;
        for (const tab of byId(`${group}-tabs`).querySelectorAll("button")) {
            put(tab, "aria-pressed", tab.value === name);
            byId(tab.value).hidden = tab.value !== name;
        }
        // The sub-chassis is worked from the corner of the board, which stands on the desk.
        const front = this.#choices.side.value === "front";
        const { mitab, fittings } = this.#wiring;
        byId("front").hidden = !front || !mitab;
        byId("fittings").hidden = !front || mitab;
        byId("corner").hidden = front || !mitab;
        byId("desk-fittings").hidden = !fittings || (front && !mitab);
        byId("knobs").hidden = mitab && this.#choices.side.value !== "chassis";
        byId("scope").hidden = front && mitab;
        put(document.body, "data-side", this.#choices.side.value);
        put(document.body, "data-desk", this.#choices.desk.value);
        const large = this.#choices.side.value !== "chassis";
        this.#select.disabled = !front;
        typed("lecture", HTMLButtonElement).disabled = !large;
        document.body.classList.toggle("lecture", large && this.#lecture.value);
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
