// What has moved on the drawing from one step to the next: rings, labels, and a list on the desk.

import { conditionOf } from "./circuit_notes.js";
import { byId, html } from "./dom.js";

/** @typedef {import("./circuit_sheet.js").Sheet} Sheet */
/** @typedef {{name: string, symbol: number, now: string}} Move */

const MOST_LABELS = 6;
const MOST_IN_A_STEP = 12;
const MOST_STEPS = 200;

export class Moves {
    /** @type {Map<string, string>} each symbol's condition at the last reading */
    #conditions = new Map();
    #time = 0;
    /** The machine's time at the first step of the list. */
    #start = 0;
    #list = byId("circuit-steps");

    /** @param {(name: string) => void} go to a symbol */
    constructor(go) {
        this.go = go;
    }

    clear() {
        this.#conditions.clear();
        this.#list.replaceChildren();
    }

    /**
     * Tells nothing while the clock runs. Gives the places of what has moved, the most telling first.
     * @param {Sheet} sheet with new readings
     * @param {import("./link.js").Clock | undefined} clock
     */
    tell(sheet, clock) {
        const time = sheet.readings?.time_s ?? 0;
        const moves = this.#since(sheet);
        const forward = time >= this.#time;
        this.#time = time;
        if (!clock?.paused) moves.length = 0;
        sheet.mark("moved", moves.map(({ symbol }) => symbol));

        // A relay's contacts go without saying, when the relay is named.
        const { symbols } = sheet.drawing;
        const bodies = moves.filter(({ symbol }) => !symbols[symbol].contact);
        const named = new Set(bodies.map(({ symbol }) => symbols[symbol].part));
        const told = [...bodies, ...moves.filter(({ symbol }) => !named.has(symbols[symbol].part))];
        byId("circuit-moves").replaceChildren(...(forward ? told : []).slice(0, MOST_LABELS).map((move) => this.#key(move, "")));

        for (const step of [...this.#list.querySelectorAll("li")]) {
            if (!clock?.paused || Number(step.dataset.time) > time) step.remove();
        }
        if (forward && told.length > 0) this.#enter(sheet, told, time);
        return told.map(({ symbol }) => symbols[symbol].at);
    }

    /**
     * @param {Sheet} sheet
     * @returns {Move[]}
     */
    #since(sheet) {
        const { symbols, parts } = sheet.drawing;
        const before = this.#conditions;
        const all = symbols.flatMap(({ name, part, contact }, symbol) =>
            (contact || parts[part].lines[0].symbol === symbol ? [{ name, symbol, now: conditionOf(sheet, symbol) }] : []));
        this.#conditions = new Map(all.map(({ name, now }) => [name, now]));
        // What has only now come into the drawing was at rest.
        const moves = all.filter(({ name, symbol, now }) => before.size > 0 &&
            (before.has(name) ? before.get(name) !== now : sheet.readings?.symbols[symbol][0] && sheet.readings.symbols[symbol][1]));
        return moves.map((move) => (before.get(move.name) === `energized, ${move.now}` ? { ...move, now: `released, ${move.now}` } : move));
    }

    /**
     * @param {Sheet} sheet
     * @param {Move[]} moves
     * @param {number} time
     */
    #enter({ drawing }, moves, time) {
        if (this.#list.childElementCount === 0) this.#start = time;
        const roleOf = (/** @type {number} */ symbol) =>
            (drawing.symbols[symbol].contact ? "" : drawing.parts[drawing.symbols[symbol].part].role);
        this.#list.prepend(html("li", { "data-time": time },
            html("time", {}, `${((time - this.#start) * 1000).toFixed(1)} ms`),
            ...moves.slice(0, MOST_IN_A_STEP).map((move) => this.#key(move, roleOf(move.symbol))),
            moves.length > MOST_IN_A_STEP ? html("small", {}, `and ${moves.length - MOST_IN_A_STEP} more`) : ""));
        this.#list.children[MOST_STEPS]?.remove();
        this.#list.scrollTop = 0;
    }

    /**
     * @param {Move} move
     * @param {string} role
     */
    #key({ name, now }, role) {
        const key = html("button", {}, html("b", {}, name), ` ${now} `, role && html("small", {}, role));
        key.addEventListener("click", () => this.go(name));
        return key;
    }
}
