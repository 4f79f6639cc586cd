// The matrix with its bars and push buttons (Figures 2 and 9). It only shows; hand.js works it.

import { html, put, say, upTo } from "./dom.js";
import { BARS, CELL_MODES, LIGHTS, barIndex, buttonIndex, cellIndex } from "./face.js";

/** @typedef {import("./face.js").Face} Face */

const MODE_NAMES = ["set-up", "off", "arithmetic"];
const BAR_MEANINGS = ["black, not covered", "silver, covered", "red, set off"];
/** @type {Record<string, string>} */
const BUTTON_NAMES = { "sub-row": "Subtract from row", "add-row": "Add to row", column: "Column" };
const STILL = matchMedia("(prefers-reduced-motion: reduce)");

/**
 * What a cell with erasers is worth. Each stands for 11 (IV-B).
 * @param {number} drum
 * @param {number} count
 */
function worthText(drum, count) {
    if (count === 0) return "";
    const worth = drum + 11 * count;
    return `${worth < 0 ? "−" : ""}${Math.abs(worth) < 1e5 ? Math.abs(worth) : Math.abs(worth).toExponential(0).replace("+", "")}`;
}

export class Board {
    /** @type {((face: Face) => void)[]} */
    #painters = [];
    /** @type {Face | undefined} */
    #face;
    /** @type {number[][]} */
    #marked = [];
    #names = { row: /** @type {string[]} */ ([]), column: /** @type {string[]} */ ([]) };
    rows = 0;
    columns = 0;
    /** How long a drum takes to turn on the screen, in milliseconds. */
    turnTime = 0;

    /** @param {HTMLElement} frame */
    constructor(frame) {
        this.element = html("div", { class: "board", role: "group", "aria-label": "Matrix" });
        frame.append(this.element);
    }

    /**
     * Shows the upper left corner of the matrix, as large as it fits.
     * @param {number} rows
     * @param {number} columns
     */
    zoom(rows, columns) {
        if (rows === this.rows && columns === this.columns) return;
        this.rows = rows;
        this.columns = columns;
        this.#painters = [];
        this.element.replaceChildren();
        this.element.style.setProperty("--rows", `${rows}`);
        this.element.style.setProperty("--columns", `${columns}`);
        this.#place(html("span", { class: "legend" }, "Sub"), 0, columns + 1);
        this.#place(html("span", { class: "legend" }, "Add"), 0, columns + 2);
        for (const column of upTo(columns)) this.#addBar("column", column);
        for (const row of upTo(rows)) {
            this.#addBar("row", row);
            for (const column of upTo(columns)) this.#addCell(row, column);
            this.#addButton("sub-row", row, row, columns + 1);
            this.#addButton("add-row", row, row, columns + 2);
        }
        for (const column of upTo(columns)) this.#addButton("column", column, rows + 1, column);
        if (this.#face) this.show(this.#face);
        this.mark(this.#marked);
        this.#letter();
        this.element.dispatchEvent(new Event("zoomed"));
    }

    /** @param {Face} face */
    show(face) {
        this.#face = face;
        for (const paint of this.#painters) paint(face);
    }

    /**
     * Writes the problem's names beside the lines.
     * @param {{row_names: string[], column_names: string[]}} layout
     */
    name({ row_names: row, column_names: column }) {
        // Each report of a job repeats them, and a label made anew loses its tooltip.
        if (JSON.stringify({ row, column }) === JSON.stringify(this.#names)) return;
        this.#names = { row, column };
        this.#letter();
    }

    #letter() {
        for (const old of this.element.querySelectorAll(".line-name")) old.remove();
        for (const [line, count] of /** @type {const} */ ([["row", this.rows], ["column", this.columns]])) {
            const names = this.#names[line].slice(0, count);
            const longest = Math.max(0, ...names.map((name) => name.length));
            const room = line === "row" ? Math.min(8, 0.6 + 0.5 * longest) : longest > 8 ? 2 : 1.2;
            this.element.style.setProperty(`--${line}-names`, `${longest === 0 ? 0 : room}`);
            names.forEach((name, index) => {
                if (!name) return;
                const label = html("span", { class: `line-name of-${line}`, title: name }, name);
                label.style.gridArea = line === "row" ? `${index + 3} / 1` : `1 / ${index + 3}`;
                this.element.append(label);
            });
        }
    }

    /**
     * Rings the cells that the operator speaks of.
     * @param {number[][]} cells
     */
    mark(cells) {
        this.#marked = cells;
        for (const old of this.element.querySelectorAll(".marked")) old.classList.remove("marked");
        for (const [row, column] of cells) {
            this.element.querySelector(`[data-cell="${row} ${column}"]`)?.classList.add("marked");
        }
    }

    /**
     * @param {HTMLElement} element
     * @param {number} y 0 is the line of the bars' handles
     * @param {number} x
     */
    #place(element, y, x) {
        element.style.gridArea = `${y + 2} / ${x + 2}`;
        element.dataset.at = `${y} ${x}`;
        this.element.append(element);
    }

    /**
     * @param {number} row
     * @param {number} column
     */
    #addCell(row, column) {
        const index = cellIndex(row, column);
        const figure = html("b");
        const erasers = html("i", { class: "erasers" });
        const cell = html(
            "div",
            { class: "cell", role: "img", tabindex: -1, "data-cell": `${row} ${column}` },
            html("span", { class: "drum" }, figure),
            html("span", { class: "lamp white" }),
            html("span", { class: "lamp green" }),
            html("span", { class: "lever for-drum" }),
            html("span", { class: "lever for-lamps" }),
            erasers,
        );
        this.#place(cell, row, column);
        let shown = "";
        this.#painters.push((face) => {
            const drum = face.drums[index];
            const count = face.erasers[index];
            const lamp = LIGHTS[face.lamps[index]];
            const now = `${drum} ${count} ${lamp} ${face.cells[index]} ${face.lights[index]}`;
            if (now === shown) return;
            if (shown && cell.dataset.drum !== `${drum}`) this.#turn(figure);
            shown = now;
            put(cell, "data-drum", drum);
            put(cell, "data-mode", CELL_MODES[face.cells[index]]);
            put(cell, "data-light", LIGHTS[face.lights[index]]);
            put(cell, "data-lamp", lamp);
            say(figure, `${drum}`);
            say(erasers, worthText(drum, count));
            put(cell, "data-erasers", count !== 0);
            const label =
                `Row ${row}, column ${column}: ${drum}` +
                (count === 0 ? "" : ` and ${count} eraser${count === 1 ? "" : "s"} of 11, worth ${drum + 11 * count}`) +
                `, switch at ${MODE_NAMES[face.cells[index]]}` +
                (lamp === "off" ? "" : `, ${lamp} light`);
            put(cell, "aria-label", label);
            put(cell, "title", label);
        });
    }

    /** @param {HTMLElement} figure */
    #turn(figure) {
        if (this.turnTime < 20 || STILL.matches) return;
        // Not a transform: that would cut the whole board into layers, and draw it again at each step.
        figure.animate({ textIndent: ["-1.1em", "0"] }, Math.min(this.turnTime, 300));
    }

    /**
     * A rod lies above its row, or to the left of its column (Section IV).
     * @param {string} line
     * @param {number} number
     */
    #addBar(line, number) {
        const handle = html(
            "button",
            { class: `handle of-${line}`, tabindex: -1, "data-bar": `${line} ${number}` },
            `${number}`,
        );
        const rod = html("span", { class: `rod of-${line}` });
        if (line === "row") {
            this.#place(handle, number, 0);
            rod.style.gridArea = `${number + 2} / 3 / span 1 / span ${this.columns}`;
        } else {
            this.#place(handle, 0, number);
            rod.style.gridArea = `3 / ${number + 2} / span ${this.rows} / span 1`;
        }
        this.element.append(rod);
        this.#painters.push((face) => {
            const side = face.bars[barIndex(line, number)];
            put(rod, "data-side", BARS[side]);
            put(handle, "data-side", BARS[side]);
            put(handle, "aria-label", `Bar of ${line} ${number}: ${BAR_MEANINGS[side]}`);
        });
    }

    /**
     * @param {string} kind
     * @param {number} number
     * @param {number} y
     * @param {number} x
     */
    #addButton(kind, number, y, x) {
        const name = `${BUTTON_NAMES[kind]} ${number}`;
        const button = html("button", {
            class: `push ${kind}`,
            tabindex: -1,
            title: name,
            "aria-label": name,
            "data-button": `${kind} ${number}`,
        });
        this.#place(button, y, x);
        this.#painters.push((face) => {
            const columnsAdd = kind === "column" && face.switches.at(-1) === 1;
            put(button, "data-sign", kind === "add-row" || columnsAdd ? "+" : "−");
            put(button, "aria-pressed", face.buttons[buttonIndex(kind, number)] === 1);
        });
    }
}
