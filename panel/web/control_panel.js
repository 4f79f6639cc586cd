// The control panel, from top to bottom as in 2.1 and Figure 10.

import { Dial } from "./dial.js";
import { html, put } from "./dom.js";
import { FUSES, PILOTS, SWITCHES } from "./face.js";

/** @param {string} text */
function engraved(text) {
    return html("span", { class: "engraved" }, text);
}

/**
 * An engraved box, whose parts fill a grid row by row.
 * @param {string} title
 * @param {string} kind
 * @param {...(Node | "")} parts "" leaves a gap
 */
function plate(title, kind, ...parts) {
    return html("fieldset", { class: `plate ${kind}` },
        html("legend", { class: "engraved" }, title), ...parts.map((part) => part || html("span")));
}

export class ControlPanel {
    /** @type {((face: import("./face.js").Face) => void)[]} */
    #painters = [];
    /** @type {(line: string) => void} */
    #act = () => {};
    #dial = new Dial();

    /** @param {HTMLElement} frame */
    constructor(frame) {
        frame.append(
            plate("Problem", "three",
                this.#pilot("assignment", "green"), this.#toggle("problem", "left", "right"),
                this.#pilot("transportation", "white"),
                engraved("Assign."), "", engraved("Transp.")),
            plate("Clear", "three upright",
                "", this.#pilot("operate", "green"), engraved("Operate"),
                "", this.#toggle("clear", "up", "down"), "",
                "", this.#pilot("clear", "white"), engraved("Clear")),
            html("div", { class: "pair" },
                plate("Set-up", "mode", this.#pilot("setup_dial", "white"), engraved("Dial"),
                    this.#toggle("setup", "up", "down"), engraved("Battery")),
                plate("Add", "mode", this.#pilot("add_dial", "white"), engraved("Dial"),
                    this.#toggle("add", "down", "up"), engraved("Battery"))),
            this.#dial.element,
            plate("Ten-pulser", "two",
                this.#pilot("sub_in_progress", "white"), this.#pilot("reset", "green"),
                engraved("Subtract in\nprogress"), engraved("Reset")),
            plate("Columns", "three",
                engraved("Sub."), this.#toggle("columns", "left", "right"), engraved("Add")),
            plate("Power", "power",
                "", this.#pilot("dc24", "amber"), this.#pilot("dc48", "amber"), "",
                engraved("24 V"), this.#fuse("24v"), this.#fuse("48v"), engraved("48 V"),
                engraved("12 V"), this.#fuse("12v"), this.#fuse("main"), engraved("Main"),
                "", this.#pilot("ac12", "amber"), this.#toggle("power", "up", "down"), engraved("On\nOff")),
        );
    }

    /** @param {(line: string) => Promise<unknown>} act sends a line of script */
    connect(act) {
        this.#act = act;
        this.#dial.connect((digit) => act(`dial ${digit}`));
    }

    /** @param {import("./face.js").Face} face */
    show(face) {
        for (const paint of this.#painters) paint(face);
        this.#dial.show(face.dial[0]);
    }

    /**
     * @param {string} name
     * @param {string} normal where the handle points in the normal position
     * @param {string} thrown
     */
    #toggle(name, normal, thrown) {
        const index = Object.keys(SWITCHES).indexOf(name);
        const toggle = html("button", { class: "toggle", "data-switch": name }, html("i"));
        let position = 0;
        toggle.addEventListener("click", () => {
            this.#act(`${name === "power" ? "" : "switch "}${name} ${SWITCHES[name][1 - position]}`);
        });
        this.#painters.push((face) => {
            position = face.switches[index];
            put(toggle, "data-points", position ? thrown : normal);
            put(toggle, "aria-label", `${name} switch: ${SWITCHES[name][position]}`);
            put(toggle, "title", `${name} switch: ${SWITCHES[name][position]}`);
        });
        return toggle;
    }

    /**
     * @param {string} name
     * @param {string} colour
     */
    #pilot(name, colour) {
        const pilot = html("span", { class: `pilot ${colour}`, role: "img", "data-pilot": name });
        this.#painters.push((face) => {
            const lit = face.pilots[PILOTS.indexOf(name)] === 1;
            put(pilot, "data-lit", lit);
            put(pilot, "aria-label", `${name.replaceAll("_", " ")} light: ${lit ? "lit" : "dark"}`);
        });
        return pilot;
    }

    /** @param {string} name */
    #fuse(name) {
        const fuse = html("button", { class: "fuse", "data-fuse": name });
        fuse.addEventListener("click", () => this.#act(`replace fuse ${name}`));
        this.#painters.push((face) => {
            const blown = face.fuses[FUSES.indexOf(name)] === 1;
            const label = `${name} fuse: ${blown ? "blown; press to replace it" : "sound"}`;
            put(fuse, "data-blown", blown);
            put(fuse, "aria-label", label);
            put(fuse, "title", label);
        });
        return fuse;
    }
}
