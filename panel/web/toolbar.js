// Time: forward, back, and the wait while a session is played again.

import { byId, html, onKeys, put, say, stopwatch, typed } from "./dom.js";

/** Most reruns are over before anyone could read about them. */
const BUSY_DELAY_MS = 400;

/** Most events are edges of a bounce, which would hide the order of things on the drawing. */
const stride = () => (document.body.matches("[data-side=circuit]:not(.circuit-bounce)") ? "lull" : "event");

export class Toolbar {
    #paused = false;
    #speed = "";
    #busySince = 0;

    /** @param {import("./link.js").Link} link */
    constructor(link) {
        // A lecturer's clicker sends Page Down and Page Up.
        onKeys({ p: "pause", n: "step", b: "back", u: "undo", pagedown: "next-step", pageup: "previous-step" });
        const speed = typed("speed", HTMLSelectElement);
        speed.addEventListener("input", () => link.post("clock", { speed: speed.value }));
        byId("pause").addEventListener("click", () => link.post("clock", { paused: !this.#paused }));
        byId("step").addEventListener("click", () => link.post("step", { to: stride() }));
        let unanswered = 0; // a key that repeats must not queue up reruns without end
        for (const [id, to] of [["back"], ["undo", "action"], ["previous-step", "note"]]) {
            byId(id).addEventListener("click", () => {
                if (unanswered >= 4) return;
                unanswered += 1;
                link.post("back", { to: to ?? stride() }).then(() => (unanswered -= 1));
            });
        }
        byId("cancel").addEventListener("click", () => link.cancel());
    }

    /** @param {import("./link.js").Frame} state */
    show({ clock, changes, session, busy }) {
        if (!clock) return;
        this.#paused = clock.paused;
        say(byId("pause"), clock.paused ? "Run" : "Pause");
        byId("pause").classList.toggle("main", clock.paused);
        say(byId("watch"), stopwatch(clock.time_s, clock.paused ? 4 : 2));
        // Only an event of this very instant is what the machine stopped for.
        const latest = changes?.at(-1);
        const event = latest?.[0] === clock.time_s ? ` as ${latest[1]} went to ${latest[2]}` : "";
        say(byId("paused-note"), [
            clock.paused ? `Paused${event}.` : "",
            session?.replaying ? "What was done next will be done again, unless you touch a control." : "",
        ].join(" ").trim());
        say(byId("trouble"), clock.trouble && `The simulation has stopped: ${clock.trouble}. Undo, step back or start again.`);
        put(document.body, "data-ready", clock.ready);
        this.#showBusy(busy);

        if (this.#speed === `${clock.speed}`) return;
        this.#speed = `${clock.speed}`;
        const select = typed("speed", HTMLSelectElement);
        if (![...select.options].some((option) => option.value === this.#speed)) {
            select.append(html("option", { value: this.#speed }, `${this.#speed} ×`));
        }
        select.value = this.#speed;
    }

    /** @param {import("./link.js").Frame["busy"]} busy */
    #showBusy(busy) {
        this.#busySince = busy ? this.#busySince || performance.now() : 0;
        byId("busy").hidden = !busy || performance.now() - this.#busySince < BUSY_DELAY_MS;
        if (!busy) return;
        const end = busy.end_s === null ? "" : ` of ${stopwatch(busy.end_s, 0)}`;
        say(byId("busy-text"), `${busy.purpose}: ${stopwatch(busy.time_s, 0)}${end}`);
    }
}
