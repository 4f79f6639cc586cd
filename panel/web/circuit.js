// The Circuit view: asks for the drawing and its readings while it is on show, and for nothing
// otherwise.

import { Lens, ZOOM_STEP } from "./circuit_lens.js";
import { Moves } from "./circuit_moves.js";
import { Inspector, measure } from "./circuit_notes.js";
import { Sheet, picture } from "./circuit_sheet.js";
import { byId, clamp, html, onToggle, put, say, typed } from "./dom.js";
import { kept } from "./kept.js";
import { search } from "./search.js";

/** @typedef {import("./circuit_sheet.js").Hit} Hit */

/** The scale below which the drawing's words cannot be read. */
const LEGIBLE = 0.66;
/** Readings that stay the same are asked for more and more seldom, down to these intervals. */
const PATIENCE_MS = { busy: 250, ready: 4000 };
/** A running machine keeps one cell on show for at least this long. */
const CELL_MS = 400;
const MOST_SUGGESTIONS = 40;

export class CircuitView {
    #root = byId("circuit");
    #pane = byId("circuit-pane");
    #tip = byId("circuit-tip");
    #lens = new Lens(this.#pane);
    #inspector;
    /** @type {Sheet | undefined} */
    #sheet;
    #machine = 0;
    #refused = false;
    /** @type {import("./link.js").Part[]} */
    #parts = [];
    /** @type {import("./link.js").Clock | undefined} */
    #clock;
    /** @type {string[]} */
    #faults = [];

    #wanted = false;
    #asking = false;
    #asked = { at: 0, patience: 0, answer: "" };
    #drawnAt = 0;
    /** The name that is to be brought into the drawing. */
    #sought = "";
    /** @type {string | undefined} the busiest cells when the viewer last chose another */
    #overruled = "";
    #moves = new Moves((name) => this.#seek(name));
    #chosen = kept("circuit-chosen", "");
    #follow = kept("circuit-follow", true);
    /** @type {{x: number, y: number, hit: Hit} | undefined} */
    #pointer;

    /**
     * @param {import("./link.js").Link} link
     * @param {import("./scope.js").Scope} scope
     * @param {import("./views.js").Views} views
     */
    constructor(link, scope, views) {
        this.link = link;
        this.views = views;
        // On a telephone the oscilloscope would stand between the drawing and the buttons.
        const showScope = this.#toggle("circuit-scope", kept("circuit-scope", innerWidth >= 600));
        this.#toggle("circuit-controls", kept("circuit-controls", false));
        this.#toggle("circuit-follow", this.#follow);
        this.#toggle("circuit-bounce", kept("circuit-bounce", false));
        this.#inspector = new Inspector(byId("circuit-facts"), {
            act: (line) => link.act(line),
            probe: (name) => {
                showScope(true);
                scope.add(name);
            },
            go: (name, symbol) => (symbol === undefined ? this.#seek(name) : this.#goTo(symbol)),
        });
        this.#lens.clicked = (target, event) => {
            this.#point(event);
            this.#choose(this.#sheet?.hit(target));
        };
        this.#lens.moved = () => this.#markTab();
        this.#pane.addEventListener("pointermove", (event) => this.#point(event.buttons === 0 ? event : undefined));
        this.#pane.addEventListener("pointerleave", (event) => event.pointerType === "mouse" && this.#point());
        this.#pane.addEventListener("keydown", (event) => event.key === "Escape" && this.#choose(undefined));
        byId("circuit-in").addEventListener("click", () => this.#lens.zoom(ZOOM_STEP));
        byId("circuit-out").addEventListener("click", () => this.#lens.zoom(1 / ZOOM_STEP));
        const find = typed("circuit-find", HTMLInputElement);
        const matches = () => (find.value.trim() ? search(this.#parts, find.value) : []);
        const seek = () => this.#seek(matches()[0]?.name ?? find.value.trim());
        find.addEventListener("input", (event) => {
            // A name that is picked from the list is not typed.
            if (!(event instanceof InputEvent) || event.inputType === "insertReplacementText") seek();
            find.list?.replaceChildren(...matches().slice(0, MOST_SUGGESTIONS)
                .map(({ name, description }) => html("option", { value: name }, description)));
        });
        find.addEventListener("keydown", (event) => event.key === "Enter" && seek());
        new ResizeObserver(() => this.#want()).observe(this.#root);
    }

    /** @param {import("./link.js").Catalogue} catalogue */
    equip({ machine, parts }) {
        this.#machine = machine;
        this.#refused = false;
        this.#sheet = undefined;
        this.#parts = parts;
    }

    /** @param {import("./link.js").Frame} frame */
    take(frame) {
        this.#clock = frame.clock ?? this.#clock;
        this.#faults = frame.chassis?.faults ?? this.#faults;
        const news = frame.whole || frame.changes?.length || frame.chassis || frame.face || frame.clock?.paused;
        if (news) this.#asked.patience = 0;
        const patience = Math.min(this.#asked.patience, this.#clock?.ready ? PATIENCE_MS.ready : PATIENCE_MS.busy);
        if (performance.now() - this.#asked.at >= patience) this.#want();
    }

    /**
     * @param {string} id of a key, and the class that the page has while it is down
     * @param {{value: boolean}} setting
     */
    #toggle(id, setting) {
        const set = (/** @type {boolean} */ down) => {
            setting.value = down;
            put(byId(id), "aria-pressed", down);
            document.body.classList.toggle(id, down);
        };
        onToggle(byId(id), set);
        set(setting.value);
        return set;
    }

    /** One request is out at a time, so a slow page skips readings. */
    async #want() {
        this.#wanted = true;
        if (this.#asking) return;
        this.#asking = true;
        try {
            while (this.#wanted && !this.#root.hidden && this.#machine > 0 && !this.#refused) {
                this.#wanted = false;
                if (!this.#sheet || this.#sought) await this.#draw(this.#sheet?.drawing.cells ?? []);
                await this.#read();
                await new Promise(requestAnimationFrame);
            }
        } finally {
            this.#asking = false;
        }
    }

    /** @param {number[]} cells */
    async #draw(cells) {
        const show = this.#sought;
        this.#sought = "";
        /** @type {import("./circuit_sheet.js").Drawing | undefined} */
        const drawing = await this.link.get("circuit", { machine: this.#machine, cells: cells.join(), ...(show && { show }) });
        if (!drawing && !this.#sheet) {
            this.#refused = true;
            this.#pane.replaceChildren(html("p", {}, "This circuit could not be drawn here. Try mitab parts --svg."));
        }
        if (drawing?.machine !== this.#machine) return;
        const fresh = !this.#sheet;
        const sheet = (this.#sheet = new Sheet(drawing));
        this.#drawnAt = performance.now();
        this.#asked.answer = "";
        this.#pane.replaceChildren(sheet.element);
        this.#lens.lookAt(sheet.element, drawing.width, drawing.sheets.at(-1)?.bottom ?? 1);
        if (fresh) this.#introduce(sheet);
        if (show) this.#overruled = undefined;
        this.#point();
        if (show) this.#choose(sheet.find(show));
        else this.#mark(sheet.find(this.#chosen.value));
    }

    /** @param {Sheet} sheet of a machine that is new to the page */
    #introduce(sheet) {
        const { sheets, symbols, parts, legend } = sheet.drawing;
        this.#moves.clear();
        byId("circuit-legend").replaceChildren(picture(legend));
        byId("circuit-sheets").replaceChildren(...sheets.map(({ title }, index) => {
            const key = html("button", { class: "key" }, title);
            key.addEventListener("click", () => this.#frame(index));
            return key;
        }));
        // The sheet with the most relay contacts is taken for the heart of the circuit.
        const contacts = sheets.map(({ top, bottom }) =>
            symbols.filter(({ contact, part, at }) => contact && parts[part].type === "relay" && at[1] > top && at[1] < bottom).length);
        this.#frame(contacts.indexOf(Math.max(...contacts)));
    }

    async #read() {
        const sheet = this.#sheet;
        if (!sheet) return;
        const cells = sheet.drawing.cells.join();
        this.#asked.at = performance.now();
        /** @type {import("./circuit_sheet.js").Readings | undefined} */
        const readings = await this.link.get("circuit/state", { machine: this.#machine, cells });
        if (sheet !== this.#sheet || readings?.machine !== sheet.drawing.machine) return;
        const busiest = readings.busiest.join();
        this.#overruled ??= busiest;
        if (busiest !== this.#overruled) this.#overruled = "";
        const elsewhere = this.#follow.value && busiest !== cells && busiest !== this.#overruled;
        if (elsewhere && (this.#clock?.paused || performance.now() - this.#drawnAt > CELL_MS)) {
            this.#wanted = true;
            return this.#draw(readings.busiest);
        }
        const answer = JSON.stringify([{ ...readings, time_s: 0 }, this.#faults, this.#clock?.paused]);
        const same = answer === this.#asked.answer;
        this.#asked.answer = answer;
        this.#asked.patience = same && !elsewhere ? 2 * this.#asked.patience + 20 : 0;
        put(this.#pane, "data-time", readings.time_s);
        if (same) return;
        sheet.show(readings);
        const [moved] = this.#moves.tell(sheet, this.#clock);
        if (moved && this.#follow.value) this.#reveal(moved);
        this.#markFaults(sheet);
        this.#inspector.refresh();
        this.#showTip();
    }

    /** @param {number[]} point */
    #reveal(point) {
        if (this.#lens.sees(point)) return;
        const sheets = this.#sheet?.drawing.sheets ?? [];
        if (this.#lens.framed) this.#frame(sheets.findIndex(({ bottom }) => bottom > point[1]), point);
        else this.#lens.reveal(point);
    }

    /**
     * @param {number} index of a sheet
     * @param {number[]} [point] on it, which must be in sight
     */
    #frame(index, point) {
        const box = this.#sheet?.drawing.sheets[index];
        if (box) this.#lens.frame({ ...box, left: 0 }, LEGIBLE, point);
    }

    /** @param {Sheet} sheet */
    #markFaults(sheet) {
        const { parts, nets } = sheet.drawing;
        const broken = new Set(this.#faults.map((fault) => fault.split(":")[0]));
        sheet.mark("broken",
            sheet.symbolsWhere(({ name, part, contact }) =>
                broken.has(name) || (broken.has(parts[part].name) && (!contact || Boolean(parts[part].lines[0].faults)))),
            Object.keys(nets).map(Number).filter((net) => broken.has(`wire.${nets[net].name}`)));
    }

    #markTab() {
        const sheets = this.#sheet?.drawing.sheets ?? [];
        const reading = sheets.findIndex(({ bottom }) => bottom > this.#lens.reading);
        [...byId("circuit-sheets").children].forEach((key, index) => put(key, "aria-pressed", index === reading));
    }

    /** @param {string} name of a part, contact or wire, which may be in a cell that is not drawn */
    #seek(name) {
        const hit = this.#sheet?.find(name);
        if (hit || !name) return this.#choose(hit);
        this.#sought = name;
        this.#want();
    }

    /** @param {number} symbol */
    #goTo(symbol) {
        this.#choose({ symbol, target: this.#sheet?.drawing.symbols[symbol].at });
    }

    /** @param {Hit | undefined} hit */
    #choose(hit) {
        const drawing = this.#sheet?.drawing;
        if (!drawing) return;
        this.#chosen.value = hit?.symbol !== undefined ? drawing.symbols[hit.symbol].name
            : hit?.net !== undefined ? `wire.${drawing.nets[hit.net].name}` : "";
        this.#mark(hit);
        if (hit) this.views.open("desk", "circuit-part");
        if (hit?.target) this.#reveal(hit.target);
    }

    /** @param {Hit | undefined} hit */
    #mark(hit) {
        const sheet = this.#sheet;
        if (!sheet) return;
        const part = hit?.symbol === undefined ? undefined : sheet.drawing.symbols[hit.symbol].part;
        sheet.mark("chosen", sheet.symbolsWhere((symbol) => symbol.part === part), hit?.net === undefined ? [] : [hit.net]);
        this.#inspector.open(sheet, hit);
    }

    /** @param {PointerEvent} [event] */
    #point(event) {
        const hit = event?.target instanceof Element ? this.#sheet?.hit(event.target) : undefined;
        this.#pointer = event && hit && { x: event.clientX, y: event.clientY, hit };
        this.#sheet?.mark("pointed", hit?.symbol === undefined ? [] : [hit.symbol], hit?.net === undefined ? [] : [hit.net]);
        this.#showTip();
    }

    #showTip() {
        const pointer = this.#pointer;
        const [heading, ...lines] = pointer && this.#sheet ? measure(this.#sheet, pointer.hit) : [];
        this.#tip.hidden = !heading;
        if (!pointer || !heading) return;
        say(this.#tip.children[0], heading);
        say(this.#tip.children[1], lines.join("\n"));
        const { left, top, width, height } = this.#root.getBoundingClientRect();
        const [x, y] = [pointer.x - left, pointer.y - top];
        const below = y + 24 + this.#tip.offsetHeight < height;
        this.#tip.style.left = `${clamp(x + 12, 0, width - this.#tip.offsetWidth)}px`;
        this.#tip.style.top = `${below ? y + 24 : y - 24 - this.#tip.offsetHeight}px`;
    }
}
