// Which part of the drawing is seen: dragging, the wheel, two fingers and the keys.

import { clamp, put } from "./dom.js";

const MOST_SCALE = 5;
const KEY_STEP = 80;
export const ZOOM_STEP = 1.3;
/** A pointer that moves fewer pixels than this has clicked. */
const SLOP = 5;

export class Lens {
    /** The drawing's point at the top left, and the pixels to each of its units. */
    #view = { x: 0, y: 0, scale: 1 };
    #size = { width: 1, height: 1 };
    /** @type {SVGSVGElement | undefined} */
    #picture;
    /** @type {Map<number, {x: number, y: number}>} */
    #pointers = new Map();
    #dragged = 0;
    /** @type {(() => void) | undefined} how to frame it again, until the viewer moves it */
    #framing;
    /** @type {(target: Element, event: PointerEvent) => void} */
    clicked = () => {};
    moved = () => {};

    /** @param {HTMLElement} pane */
    constructor(pane) {
        this.pane = pane;
        this.#followPointers();
        pane.addEventListener("wheel", (event) => {
            event.preventDefault();
            const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
            // A pinch on a touch pad comes as the wheel with Ctrl, in small steps.
            if (event.shiftKey) this.#pan(0, -(pixels || event.deltaX));
            else this.zoom(Math.exp(-clamp(pixels * (event.ctrlKey ? 5 : 1), -200, 200) / 500), this.#within(event));
        }, { passive: false });
        pane.addEventListener("keydown", (event) => {
            if (event.ctrlKey || event.metaKey || event.altKey) return;
            const way = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] }[event.key];
            const factor = { "+": ZOOM_STEP, "=": ZOOM_STEP, "-": 1 / ZOOM_STEP }[event.key];
            if (way) this.#pan(way[0] * KEY_STEP, way[1] * KEY_STEP);
            if (factor) this.zoom(factor);
            if (way || factor) event.preventDefault();
        });
        new ResizeObserver(() => (this.#framing ? this.#framing() : this.#apply())).observe(pane);
    }

    /**
     * @param {SVGSVGElement} picture
     * @param {number} width
     * @param {number} height
     */
    lookAt(picture, width, height) {
        this.#picture = picture;
        this.#size = { width, height };
        this.#apply();
    }

    /** Whether the viewer has left the picture as it was framed. */
    get framed() {
        return this.#framing !== undefined;
    }

    /** The height in the drawing that the viewer is taken to be reading. */
    get reading() {
        return this.#view.y + Math.min(60, this.pane.clientHeight / this.#view.scale / 3);
    }

    /**
     * Shows a box from its top: all of it, unless its words would then be smaller than at `least`.
     * @param {{left: number, top: number, right: number, bottom: number}} box
     * @param {number} least
     * @param {number[]} [point] to be in sight, though the top is then not
     */
    frame(box, least, point) {
        this.#framing = () => {
            const { clientWidth: width, clientHeight: height } = this.pane;
            const across = width / (box.right - box.left);
            const scale = Math.max(least, Math.min(1.5, across, height / (box.bottom - box.top)));
            this.#view = { x: box.left - Math.max(0, width / scale - (box.right - box.left)) / 2, y: box.top, scale };
            if (point && !this.sees(point)) {
                if (scale > across) this.#view.x = point[0] - width / scale / 2;
                this.#view.y = Math.max(box.top, Math.min(point[1] - height / scale / 2, box.bottom - height / scale));
            }
            this.#apply();
        };
        this.#framing();
    }

    /** @param {number[]} point */
    sees([x, y]) {
        const { x: left, y: top, scale } = this.#view;
        const [across, down] = [(x - left) * scale, (y - top) * scale];
        const margin = 24 * scale;
        return across > margin && across < this.pane.clientWidth - margin &&
            down > margin && down < this.pane.clientHeight - margin;
    }

    /** @param {number[]} point brought to the middle, unless it is in sight */
    reveal(point) {
        if (this.sees(point)) return;
        const { x, y, scale } = this.#view;
        this.#pan(this.pane.clientWidth / 2 - (point[0] - x) * scale, this.pane.clientHeight / 2 - (point[1] - y) * scale);
    }

    /** @param {number} factor */
    zoom(factor, about = { x: this.pane.clientWidth / 2, y: this.pane.clientHeight / 2 }) {
        const { x, y, scale } = this.#view;
        const whole = Math.min(this.pane.clientWidth / this.#size.width, this.pane.clientHeight / this.#size.height);
        const next = clamp(scale * factor, Math.min(scale, Math.max(whole, 0.1)), MOST_SCALE);
        this.#view = { x: x + about.x / scale - about.x / next, y: y + about.y / scale - about.y / next, scale: next };
        this.#framing = undefined;
        this.#apply();
    }

    /**
     * @param {number} right pixels
     * @param {number} down
     */
    #pan(right, down) {
        this.#view.x -= right / this.#view.scale;
        this.#view.y -= down / this.#view.scale;
        this.#framing = undefined;
        this.#apply();
    }

    #apply() {
        if (!this.#picture || this.pane.clientWidth === 0 || this.pane.clientHeight === 0) return;
        const view = this.#view;
        const [width, height] = [this.pane.clientWidth / view.scale, this.pane.clientHeight / view.scale];
        const spare = this.#size.width - width;
        view.x = clamp(view.x, Math.min(0, spare), Math.max(0, spare));
        // The last sheet can be brought to the top, like any other.
        view.y = clamp(view.y, 0, Math.max(0, this.#size.height - height / 3));
        put(this.#picture, "viewBox", [view.x, view.y, width, height].map((n) => n.toFixed(2)).join(" "));
        this.moved();
    }

    /** @param {MouseEvent} event */
    #within(event) {
        const { left, top } = this.pane.getBoundingClientRect();
        return { x: event.clientX - left, y: event.clientY - top };
    }

    #followPointers() {
        const { pane } = this;
        pane.addEventListener("pointerdown", (event) => {
            if (event.button !== 0) return;
            this.#dragged = this.#pointers.size === 0 ? 0 : Infinity;
            this.#pointers.set(event.pointerId, this.#within(event));
        });
        addEventListener("pointermove", (event) => {
            const last = this.#pointers.get(event.pointerId);
            if (!last) return;
            const now = this.#within(event);
            this.#dragged = Math.max(this.#dragged, Math.hypot(now.x - last.x, now.y - last.y));
            if (this.#dragged < SLOP) return;
            this.#pointers.set(event.pointerId, now);
            const other = [...this.#pointers.values()].find((pointer) => pointer !== now);
            if (!other) return this.#pan(now.x - last.x, now.y - last.y);
            const [before, after] = [last, now].map(({ x, y }) => Math.max(1, Math.hypot(x - other.x, y - other.y)));
            this.#pan((now.x - last.x) / 2, (now.y - last.y) / 2);
            this.zoom(after / before, { x: (now.x + other.x) / 2, y: (now.y + other.y) / 2 });
        });
        addEventListener("pointerup", (event) => {
            if (!this.#pointers.delete(event.pointerId) || this.#dragged >= SLOP) return;
            if (event.target instanceof Element) this.clicked(event.target, event);
        });
        addEventListener("pointercancel", (event) => this.#pointers.delete(event.pointerId));
    }
}
