// The telephone dial (2.1.5).

import { clamp, svg, upTo } from "./dom.js";

const FINGER_STOP = 50; // degrees clockwise from three o'clock
const HOLE_PITCH = 26.5;
const FREE_TRAVEL = 50;

/** @param {number} hole 1 to 10 */
function travel(hole) {
    return FREE_TRAVEL + HOLE_PITCH * hole;
}

/** @param {number} hole */
function centre(hole) {
    const angle = ((FINGER_STOP - travel(hole)) * Math.PI) / 180;
    return { x: 36.5 * Math.cos(angle), y: 36.5 * Math.sin(angle) };
}

/**
 * @param {{x: number, y: number}} middle
 * @param {number} r
 */
function circlePath({ x, y }, r) {
    return `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
}

export class Dial {
    #holes = 0;
    /** @type {{hole: number, pointer: number, turned: number} | undefined} */
    #grip;
    #wheel = svg("path", {
        class: "wheel",
        d: circlePath({ x: 0, y: 0 }, 47) + upTo(10).map((n) => circlePath(centre(n), 7.6)).join(""),
    });

    constructor() {
        this.element = svg(
            "svg",
            { class: "dial", viewBox: "-52 -52 104 104", role: "group", "aria-label": "Dial" },
            svg("circle", { class: "number-plate", r: 50 }),
            ...upTo(10).map((hole) => svg("text", centre(hole), `${hole % 10}`)),
            this.#wheel,
            svg("circle", { class: "card", r: 21 }),
            svg("text", { class: "maker", y: -4 }, "MITAB"),
            svg("text", { class: "year", y: 7 }, "1958"),
            svg("path", {
                class: "finger-stop",
                d: "M51 -2.5Q38 -5 28 1.5Q39 .5 51 4Z",
                transform: `rotate(${FINGER_STOP + 14})`,
            }),
        );
    }

    /** @param {number} holes how far the wheel has yet to run back */
    show(holes) {
        // A hand winds the wheel faster than the governor lets it back.
        this.element.classList.toggle("winding", holes > this.#holes);
        this.#holes = holes;
        if (!this.#grip) this.#rotate(holes > 0 ? travel(holes) : 0);
    }

    /**
     * Lets the dial be clicked, or dragged round to the finger stop.
     * @param {(digit: number) => Promise<unknown>} dial
     */
    connect(dial) {
        for (const hole of upTo(10)) {
            const { x, y } = centre(hole);
            const target = svg("circle", {
                class: "hole", cx: x, cy: y, r: 8.4, role: "button",
                "aria-label": `Dial ${hole % 10}`,
            });
            this.element.append(target);
            target.addEventListener("pointerdown", (event) => {
                if (event.button !== 0) return;
                target.setPointerCapture(event.pointerId);
                this.#grip = { hole, pointer: this.#bearing(event), turned: 0 };
            });
            target.addEventListener("pointermove", (event) => this.#drag(event));
            target.addEventListener("pointerup", () => {
                if (!this.#grip) return;
                const { turned } = this.#grip;
                // Let go short of the stop, a real dial sends a smaller number.
                const reached = Math.round((turned - FREE_TRAVEL) / HOLE_PITCH);
                const pulses = Math.abs(turned) < 8 ? hole : Math.min(hole, reached);
                this.#letGo();
                if (pulses > 0) dial(pulses % 10).then(() => this.show(this.#holes));
                else this.show(this.#holes);
            });
            target.addEventListener("pointercancel", () => {
                this.#letGo();
                this.show(this.#holes);
            });
        }
    }

    /** @param {PointerEvent} event */
    #drag(event) {
        if (!this.#grip) return;
        const bearing = this.#bearing(event);
        this.#grip.turned += ((bearing - this.#grip.pointer + 540) % 360) - 180;
        this.#grip.pointer = bearing;
        this.element.classList.add("gripped");
        this.#rotate(clamp(this.#grip.turned, 0, travel(this.#grip.hole)));
    }

    #letGo() {
        this.#grip = undefined;
        this.element.classList.remove("gripped");
    }

    /** @param {PointerEvent} event */
    #bearing(event) {
        const box = this.element.getBoundingClientRect();
        const x = event.clientX - box.left - box.width / 2;
        const y = event.clientY - box.top - box.height / 2;
        return (Math.atan2(y, x) * 180) / Math.PI;
    }

    /** @param {number} degrees */
    #rotate(degrees) {
        this.#wheel.style.transform = `rotate(${degrees}deg)`;
    }
}
