// Words about the drawing: what is under the pointer, what has just moved, and the chosen thing.

import { html, say } from "./dom.js";

/** @typedef {import("./circuit_sheet.js").Sheet} Sheet */
/** @typedef {import("./circuit_sheet.js").Hit} Hit */

/** @param {number} amps */
function current(amps) {
    const size = Math.abs(amps);
    if (size === 0) return "no current";
    const [factor, unit] = size >= 0.9995 ? [1, "A"] : size >= 0.9995e-3 ? [1e3, "mA"] : [1e6, "µA"];
    return `${(size * Number(factor)).toPrecision(3)} ${unit}`;
}

/** @param {number} volts */
function voltage(volts) {
    return `${volts < -0.005 ? "−" : ""}${Math.abs(volts).toFixed(Math.abs(volts) < 10 ? 2 : 1)} V`;
}

/**
 * @param {Sheet} sheet
 * @param {number} symbol
 */
export function conditionOf({ drawing, readings }, symbol) {
    const { contact, part } = drawing.symbols[symbol];
    const [on, , word] = readings?.symbols[symbol] ?? [];
    if (contact) return on ? "closed" : "open";
    const { type } = drawing.parts[part];
    if (type === "lamp") return on ? "lit" : "dark";
    if (type === "capacitor") return "";
    if (word) return word.startsWith("at ") && on ? `energized, ${word}` : word;
    return { relay: "down", thyratron: "out", fuse: "whole" }[type] ?? "";
}

/**
 * A name, and then the voltages and the current there.
 * @param {Sheet} sheet
 * @param {Hit} hit
 */
export function measure(sheet, { symbol, net, wire }) {
    const { drawing, readings } = sheet;
    if (!readings) return [];
    const at = (/** @type {number} */ id) => `${drawing.nets[id].name}: ${voltage(readings.volts[id])}`;
    if (symbol === undefined) {
        if (net === undefined) return [];
        const amps = wire === undefined ? [] : [current(readings.wires[wire])];
        return [drawing.nets[net].name, `${voltage(readings.volts[net])} to ground`, ...amps];
    }
    const { name, nets, part } = drawing.symbols[symbol];
    const amps = readings.symbols[symbol][1];
    const converts = nets.length > 2 && drawing.parts[part].type !== "thyratron";
    const [a, b] = converts ? nets.slice(2) : nets;
    const heater = nets.length === 2 && drawing.parts[part].type === "thyratron";
    const condition = heater ? "heater" : conditionOf(sheet, symbol);
    const across = voltage(Math.abs(readings.volts[a] - readings.volts[b]));
    const way = amps === 0 || converts ? "" : `, into it from ${drawing.nets[amps > 0 ? a : b].name}`;
    return [
        condition ? `${name}: ${condition}` : name,
        `${across} across${converts ? " its output" : ""}`,
        current(amps) + way,
        ...[...new Set(nets)].filter((id) => drawing.nets[id].name !== "ground").map(at),
    ];
}

/** @param {import("./circuit_sheet.js").Origin} origin */
function basis({ evidence, section, file, line }) {
    const place = line > 0 ? `${file}, line ${line}` : "";
    const words = evidence === "unmarked" ? [] : [html("b", { class: `evidence ${evidence}` }, evidence), " "];
    return html("span", { class: "basis" }, ...words, [section, place].filter(Boolean).join(" · "));
}

/** The desk's page for the chosen part or net. */
export class Inspector {
    /** @type {(() => void)[]} */
    #gauges = [];

    /**
     * @param {HTMLElement} page
     * @param {object} hands
     * @param {(line: string) => void} hands.act
     * @param {(probe: string) => void} hands.probe
     * @param {(name: string, symbol?: number) => void} hands.go
     */
    constructor(page, hands) {
        this.page = page;
        this.hands = hands;
    }

    /**
     * @param {Sheet} sheet
     * @param {Hit | undefined} hit
     */
    open(sheet, hit) {
        this.#gauges = [];
        this.page.replaceChildren(...(hit?.symbol !== undefined ? this.#part(sheet, hit.symbol)
            : hit?.net !== undefined ? this.#net(sheet, hit.net) : []));
        this.refresh();
    }

    refresh() {
        for (const gauge of this.#gauges) gauge();
    }

    /** @param {() => string} read */
    #gauge(read) {
        const element = html("span", { class: "gauge" });
        this.#gauges.push(() => say(element, read()));
        return element;
    }

    /**
     * @param {string} label
     * @param {() => void} action
     * @param {import("./dom.js").Attributes} attributes
     */
    #key(label, action, attributes = { class: "key" }) {
        const key = html("button", attributes, label);
        key.addEventListener("click", action);
        return key;
    }

    /**
     * @param {string} name
     * @param {{probes?: string[], faults?: string[]}} thing
     */
    #actions(name, { probes = [], faults = [] }) {
        return html("div", { class: "row" },
            ...probes.map((probe, i) => this.#key(i === 0 ? "Put on the scope" : "Its current too",
                () => this.hands.probe(probe), { class: "key", title: probe })),
            ...faults.map((fault) => this.#key(`Break it: ${fault}`, () => this.hands.act(`fault ${name}:${fault}`))));
    }

    /**
     * @param {Sheet} sheet
     * @param {number} symbol
     */
    #part(sheet, symbol) {
        const part = sheet.drawing.parts[sheet.drawing.symbols[symbol].part];
        const lines = part.lines.map((line) => {
            const here = line.symbol;
            const row = html("li", here === symbol ? { "aria-current": "true" } : {},
                html("div", {},
                    this.#key(line.name, () => this.hands.go(line.name, here), { class: "plain" }),
                    ` ${[line.what, line.zone].filter(Boolean).join(" · ")} `,
                    here === undefined ? "" : this.#gauge(() => {
                        const amps = sheet.readings?.symbols[here][1] ?? 0;
                        const state = sheet.drawing.symbols[here].contact ? conditionOf(sheet, here) : "";
                        return [state, amps === 0 ? "" : current(amps)].filter(Boolean).join(", ");
                    })),
                html("p", { class: "aside" }, [line.role, line.nets.join(" – ")].filter(Boolean).join(": ")),
                basis(line));
            if (here === symbol && line.faults) row.append(this.#actions(line.name, line));
            return row;
        });
        if (part.more_lines > 0) lines.push(html("li", {}, `and ${part.more_lines} more`));
        const body = part.lines.find((line) => !line.faults && line.nets.length > (part.type === "thyratron" ? 2 : 0))?.symbol;
        return [
            html("h2", {}, part.name, " ", this.#gauge(() => (body === undefined ? "" : conditionOf(sheet, body)))),
            html("p", {}, [part.role, part.role.includes(part.type) ? "" : part.type].filter(Boolean).join("; ")),
            basis(part),
            html("div", { class: "row" }, ...part.controls.map(({ label, line }) =>
                this.#key(label, () => this.hands.act(line), { class: "key main" }))),
            this.#actions(part.name, part),
            html("ul", { class: "lines", "aria-label": "Its lines of wiring" }, ...lines),
            html("dl", { "aria-label": "Its values" },
                ...part.values.flatMap(([name, value]) => [html("dt", {}, name), html("dd", {}, value)])),
        ];
    }

    /**
     * @param {Sheet} sheet
     * @param {number} id
     */
    #net(sheet, id) {
        const net = sheet.drawing.nets[id];
        const symbols = sheet.symbolsWhere(({ nets }) => nets.includes(id)).slice(0, 60);
        const lines = symbols.map((symbol) => {
            const { name } = sheet.drawing.symbols[symbol];
            return html("li", {}, html("div", {}, this.#key(name, () => this.hands.go(name, symbol), { class: "plain" }),
                this.#gauge(() => current(sheet.readings?.symbols[symbol][1] ?? 0))));
        });
        return [
            html("h2", {}, net.name, " ", this.#gauge(() => voltage(sheet.readings?.volts[id] ?? 0))),
            html("p", {}, [net.role, `a net with ${net.pins} ${net.pins === 1 ? "pin" : "pins"}`].filter(Boolean).join("; ")),
            this.#actions(`wire.${net.name}`, net),
            html("ul", { class: "lines", "aria-label": "What it joins" }, ...lines),
        ];
    }
}
