// One drawing from the server, brought to life. Its look is in circuit.css.

import { put, say, svg } from "./dom.js";

/**
 * @typedef {object} Origin
 * @property {"stated" | "inferred" | "assumed" | "unmarked"} evidence
 * @property {string} section
 * @property {string} file
 * @property {number} line
 *
 * @typedef {{name: string, role: string, probes: string[], faults: string[]}} Thing
 * @typedef {Origin & Partial<Thing> & {name: string, what: string, nets: string[], symbol?: number, zone?: string}} Line
 * @typedef {Origin & Thing & {type: string, values: string[][], lines: Line[], more_lines: number,
 *     controls: {label: string, line: string}[]}} Part
 *
 * @typedef {object} Drawing its lists are in the order of the picture's elements
 * @property {number} machine
 * @property {number[]} cells which one is drawn, of each kind of repeated cell
 * @property {string} svg
 * @property {string} legend
 * @property {number} width
 * @property {{title: string, top: number, bottom: number, right: number}[]} sheets
 * @property {{name: string, part: number, contact: boolean, nets: number[], at: number[]}[]} symbols
 * @property {number[]} wires the net of each
 * @property {number[]} marks
 * @property {{net: number, targets: (number[] | null)[]}[]} flags
 * @property {Record<number, Part>} parts
 * @property {Record<number, Thing & {pins: number}>} nets
 *
 * @typedef {object} Readings
 * @property {number} machine
 * @property {number} time_s
 * @property {number[]} busiest the cells in which most contacts carry current
 * @property {[on: number, amps: number, word: string][]} symbols
 * @property {number[]} wires amperes
 * @property {Record<number, number>} volts
 *
 * @typedef {{symbol?: number, net?: number, wire?: number, target?: number[] | null}} Hit
 */

/** @param {string} text an SVG file in which the server has escaped every name */
export function picture(text) {
    const root = document.importNode(new DOMParser().parseFromString(text, "image/svg+xml").documentElement, true);
    if (!(root instanceof SVGSVGElement)) throw new Error("the drawing is damaged");
    root.querySelector("title")?.remove();
    return root;
}

/** @param {number} amps */
function flow(amps) {
    return Math.abs(amps) >= 1e-3 ? "full" : Math.abs(amps) >= 5e-6 ? "slight" : "none";
}

export class Sheet {
    /** @type {Readings | undefined} */
    readings;
    /** @type {Map<Element, Hit>} */
    #hits = new Map();
    /** @type {Map<number, Element[]>} all that is drawn of each net */
    #ofNet = new Map();
    /** @type {Element[]} the short contacts under the coils, by the symbols that they stand for */
    #entries = [];
    #symbols;
    #wires;
    #words;

    /** @param {Drawing} drawing */
    constructor(drawing) {
        this.drawing = drawing;
        const root = picture(drawing.svg);
        this.element = root;
        const all = (/** @type {string} */ selector) => [...root.querySelectorAll(selector)];
        const ofNet = (/** @type {Element} */ element, /** @type {Hit & {net: number}} */ hit) => {
            this.#hits.set(element, hit);
            if (!this.#ofNet.get(hit.net)?.push(element)) this.#ofNet.set(hit.net, [element]);
        };
        this.#symbols = all(".symbol");
        this.#wires = all(".wire");
        this.#words = this.#symbols.map((element, symbol) => {
            this.#hits.set(element, { symbol });
            return element.querySelector(".reading");
        });
        this.#wires.forEach((element, wire) => {
            // A wide, clear copy is easier to point at.
            const target = svg("path", { class: "reach", d: element.getAttribute("d") ?? "" });
            element.before(target);
            ofNet(target, { net: drawing.wires[wire], wire });
        });
        all(".mark").forEach((element, mark) => ofNet(element, { net: drawing.marks[mark] }));
        all(".flag").forEach((element, flag) => {
            const { net, targets } = drawing.flags[flag];
            ofNet(element, { net });
            put(element, "data-net", drawing.nets[net].name);
            element.querySelectorAll(".destination").forEach((words, i) => this.#hits.set(words, { net, target: targets[i] }));
        });
        for (const entry of all(".entry")) {
            const symbol = Number(entry.getAttribute("data-symbol"));
            this.#entries[symbol] = entry;
            this.#hits.set(entry, { symbol, target: drawing.symbols[symbol].at });
        }
        drawing.symbols.forEach(({ name }, symbol) => put(this.#symbols[symbol], "data-name", name));
        drawing.wires.forEach((net, wire) => put(this.#wires[wire], "data-net", drawing.nets[net].name));
    }

    /**
     * @param {Element | null} element
     * @returns {Hit | undefined}
     */
    hit(element) {
        return element ? (this.#hits.get(element) ?? this.hit(element.parentElement)) : undefined;
    }

    /** @param {Readings} readings */
    show(readings) {
        this.readings = readings;
        readings.symbols.forEach(([on, amps, word], symbol) => {
            for (const element of [this.#symbols[symbol], this.#entries[symbol]]) {
                if (!element) continue;
                put(element, "data-on", on === 1);
                put(element, "data-flow", flow(amps));
            }
            const words = this.#words[symbol];
            if (words) say(words, word);
        });
        readings.wires.forEach((amps, wire) => {
            put(this.#wires[wire], "data-flow", flow(amps));
            put(this.#wires[wire], "data-charged", Math.abs(readings.volts[this.drawing.wires[wire]]) >= 1);
        });
    }

    /**
     * Gives a class to these symbols and nets, and takes it from all others.
     * @param {"chosen" | "pointed" | "moved" | "broken"} name
     * @param {number[]} symbols
     * @param {number[]} nets
     */
    mark(name, symbols, nets = []) {
        const wanted = new Set([
            ...symbols.map((symbol) => this.#symbols[symbol]),
            ...nets.flatMap((net) => this.#ofNet.get(net) ?? []),
        ]);
        for (const element of this.element.querySelectorAll(`.${name}`)) {
            if (!wanted.has(element)) element.classList.remove(name);
        }
        for (const element of wanted) element.classList.add(name);
    }

    /** @param {(symbol: Drawing["symbols"][number]) => boolean} test */
    symbolsWhere(test) {
        return this.drawing.symbols.flatMap((symbol, index) => (test(symbol) ? [index] : []));
    }

    /**
     * @param {string} name of a part, a contact or a wire, as `mitab parts` lists it
     * @returns {Hit | undefined}
     */
    find(name) {
        const { symbols, parts, nets } = this.drawing;
        const symbol = this.symbolsWhere((each) => each.name === name)[0] ??
            symbols.findIndex(({ part }) => parts[part].name === name);
        if (symbol >= 0) return { symbol, target: symbols[symbol].at };
        const net = Number(Object.entries(nets).find(([, each]) => [each.name, `wire.${each.name}`].includes(name))?.[0]);
        return Number.isNaN(net) ? undefined : { net, target: symbols.find((each) => each.nets.includes(net))?.at };
    }
}
