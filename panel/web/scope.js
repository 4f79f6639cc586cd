// The oscilloscope's controls and readings. The machine keeps the channels and their history.

import { byId, clamp, html, put, say, typed } from "./dom.js";
import { kept } from "./kept.js";
import { DIVISIONS, drawScreen, valueAt } from "./scope_screen.js";
import { search } from "./search.js";

const MOST_POINTS = 16_000;
const MOST_SUGGESTIONS = 80;
/** How near, in pixels, the pointer must be to take a cursor, and a cursor to cling to an edge. */
const REACH = 10;
const CLING = 4;
const WHEEL_NOTCH = 100;

/** @param {number} seconds */
function duration(seconds) {
    // Rounded before the unit is chosen, since a difference of two times can fall a hair short.
    const micro = Math.round(seconds * 1e6);
    return Math.abs(micro) < 1e6 ? `${(micro / 1e3).toFixed(3)} ms` : `${(micro / 1e6).toFixed(4)} s`;
}

export class Scope {
    /** @type {Map<string, number[][]>} */
    #traces = new Map();
    /** @type {import("./link.js").ScopeState} */
    #state = { probes: [], sweep: -1, held_at_s: null };
    #now = 0;
    /** @type {{scale: HTMLElement, readings: HTMLElement[]}[]} */
    #lanes = [];
    #canvas = typed("screen", HTMLCanvasElement);
    #timebase = typed("timebase", HTMLSelectElement);
    #cursors = ["cursor-a", "cursor-b"].map((id) => typed(id, HTMLInputElement));
    /** The times on the screen. */
    #view = { start: 0, span: 1 };
    /** @type {number | null} the time at which the picture last drawn was held */
    #heldView = null;
    #shown = 0;
    /** Where the viewer has put the picture. It stays there until a signal moves. */
    #placed = kept("scope", { start: 0, latest: -1 });

    /** @type {Map<string, import("./link.js").Catalogue["probes"][number]>} */
    probes = new Map();

    /** @param {import("./link.js").Link} link */
    constructor(link) {
        this.link = link;
        const field = typed("probe-name", HTMLInputElement);
        const matches = () => search([...this.probes.values()], field.value);
        for (const event of ["focus", "input"]) {
            field.addEventListener(event, () => field.list?.replaceChildren(...matches().slice(0, MOST_SUGGESTIONS)
                .map(({ name, description }) => html("option", { value: name }, `${name}: ${description}`))));
        }
        byId("add-probe").addEventListener("submit", async (event) => {
            event.preventDefault();
            const described = field.value.trim().includes(" ") ? matches()[0]?.name : undefined;
            if (await this.add(described ?? field.value)) field.value = "";
        });
        byId("hold").addEventListener("click", () => link.post("scope", { hold: this.#state.held_at_s === null }));
        byId("earlier").addEventListener("click", () => this.#place(this.#view.start - this.#view.span / 5));
        byId("later").addEventListener("click", () => this.#place(this.#view.start + this.#view.span / 5));
        for (const control of [this.#timebase, ...this.#cursors]) {
            const setting = kept(control.id, control.value);
            control.value = setting.value;
            control.addEventListener("input", () => (setting.value = control.value));
        }
        this.#timebase.addEventListener("input", () => this.#magnify(this.#cursors[0].valueAsNumber));
        for (const cursor of this.#cursors) {
            cursor.addEventListener("input", () => this.draw());
            cursor.addEventListener("keydown", (event) => this.#jumpToEdge(cursor, event));
        }
        this.#followPointer();
        this.#followWheel();
        new ResizeObserver(() => this.draw()).observe(this.#canvas);
    }

    /** @param {import("./link.js").Catalogue} catalogue */
    equip({ probes }) {
        this.probes = new Map(probes.map((probe) => [probe.name, probe]));
    }

    /** @param {string} name of a probe, which comes with its past */
    add(name) {
        return this.#choose([...this.#state.probes, name]);
    }

    /** @param {import("./link.js").Frame} frame */
    take(frame) {
        if (frame.whole) this.#traces.clear();
        if (frame.scope) {
            this.#state = frame.scope;
            this.#traces = new Map(frame.scope.probes.map((name) => [name, this.#traces.get(name) ?? []]));
            this.#buildLanes();
        }
        for (const [name, points] of Object.entries(frame.traces ?? {})) {
            const trace = this.#traces.get(name);
            trace?.push(...points);
            trace?.splice(0, trace.length - MOST_POINTS);
        }
        this.#now = this.#state.held_at_s ?? frame.clock?.time_s ?? this.#now;
    }

    draw() {
        if (this.#canvas.clientWidth === 0) return;
        const span = Number(this.#timebase.value) * DIVISIONS;
        const traces = [...this.#traces];
        const first = Math.min(this.#now, ...traces.map(([, points]) => points[0]?.[0] ?? this.#now));
        const latest = this.#latest();
        // As on a storage tube, the picture stays when the signals come to rest.
        if (this.#state.held_at_s !== null && this.#heldView === this.#state.held_at_s && this.#shown !== latest) {
            this.#placed.value = { start: this.#view.start, latest }; // a new channel must not shift a held picture
        }
        [this.#heldView, this.#shown] = [this.#state.held_at_s, latest];
        const start = this.#placed.value.latest === latest
            ? clamp(this.#placed.value.start, first - span / 2, this.#now)
            : Math.max(first, Math.min(this.#now, latest + span / DIVISIONS) - span);
        this.#view = { start, span };
        const lanes = traces.map(([name, points]) => ({ kind: this.probes.get(name)?.kind ?? "", points }));
        const shares = this.#cursors.map((cursor) => cursor.valueAsNumber);
        byId("cursors").querySelectorAll("b").forEach((tag, i) => (tag.style.left = `${100 * shares[i]}%`));
        const scales = drawScreen(this.#canvas, lanes, { start, span, now: this.#now }, shares);

        const times = shares.map((share) => this.#timeAt(share));
        traces.forEach(([name, points], lane) => {
            const { kind, unit = "" } = this.probes.get(name) ?? {};
            const words = (/** @type {number} */ value) =>
                kind === "real" ? `${value.toFixed(unit === "V" ? 1 : 3)} ${unit}` : `${value}`;
            const { scale, readings } = this.#lanes[lane];
            say(scale, kind === "bit" ? "" : words(scales[lane]));
            times.forEach((time, cursor) => {
                const value = time <= this.#now ? valueAt(points, time) : undefined;
                say(readings[cursor], value === undefined ? "–" : words(value));
            });
        });
        say(byId("between"), `B − A = ${duration(times[1] - times[0])}`);
        put(byId("between"), "title", `A at ${times[0].toFixed(6)} s, B at ${times[1].toFixed(6)} s`);
    }

    /** When a signal last moved. A voltage may go on settling long after all else is still. */
    #latest() {
        const traces = [...this.#traces];
        const steps = traces.filter(([name]) => this.probes.get(name)?.kind !== "real");
        return Math.max(0, ...(steps.length > 0 ? steps : traces).map(([, points]) => points.at(-1)?.[0] ?? 0));
    }

    /**
     * In whole microseconds, as the machine counts, so that a cursor on an edge reads its new level.
     * @param {number} share of the screen's width
     */
    #timeAt(share) {
        return Math.round((this.#view.start + share * this.#view.span) * 1e6) / 1e6;
    }

    /** Where on the screen a bit or an integer changes, as shares of its width, from the left. */
    #edges() {
        const { start, span } = this.#view;
        return [...this.#traces]
            .flatMap(([name, points]) => (this.probes.get(name)?.kind === "real" ? [] : points.slice(1)))
            .map(([time]) => (time - start) / span)
            .filter((share) => share >= 0 && share <= 1)
            .sort((a, b) => a - b);
    }

    /** @param {number} start */
    #place(start) {
        this.#placed.value = { start, latest: this.#latest() };
        this.draw();
    }

    /** @param {number} share the place on the screen that a new time base leaves where it is */
    #magnify(share) {
        const { start, span } = this.#view;
        this.#place(start + share * (span - Number(this.#timebase.value) * DIVISIONS));
    }

    /**
     * @param {HTMLInputElement} cursor
     * @param {number} share
     */
    #move(cursor, share) {
        cursor.valueAsNumber = share;
        cursor.dispatchEvent(new Event("input"));
    }

    /**
     * @param {HTMLInputElement} cursor
     * @param {KeyboardEvent} event
     */
    #jumpToEdge(cursor, event) {
        const way = event.shiftKey && { ArrowLeft: -1, ArrowRight: 1 }[event.key];
        if (!way) return;
        event.preventDefault();
        const here = this.#timeAt(cursor.valueAsNumber);
        const next = this.#edges().filter((share) => way * (this.#timeAt(share) - here) > 0).at(way > 0 ? 0 : -1);
        if (next !== undefined) this.#move(cursor, next);
    }

    #followPointer() {
        const canvas = this.#canvas;
        const shareOf = (/** @type {MouseEvent} */ event) => event.offsetX / canvas.clientWidth;
        /** @type {(a: number, b: number) => number} */
        const pixels = (a, b) => Math.abs(a - b) * canvas.clientWidth;
        /** @type {(shares: number[], to: number, within: number) => number | undefined} */
        const nearest = (shares, to, within) =>
            shares.filter((share) => pixels(share, to) <= within).sort((a, b) => pixels(a, to) - pixels(b, to))[0];
        const cursorAt = (/** @type {MouseEvent} */ event) => {
            const share = nearest(this.#cursors.map((cursor) => cursor.valueAsNumber), shareOf(event), REACH);
            return this.#cursors.find((cursor) => cursor.valueAsNumber === share);
        };
        /** @type {HTMLInputElement | undefined} */
        let held;
        let gripped = 0; // the time under the pointer, when it drags the picture
        canvas.addEventListener("pointerdown", (event) => {
            held = cursorAt(event);
            gripped = this.#timeAt(shareOf(event));
            canvas.setPointerCapture(event.pointerId);
        });
        canvas.addEventListener("pointermove", (event) => {
            const share = shareOf(event);
            if (!canvas.hasPointerCapture(event.pointerId)) canvas.style.cursor = cursorAt(event) ? "ew-resize" : "";
            else if (held) this.#move(held, nearest(this.#edges(), share, CLING) ?? share);
            else this.#place(gripped - share * this.#view.span);
        });
    }

    #followWheel() {
        let turned = 0; // a touch pad turns it a little at a time
        this.#canvas.addEventListener("wheel", (event) => {
            event.preventDefault();
            turned += event.deltaY;
            if (Math.abs(turned) < WHEEL_NOTCH) return;
            const timebase = this.#timebase;
            timebase.selectedIndex = clamp(timebase.selectedIndex + Math.sign(turned), 0, timebase.length - 1);
            turned = 0;
            this.#magnify(event.offsetX / this.#canvas.clientWidth);
            timebase.dispatchEvent(new Event("input"));
        }, { passive: false });
    }

    /** @param {string[]} names */
    #choose(names) {
        return this.link.post("scope", { probes: names.join(",") });
    }

    #buildLanes() {
        const { probes, held_at_s: heldAt } = this.#state;
        put(byId("hold"), "aria-pressed", heldAt !== null);
        say(byId("hold"), heldAt === null ? "Hold" : "Held");
        this.#lanes = probes.map(() => ({
            scale: html("small", { title: "The top of this trace" }),
            readings: [html("span"), html("span")],
        }));
        byId("lane-names").replaceChildren(...probes.map((name, lane) => {
            const remove = html("button", { "aria-label": `Remove ${name}` }, "×");
            remove.addEventListener("click", () => {
                this.#choose(probes.filter((other) => other !== name));
                if (remove.matches(":focus-visible")) byId("probe-name").focus();
            });
            const title = `${name}: ${this.probes.get(name)?.description}`;
            return html("div", {}, remove, html("span", { title }, name), this.#lanes[lane].scale);
        }));
        byId("lane-readings").replaceChildren(...this.#lanes.map(({ readings }) => html("div", {}, ...readings)));
    }
}
