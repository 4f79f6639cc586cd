// The control sub-chassis (3.0), drawn from its probes. Its real layout is not on record.
// A part that the wiring only assumes is marked with a dagger.

import { put, say, svg, upTo } from "./dom.js";
import { SIZE } from "./face.js";

const TEN_PULSER = [
    ["ry43a", "RY43A", "start"], ["ry43b", "RY43B", "start"], ["ry44", "RY44", "stop"],
    ["ry45", "RY45", "plate"], ["ry46", "RY46", "motor"], ["ry47", "RY47", "pulse"],
];
const OTHERS = [
    ["ry41", "RY41", "problem"], ["ry48", "RY48", "add"], ["delayed_add", "Delayed", "add"],
    ["ry49", "RY49", "charge"], ["ry50", "RY50", "plate"],
];
/** The bank contacts that 3.2.1.5 says are wired, from the innermost arc outward. */
const BANKS = [
    { levels: "1+2", job: "stop, pilot", wired: (/** @type {number} */ position) => position >= 19 },
    { levels: "3+4", job: "reset", wired: (/** @type {number} */ position) => position !== 20 },
    { levels: "5+6", job: "pulses", wired: (/** @type {number} */ position) => position % 2 === 1 },
];
const MOST_OTHER_RELAYS = 5;

/**
 * @param {number} x
 * @param {number} y
 * @param {string} kind
 * @param {string} words
 */
function lettering(x, y, kind, words = "") {
    return svg("text", { x, y, class: kind }, words);
}

/**
 * A point of the stepping switch's half turn.
 * @param {number} position 1 to 20
 * @param {number} radius
 */
function onArc(position, radius) {
    const angle = ((position - 0.5) * Math.PI) / 20;
    return [-radius * Math.cos(angle), -radius * Math.sin(angle)];
}

export class ChassisView {
    /** @type {((probes: Record<string, number>) => void)[]} */
    #painters = [];

    drawing = svg("svg", { viewBox: "0 0 1000 397", role: "group", "aria-label": "Sub-chassis" });
    /** @type {Map<string, import("./link.js").Part>} the relays that have no place yet */
    #relays = new Map();

    /** @param {HTMLElement} frame */
    constructor(frame) {
        frame.append(this.drawing);
    }

    /** @param {import("./link.js").Catalogue} catalogue */
    equip({ parts, wiring }) {
        this.drawing.replaceChildren();
        this.#painters = [];
        if (!wiring.is_mitab) return;
        this.#relays = new Map(parts.filter(({ type, name }) => type === "relay" || name === "ry46")
            .map((part) => [part.name.replaceAll(".", "_"), part]));
        this.#bay("Ten-pulser", 4, 4, "h992v212h-354v-60H4z");
        this.#bay("Problem and add circuit", 4, 162, "h300v154h-300z");
        this.#bay("Pulse limiter", 310, 162, "h326v154h-326z");
        this.#bay("", 642, 222, "h354v94h-354z");
        TEN_PULSER.forEach((relay, i) => this.#relay(relay, 12 + 93 * i, 34));
        OTHERS.forEach((relay, i) => this.#relay(relay, 12 + 97 * i + (i > 2 ? 15 : 0), 194));
        this.#tube("delay", 618, 12);
        this.#tube("limiter", 574, 172);
        this.#stepper(824, 168);
        this.#accessRelays("row", 333);
        this.#accessRelays("column", 358);
        this.#otherRelays(383);
        this.drawing.append(lettering(992, 338, "legend-line", "† Ours: not in"), lettering(992, 355, "legend-line", "the report"));
        this.#meter("supply_24_v", "24 V line", "V", 40, 703);
        this.#meter("supply_48_v", "48 V line", "V", 80, 819);
        this.#meter("supply_48_a", "48 V load", "A", 6, 935);
    }

    /** @param {Record<string, number>} probes */
    show(probes) {
        for (const paint of this.#painters) paint(probes);
    }

    /**
     * @param {string} title
     * @param {number} x
     * @param {number} y
     * @param {string} outline
     */
    #bay(title, x, y, outline) {
        this.drawing.append(svg("path", { class: "bay", d: `M${x} ${y}${outline}` }),
            lettering(x + 9, y + 20, "title", title));
    }

    /**
     * @param {string} kind
     * @param {number} x
     * @param {number} y
     * @param {...SVGElement} shapes
     */
    #part(kind, x, y, ...shapes) {
        const part = svg("g", { class: kind, role: "img", transform: `translate(${x} ${y})` }, ...shapes);
        this.drawing.append(part);
        return part;
    }

    /**
     * Marks a relay that is assumed, or that this wiring lacks. Gives what to add to its name.
     * @param {SVGElement} part
     * @param {string} probe
     */
    #vouchFor(part, probe) {
        const relay = this.#relays.get(probe);
        this.#relays.delete(probe);
        const basis = relay ? [relay.description, relay.evidence, relay.section].filter(Boolean).join("; ") : "not in this wiring";
        part.append(svg("title", {}, `${probe}: ${basis}`));
        part.dataset.probe = probe;
        part.dataset.basis = !relay ? "absent" : ["stated", "inferred"].includes(relay.evidence) ? "report" : "ours";
        return part.dataset.basis === "ours" ? " †" : "";
    }

    /**
     * @param {string[]} relay its probe, name and job
     * @param {number} x
     * @param {number} y
     */
    #relay([probe, name, job], x, y) {
        const state = lettering(40, 56, "state");
        const part = this.#part("relay", x, y,
            svg("rect", { class: "base", width: 87, height: 78, rx: 5 }),
            svg("path", { class: "yoke", d: "M9 12V70M9 51H72M9 31H74" }),
            svg("rect", { class: "coil", x: 15, y: 37, width: 50, height: 28, rx: 3 }),
            svg("path", { class: "spring", d: "M9 11H70v3" }),
            svg("path", { class: "spring moving", d: "M9 23H70v-3" }),
            svg("path", { class: "armature", d: "M58 27H77V66" }),
            state, lettering(43, 113, "job", job));
        part.append(lettering(43, 96, "name", name + this.#vouchFor(part, probe)));
        this.#painters.push((probes) => {
            put(part, "data-on", probes[probe] === 1);
            say(state, part.dataset.basis === "absent" ? "none" : probes[probe] ? "UP" : "down");
            put(part, "aria-label", `${name} ${job} relay: ${probes[probe] ? "up" : "down"}`);
        });
    }

    /**
     * @param {string} stage
     * @param {number} x
     * @param {number} y
     */
    #tube(stage, x, y) {
        const heater = svg("path", { class: "heater", d: "M0 34V76" });
        const state = lettering(0, 135, "job");
        const part = this.#part("tube", x, y,
            svg("path", { class: "glass", d: "M-22 88V30Q-22 12 -4 10L0 2L4 10Q22 12 22 30V88Z" }),
            svg("ellipse", { class: "arc", cy: 54, rx: 19, ry: 33 }),
            svg("path", { class: "electrodes", d: "M-13 30h26v48h-26zM-8 78v10M8 78v10M-17 26h34" }),
            heater, svg("rect", { class: "base", x: -28, y: 88, width: 56, height: 12, rx: 3 }),
            lettering(0, 118, "name", "2D21"), state);
        part.dataset.probe = `${stage}_tube`;
        this.#painters.push((probes) => {
            const firing = probes[`${stage}_tube`] === 1;
            const warmth = probes[`${stage}_warmth`] ?? 0;
            const words = firing ? "FIRING" : `heater ${Math.round(100 * warmth)}%`;
            put(part, "data-on", firing);
            put(heater, "opacity", 0.1 + 0.9 * warmth ** 2);
            say(state, words);
            put(part, "aria-label", `${stage} tube: ${words}`);
        });
    }

    /**
     * @param {number} x
     * @param {number} y
     */
    #stepper(x, y) {
        const wiper = svg("path", { class: "wiper", d: "M12 0L0 -7L-128 -2V2L0 7Z" });
        const state = lettering(0, 38, "name");
        const part = this.#part("stepper", x, y,
            svg("path", { class: "base", d: "M-138 4V0A138 138 0 0 1 138 0V4H62V0A62 62 0 0 0 -62 0V4Z" }));
        for (const position of upTo(20)) {
            BANKS.forEach(({ wired }, bank) => {
                const [cx, cy] = onArc(position, 78 + 22 * bank);
                part.append(svg("circle", { cx, cy, r: 4.4, class: wired(position) ? "wired" : "spare" }));
            });
            const [left, top] = onArc(position, 152);
            part.append(lettering(left, top + 5, "job", `${position}`));
        }
        BANKS.forEach(({ levels, job }, bank) => {
            // Each ring's leader drops from its end, and turns outward to its label.
            const [left, depth] = [-78 - 22 * bank, 42 - 14 * bank];
            part.append(svg("path", { class: "leader", d: `M${left} 0V${depth - 4}h${-56 + 22 * bank}` }),
                lettering(-137, depth, "ring", levels),
                svg("path", { class: "leader", d: `M${-left} 0V${depth - 4}h4` }),
                lettering(6 - left, depth, "ring-job", job));
        });
        part.append(wiper, svg("circle", { class: "hub", r: 13 }), state);
        part.dataset.probe = "step_position";
        this.#painters.push(({ step_position: position }) => {
            const words = `RY46 wipers at ${position}${position === 20 ? ", home" : ""}`;
            put(wiper, "transform", `rotate(${(position - 0.5) * 9})`);
            say(state, words.replace("RY46 wipers", "RY46").replace(", home", ""));
            put(part, "aria-label", words);
        });
    }

    /**
     * @param {string} line
     * @param {number} y
     */
    #accessRelays(line, y) {
        this.drawing.append(lettering(13, y + 5, "title", `${line} relays`));
        for (const number of upTo(SIZE)) {
            this.#smallRelay(`${line}_relay_${number}`, `${number}`, `${line} relay ${number}`, 146 + 36 * number, y, 33);
        }
    }

    /** @param {number} y */
    #otherRelays(y) {
        const others = [...this.#relays.keys()];
        if (others.length > 0) this.drawing.append(lettering(13, y + 5, "title", "other relays"));
        others.slice(0, MOST_OTHER_RELAYS).forEach((probe, i) => {
            const name = probe.replaceAll("_", " ");
            this.#smallRelay(probe, name.replace(/ relay$/, "").slice(0, 15), name, 236 + 144 * i, y, 141);
        });
        const more = others.length - MOST_OTHER_RELAYS;
        if (more > 0) this.drawing.append(lettering(992, y + 5, "legend-line", `and ${more} more`));
    }

    /**
     * @param {string} probe
     * @param {string} mark
     * @param {string} name
     * @param {number} x
     * @param {number} y
     * @param {number} width
     */
    #smallRelay(probe, mark, name, x, y, width) {
        const part = this.#part("access", x, y,
            svg("rect", { x: -width / 2, y: -11, width, height: 22, rx: 3 }));
        part.append(lettering(0, 5, "job", mark + this.#vouchFor(part, probe)));
        this.#painters.push((probes) => {
            put(part, "data-on", probes[probe] === 1);
            put(part, "aria-label", `${name}: ${probes[probe] ? "up" : "down"}`);
        });
    }

    /**
     * @param {string} probe
     * @param {string} title
     * @param {string} unit
     * @param {number} fullScale
     * @param {number} x
     */
    #meter(probe, title, unit, fullScale, x) {
        const needle = svg("path", { class: "needle", d: "M0 -24V-62" });
        const reading = lettering(0, -6, "name");
        const part = this.#part("meter", x, 297,
            svg("rect", { x: -53, y: -68, width: 106, height: 81, rx: 7 }),
            svg("path", { class: "scale", d: "M-40.3 -40.3A57 57 0 0 1 40.3 -40.3", pathLength: 101 }),
            needle, reading, lettering(0, 8, "small", `${title} †`));
        this.#painters.push((probes) => {
            if (probes[probe] === undefined) return;
            const words = `${probes[probe].toFixed(unit === "A" ? 2 : 1)} ${unit}`;
            put(needle, "transform", `rotate(${Math.min(50, (90 * probes[probe]) / fullScale - 45)})`);
            say(reading, words);
            put(part, "aria-label", `${title}: ${words}`);
        });
    }
}
