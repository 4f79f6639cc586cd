// Time, and the downloads.

import { byId, html, onKeys, put, say, stopwatch, typed } from "./dom.js";

export class Toolbar {
    #paused = false;
    #speed = "";

    /** @param {import("./link.js").Link} link */
    constructor(link) {
        // A lecturer's clicker sends Page Down.
        onKeys({ p: "pause", n: "step", pagedown: "next-step" });
        const speed = typed("speed", HTMLSelectElement);
        speed.addEventListener("input", () => link.post("clock", { speed: speed.value }));
        byId("pause").addEventListener("click", () => link.post("clock", { paused: !this.#paused }));
        byId("step").addEventListener("click", () => link.post("step", { to: "event" }));
        for (const [route, name] of [["script", "panel.mitab"], ["vcd", "panel.vcd"]]) {
            const button = typed(`save-${route}`, HTMLButtonElement);
            button.addEventListener("click", async () => {
                button.disabled = true;
                const file = await (await link.fetch(route))?.blob().catch(() => undefined);
                button.disabled = false;
                if (!file) return;
                const href = URL.createObjectURL(file);
                html("a", { href, download: name }).click();
                setTimeout(() => URL.revokeObjectURL(href), 60_000);
            });
        }
    }

    /**
     * @param {import("./link.js").Clock} clock
     * @param {import("./link.js").Change | undefined} latest
     */
    show(clock, latest) {
        this.#paused = clock.paused;
        say(byId("pause"), clock.paused ? "Run" : "Pause");
        byId("pause").classList.toggle("main", clock.paused);
        say(byId("watch"), stopwatch(clock.time_s, clock.paused ? 4 : 2));
        // Only an event of this very instant is what the machine stopped for.
        const event = latest?.[0] === clock.time_s ? ` as ${latest[1]} went to ${latest[2]}` : "";
        say(byId("paused-note"), clock.trouble || (clock.paused ? `Paused${event}` : ""));
        put(document.body, "data-ready", clock.ready);

        if (this.#speed === `${clock.speed}`) return;
        this.#speed = `${clock.speed}`;
        const select = typed("speed", HTMLSelectElement);
        if (![...select.options].some((option) => option.value === this.#speed)) {
            select.append(html("option", { value: this.#speed }, `${this.#speed} ×`));
        }
        select.value = this.#speed;
    }
}
