// A plain panel for a wiring's own buttons, switches, lamps and relays.

import { html, put, say } from "./dom.js";

/** @typedef {(state: number) => void} Painter */

/** What a part's states 0 and 1 are called. */
const STATES = {
    button: ["released", "pressed"],
    lamp: ["dark", "lit"],
    relay: ["down", "up"],
    tube: ["out", "firing"],
    fuse: ["sound", "blown"],
    dial: ["at rest", "turning"],
};
const GROUPS = [
    { title: "Controls", types: ["button", "switch", "dial", "fuse"] },
    { title: "Lamps", types: ["lamp"] },
    { title: "Relays and the like", types: ["relay", "tube", "counter"] },
];

export class Fittings {
    /** @type {Painter[]} */
    #painters = [];

    /**
     * @param {HTMLElement} frame
     * @param {(line: string) => unknown} act
     * @param {import("./hand.js").Hand} hand
     */
    constructor(frame, act, hand) {
        this.frame = frame;
        this.act = act;
        hand.attachButtons(frame);
    }

    /** @param {import("./link.js").Catalogue} catalogue */
    equip({ fittings, wiring }) {
        this.#painters = [];
        const built = fittings.map((fitting) => ({ type: fitting.type, element: this.#build(fitting) }));
        const plates = GROUPS.flatMap(({ title, types }) => {
            const elements = built.filter(({ type }) => types.includes(type)).map(({ element }) => element);
            return elements.length === 0 ? [] : html("fieldset", {}, html("legend", { class: "engraved" }, title), ...elements);
        });
        const about = plates.length === 0 ? "This circuit has no control, lamp or relay." : wiring.description;
        this.frame.replaceChildren(html("p", {}, about), ...plates);
    }

    /** @param {number[]} states */
    show(states) {
        this.#painters.forEach((paint, index) => paint(states[index] ?? 0));
    }

    /** @param {import("./link.js").Fitting} fitting */
    #build(fitting) {
        const { name, type, description, positions } = fitting;
        const [body, paint] = this.#body(fitting);
        const reading = html("small");
        const element = html("div", { class: "fitting", title: description, "data-fitting": name },
            body, html("b", {}, name), reading);
        const words = type === "switch" ? positions : STATES[/** @type {keyof STATES} */ (type)];
        this.#painters.push((state) => {
            put(element, "data-state", state);
            say(reading, words?.[state] ?? "");
            paint(state);
        });
        return element;
    }

    /**
     * @param {import("./link.js").Fitting} fitting
     * @returns {[HTMLElement, Painter]}
     */
    #body({ name, type, positions = [] }) {
        /** @type {(words: string, line: string) => HTMLElement} */
        const key = (words, line) => {
            const element = html("button", { class: "key", "aria-label": `${name}: ${words}` }, words);
            element.addEventListener("click", () => this.act(line));
            return element;
        };
        if (type === "button") {
            const push = html("button", { class: "push", "data-button": name, "aria-label": name });
            return [push, (state) => put(push, "aria-pressed", state === 1)];
        }
        if (type === "switch") {
            const keys = positions.map((position) => key(position, `switch ${name} ${position}`));
            return [html("span", { class: "keys" }, ...keys),
                (state) => keys.forEach((each, index) => put(each, "aria-pressed", index === state))];
        }
        if (type === "dial") {
            const keys = [..."1234567890"].map((digit) => key(digit, `dial ${name} ${digit}`));
            return [html("span", { class: "keys digits" }, ...keys), () => {}];
        }
        if (type === "fuse") {
            const fuse = html("button", { class: "fuse", "aria-label": `Replace ${name}` });
            fuse.addEventListener("click", () => this.act(`replace fuse ${name}`));
            return [fuse, (state) => put(fuse, "data-blown", state === 1)];
        }
        if (type === "lamp" || type === "tube") {
            const lamp = html("span", { class: `pilot ${type === "lamp" ? "white" : "violet"}` });
            return [lamp, (state) => put(lamp, "data-lit", state === 1)];
        }
        const box = html("span", { class: type === "relay" ? "bobbin" : "counter" });
        return [box, (state) => type === "counter" && say(box, `${state}`)];
    }
}
