// Turns pointers and keys on the board into lines of script.

import { clamp, isShortcut } from "./dom.js";
import { BARS, CELL_MODES, LIGHTS, barIndex, cellIndex } from "./face.js";

/** @typedef {import("./board.js").Board} Board */

/** @type {Record<string, number[]>} */
const ARROWS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

/** @param {EventTarget | null} target */
function placeOf(target) {
    const place = target instanceof Element ? target.closest("[data-at][tabindex]") : null;
    return place instanceof HTMLElement ? place : undefined;
}

/** @param {string | undefined} pair two numbers */
function numbers(pair = "") {
    return pair.split(" ").map(Number);
}

export class Hand {
    /**
     * The button under each key or pointer that is down.
     * @type {Map<string | number, string>}
     */
    #fingers = new Map();
    /** @type {import("./face.js").Face | undefined} */
    face;

    /** @param {(line: string) => unknown} act */
    constructor(act) {
        this.act = act;
        addEventListener("pointerup", (event) => this.#lift(event.pointerId));
        addEventListener("pointercancel", (event) => this.#lift(event.pointerId));
        addEventListener("keyup", (event) => this.#lift(event.code));
        for (const leaving of ["blur", "pagehide"]) {
            addEventListener(leaving, () => [...this.#fingers.keys()].forEach((f) => this.#lift(f)));
        }
        addEventListener("keydown", (event) => {
            if (!this.face || !isShortcut(event) || event.repeat || !/^\d$/.test(event.key)) return;
            event.preventDefault(); // a list that was last clicked would take the digit for a choice
            act(`dial ${event.key}`);
        });
    }

    /** @param {Board} board */
    attach(board) {
        const { element } = board;
        /** One place on the board is a tab stop; the arrows move it. */
        const stopAt = (/** @type {Element | null | undefined} */ place) => {
            if (!place) return;
            element.querySelector("[tabindex='0']")?.setAttribute("tabindex", "-1");
            place.setAttribute("tabindex", "0");
        };
        stopAt(element.querySelector(".cell"));
        element.addEventListener("zoomed", () => stopAt(element.querySelector(".cell")));
        element.addEventListener("focusin", (event) => stopAt(placeOf(event.target)));
        element.addEventListener("keydown", (event) => this.#key(board, event));
        element.addEventListener("click", (event) => this.#click(event));
        this.attachButtons(element);
    }

    /** @param {HTMLElement} element whose push buttons, present and future, are to work */
    attachButtons(element) {
        const buttonOf = (/** @type {Event} */ { target }) =>
            target instanceof HTMLElement && target.dataset.button ? target : undefined;
        element.addEventListener("pointerdown", (event) => {
            const button = buttonOf(event);
            if (button && event.button === 0) this.#push(button, event.pointerId, event);
        });
        element.addEventListener("keydown", (event) => {
            const button = buttonOf(event);
            if (!button || (event.key !== " " && event.key !== "Enter")) return;
            event.preventDefault();
            if (!event.repeat) this.#push(button, event.code, event);
        });
        // Firefox would click when the space bar comes up.
        element.addEventListener("keyup", (event) => buttonOf(event) && event.key === " " && event.preventDefault());
        element.addEventListener("click", (event) => {
            // A screen reader clicks with no pointer behind it.
            if (event.detail === 0 && buttonOf(event)) this.act(`tap ${buttonOf(event)?.dataset.button}`);
        });
        element.addEventListener("contextmenu", (event) => {
            if (this.#fingers.size > 0) event.preventDefault(); // a long touch is a held button
        });
    }

    /**
     * With Shift the button stays down until it is pushed again.
     * @param {HTMLElement} place
     * @param {string | number} finger
     * @param {{shiftKey: boolean}} event
     */
    #push(place, finger, { shiftKey }) {
        const button = place.dataset.button ?? "";
        if (!shiftKey) this.#hold(button, finger);
        else this.act(`${place.getAttribute("aria-pressed") === "true" ? "release" : "press"} ${button}`);
    }

    /**
     * @param {string} button
     * @param {string | number} finger
     */
    #hold(button, finger) {
        this.#lift(finger);
        this.#fingers.set(finger, button);
        this.act(`press ${button}`);
    }

    /** @param {string | number} finger */
    #lift(finger) {
        const button = this.#fingers.get(finger);
        this.#fingers.delete(finger);
        if (button && ![...this.#fingers.values()].includes(button)) this.act(`release ${button}`);
    }

    /** @param {MouseEvent} event */
    #click(event) {
        const place = placeOf(event.target);
        const part = event.target instanceof Element ? event.target.closest("span") : null;
        if (!place || !this.face) return;
        const { bar, cell, mode, light } = place.dataset;
        if (bar) this.#turnBar(bar.split(" ")[0], Number(bar.split(" ")[1]), event.shiftKey);
        if (!cell || !part) return;
        const box = part.getBoundingClientRect();
        const third = clamp(Math.floor((3 * (event.clientX - box.left)) / box.width), 0, 2);
        if (part.matches(".for-drum")) this.act(`cell ${cell} ${CELL_MODES[third]}`);
        else if (part.matches(".for-lamps")) this.act(`light ${cell} ${LIGHTS[third]}`);
        else if (part.matches(".lamp")) this.#light(cell, light, part.classList[1]);
        else if (event.shiftKey || event.altKey) this.#erasers(cell, event.altKey ? -1 : 1);
        else this.act(`cell ${cell} ${mode === "setup" ? "arith" : "setup"}`);
    }

    /**
     * @param {Board} board
     * @param {KeyboardEvent} event
     */
    #key(board, event) {
        const place = placeOf(event.target);
        if (!place || event.ctrlKey || event.metaKey || event.altKey) return;
        const [y, x] = numbers(place.dataset.at);
        if (event.key in ARROWS) {
            const [down, right] = ARROWS[event.key];
            placeOf(board.element.querySelector(`[data-at="${y + down} ${x + right}"]`))?.focus();
            event.preventDefault();
            return;
        }
        const action = this.#keyAction(place, event);
        if (!action) return;
        event.preventDefault();
        if (!event.repeat) action();
    }

    /**
     * @param {HTMLElement} place
     * @param {KeyboardEvent} event
     * @returns {(() => unknown) | undefined}
     */
    #keyAction(place, event) {
        const { cell, light } = place.dataset;
        if (!cell) return undefined;
        const [row, column] = numbers(cell);
        /** @type {Record<string, () => unknown>} */
        const actions = {
            s: () => this.act(`cell ${cell} setup`),
            o: () => this.act(`cell ${cell} off`),
            a: () => this.act(`cell ${cell} arith`),
            w: () => this.#light(cell, light, "white"),
            g: () => this.#light(cell, light, "green"),
            e: () => this.#erasers(cell, event.shiftKey ? -1 : 1),
            r: () => this.#turnBar("row", row, event.shiftKey),
            c: () => this.#turnBar("column", column, event.shiftKey),
            "-": () => this.#hold(`sub-row ${row}`, event.code),
            "+": () => this.#hold(`add-row ${row}`, event.code),
            "=": () => this.#hold(`add-row ${row}`, event.code),
            v: () => this.#hold(`column ${column}`, event.code),
        };
        return actions[event.key.toLowerCase()];
    }

    /**
     * @param {string} cell
     * @param {string | undefined} present
     * @param {string} colour
     */
    #light(cell, present, colour) {
        this.act(`light ${cell} ${present === colour ? "off" : colour}`);
    }

    /**
     * @param {string} cell
     * @param {number} change
     */
    #erasers(cell, change) {
        const [row, column] = numbers(cell);
        const count = this.face?.erasers[cellIndex(row, column)] ?? 0;
        if (count > 0 || change > 0) this.act(`erasers ${cell} ${count + change}`);
    }

    /**
     * @param {string} line
     * @param {number} number
     * @param {boolean} back
     */
    #turnBar(line, number, back) {
        const side = this.face?.bars[barIndex(line, number)] ?? 0;
        this.act(`bar ${line} ${number} ${BARS[(side + (back ? 2 : 1)) % BARS.length]}`);
    }
}
