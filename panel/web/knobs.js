// The four adjustments of 3.2.1.7 and 3.2.2.4, and any that a wiring adds.

import { html, say } from "./dom.js";

/** @type {Record<string, string>} */
const TITLES = {
    speed: "Speed",
    delay_sensitivity: "Delay sensitivity",
    pulse_length: "Pulse length",
    limiter_sensitivity: "Limiter sensitivity",
};

export class Knobs {
    /** @type {((settings: Record<string, number>) => void)[]} */
    #painters = [];

    /**
     * @param {HTMLElement} frame
     * @param {(line: string) => Promise<unknown>} act
     */
    constructor(frame, act) {
        this.frame = frame;
        this.act = act;
    }

    /** @param {import("./link.js").Catalogue} catalogue */
    equip({ knobs }) {
        const { frame, act } = this;
        frame.replaceChildren();
        this.#painters = [];
        for (const name of new Set([...Object.keys(TITLES).filter((each) => knobs.includes(each)), ...knobs])) {
            const title = Object.hasOwn(TITLES, name) ? TITLES[name] : name;
            const slider = html("input", { type: "range", min: 0, max: 1, step: 0.01, "aria-label": title });
            const cap = html("span", { class: "cap" }, html("i"));
            const reading = html("span");
            frame.append(html("div", { class: "knob" }, cap, html("b", {}, title), slider, reading));

            let unanswered = 0; // while the hand leads, the machine's older settings must not pull it back
            const turn = () => {
                unanswered += 1;
                act(`knob ${name} ${slider.value}`).then(() => (unanswered -= 1));
            };
            slider.addEventListener("input", turn);
            cap.addEventListener("pointerdown", (event) => cap.setPointerCapture(event.pointerId));
            cap.addEventListener("pointermove", (event) => {
                if (!cap.hasPointerCapture(event.pointerId)) return;
                const box = cap.getBoundingClientRect();
                const east = event.clientX - box.left - box.width / 2;
                const north = box.top + box.height / 2 - event.clientY;
                slider.valueAsNumber = 0.5 + Math.atan2(east, north) / (1.5 * Math.PI);
                turn();
            });
            this.#painters.push((settings) => {
                if (!Object.hasOwn(settings, name)) return;
                cap.style.setProperty("--turn", `${270 * settings[name] - 135}deg`);
                say(reading, settings[name].toFixed(2));
                if (unanswered === 0) slider.valueAsNumber = settings[name];
            });
        }
    }

    /** @param {Record<string, number>} settings */
    show(settings) {
        for (const paint of this.#painters) paint(settings);
    }
}
