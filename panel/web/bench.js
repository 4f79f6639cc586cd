// The wiring bench: choosing or editing a wiring, building it, and checking it against the report.

import { byId, html, put, say, typed } from "./dom.js";
import { Editor } from "./editor.js";
import { kept } from "./kept.js";

const OWN_NAME = "your wiring";
const CATEGORIES = {
    machine: "Our reading of the report",
    rival: "Rival readings",
    example: "Small circuits",
    circuit: "MITAB's circuits, one by one",
};
const OWN_START = `# My changes to MITAB.
use mitab

# To change a part, remove it and write it again. "Write it out" shows every line of MITAB.
`;

export class Bench {
    #choice = typed("wiring-choice", HTMLSelectElement);
    #editor = new Editor(typed("wiring-text", HTMLTextAreaElement), byId("wiring-remarks"));
    /** `name` is that of a built-in wiring while the text is its own. An edit is `unbuilt`. */
    #draft = kept("wiring", { name: "", text: "", unbuilt: false });
    /** @type {import("./link.js").Catalogue | undefined} */
    #catalogue;
    /** @type {string | undefined} the text of the machine on show */
    #running;

    /** @param {import("./link.js").Link} link */
    constructor(link) {
        this.link = link;
        const { area } = this.#editor;
        area.addEventListener("input", () => this.#set("", this.#editor.text, true));
        area.addEventListener("keydown", (event) => {
            if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) this.#build();
        });
        this.#choice.addEventListener("input", () => this.#load(this.#choice.value));
        byId("build").addEventListener("click", () => this.#build());
        byId("write-out").addEventListener("click", () => this.#writeOut());
        byId("check").addEventListener("click", async () => {
            if (this.#editor.text === this.#running || (await this.#build())) link.post("check");
        });
        byId("check-stop").addEventListener("click", () => link.post("check", { stop: true }));
    }

    /** @param {import("./link.js").Catalogue} catalogue */
    async equip(catalogue) {
        this.#catalogue = catalogue;
        const { wiring, wirings } = catalogue;
        this.#choice.replaceChildren(html("option", { value: "" }, "Your own"),
            ...Object.entries(CATEGORIES).flatMap(([category, label]) => {
                const options = wirings.filter((each) => each.category === category).map(({ name }) => html("option", {}, name));
                return options.length === 0 ? [] : html("optgroup", { label }, ...options);
            }));
        this.#running = await this.link.ask("GET", "wiring");
        const { name, text, unbuilt } = this.#draft.value;
        if (unbuilt && text !== this.#running) {
            this.#set(name, text, true);
            return;
        }
        this.#set(wiring.built_in ? wiring.name : "", this.#running ?? "", false);
        this.#editor.mark(wiring.warnings.map((remark) => this.#markOf(remark, wiring.name, false)));
    }

    /** @param {import("./link.js").Check | null} check */
    show(check) {
        byId("check-report").hidden = !check;
        if (!check) return;
        const { running, done, total, error, rules, claims, failures } = check;
        byId("check-progress").hidden = !running;
        Object.assign(typed("check-bar", HTMLProgressElement), { max: total, value: done });
        put(byId("check-report"), "data-running", running);
        say(byId("check-score"), error ||
            `${rules.held} of ${rules.tried} rules of the figures hold, and ${claims.held} of ${claims.tried} claims${running ? " so far" : ""}.`);
        const list = byId("check-failures");
        const ids = failures.map(({ id, account }) => id + account).join();
        if (list.dataset.ids === ids) return;
        list.dataset.ids = ids;
        list.replaceChildren(...failures.map(({ id, section, says, excused_by: excuse, account }) =>
            html("li", { "data-grave": `${!excuse}` }, html("b", {}, `${id} (${section})`), ` ${says}`,
                html("small", {}, excuse ? `The report contradicts itself: this cannot hold together with ${excuse}.` : account))));
    }

    /**
     * @param {string} name
     * @param {string} text
     * @param {boolean} unbuilt
     */
    #set(name, text, unbuilt) {
        this.#draft.value = { name, text, unbuilt };
        this.#editor.text = text;
        this.#choice.value = name;
        const inForce = text === this.#running;
        const description = this.#catalogue?.wirings.find((each) => each.name === name)?.description ?? "";
        say(byId("wiring-note"), description);
        say(byId("wiring-state"), inForce ? "This is the wiring in force." : "Not built yet. Building starts a new machine.");
        byId("build").classList.toggle("main", !inForce);
        byId("check").hidden = inForce && !this.#catalogue?.wiring.is_mitab;
    }

    /** @param {string} name */
    async #load(name) {
        const draft = this.#draft.value;
        if (draft.unbuilt && !confirm("Replace the text that you have edited?")) {
            this.#choice.value = draft.name;
            return;
        }
        const text = name ? await this.link.ask("GET", "wiring", { name }) : OWN_START;
        if (text === undefined) return;
        this.#set(name, text, false);
        this.#editor.mark([]);
    }

    async #writeOut() {
        const { name, text, unbuilt } = this.#draft.value;
        const whole = await this.link.ask("POST", "wiring/whole", {}, text, this.#complain);
        if (whole === undefined || whole === text) return;
        this.#set("", whole, unbuilt && !name);
        this.#editor.mark([]);
    }

    async #build() {
        const { name, text } = this.#draft.value;
        const built = await this.link.post("wiring", name ? { name } : {}, name ? "" : text, this.#complain);
        if (built && this.#draft.value.text === text) this.#draft.value = { name, text, unbuilt: false };
        return built;
    }

    /** @type {import("./link.js").Complaint} */
    #complain = (message, { file = OWN_NAME, line = 0, cause = message } = {}) => {
        const mark = this.#markOf({ file, line, cause }, OWN_NAME, true);
        this.#editor.mark([mark]);
        if (mark.line > 0) this.#editor.goTo(mark.line);
    };

    /**
     * A remark on a wiring that the text only uses has no line in the text.
     * @param {import("./link.js").Remark} remark
     * @param {string} own the name of the text
     * @param {boolean} grave
     */
    #markOf({ file, line, cause }, own, grave) {
        if (file === own) return { line, words: cause, grave };
        return { line: 0, words: `In ${file}${line > 0 ? `, line ${line}` : ""}: ${cause}`, grave };
    }
}
