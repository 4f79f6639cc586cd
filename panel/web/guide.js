// Leads a newcomer through the lessons.

import { byId, put, say } from "./dom.js";
import { LESSONS, inArithmetic } from "./lessons.js";
import { kept } from "./kept.js";

export class Guide {
    #place = kept("guide", { page: 0, done: false });
    /** The first drum, as it stood before the visitor's latest try. */
    #firstDrum = kept("first drum", 0);
    /** @type {import("./face.js").Face | undefined} */
    #face;
    #ready = false;
    #busy = false;

    /**
     * @param {import("./link.js").Link} link
     * @param {{begin: () => void, end: () => void}} view makes room for a lesson, and leaves the guide
     */
    constructor(link, view) {
        /** @param {number} page */
        const turnTo = (page) => {
            const inside = page < LESSONS.length;
            this.#place.value = { page: inside ? page : 0, done: false };
            if (!inside) view.end();
            else if (LESSONS[page].task) view.begin();
            this.#write();
            if (this.#face) this.show(this.#face, this.#ready, this.#busy);
        };
        byId("guide-back").addEventListener("click", () => turnTo(this.#place.value.page - 1));
        byId("guide-next").addEventListener("click", () => turnTo(this.#place.value.page + 1));
        byId("guide-skip").addEventListener("click", () => turnTo(LESSONS.length));
        byId("guide-do").addEventListener("click", () => {
            const script = this.#face && LESSONS[this.#place.value.page].script?.(this.#face);
            if (script && !this.#busy) link.post("play", {}, script.join("\n"));
        });
        this.#write();
    }

    /**
     * @param {import("./face.js").Face} face
     * @param {boolean} ready whether the machine is at rest
     * @param {boolean} busy whether the operator is at work
     */
    show(face, ready, busy) {
        [this.#face, this.#ready, this.#busy] = [face, ready, busy];
        const place = this.#place.value;
        if (ready && !busy) {
            if (!place.done && LESSONS[place.page].done?.(face, this.#firstDrum.value)) {
                this.#place.value = { ...place, done: true };
                this.#write();
            }
            if (inArithmetic(face) && this.#firstDrum.value !== face.drums[0]) this.#firstDrum.value = face.drums[0];
        }
        put(byId("guide-do"), "aria-disabled", busy);
        this.point();
    }

    /** Rings the controls that the open lesson asks for. */
    point() {
        const { page, done } = this.#place.value;
        const { targets } = LESSONS[page];
        const wanted = targets && !done && !byId("guide").hidden ? [...document.querySelectorAll(targets)] : [];
        for (const old of document.querySelectorAll(".wanted")) {
            if (!wanted.includes(old)) old.classList.remove("wanted");
        }
        for (const target of wanted) target.classList.toggle("wanted", true);
    }

    #write() {
        const { page, done } = this.#place.value;
        const { title, text, task = "", praise = "" } = LESSONS[page];
        say(byId("guide-page"), `Page ${page + 1} of ${LESSONS.length}`);
        say(byId("guide-title"), title);
        say(byId("guide-text"), text);
        say(byId("guide-task"), task);
        say(byId("guide-praise"), done ? `✓ ${praise}` : "");
        say(byId("guide-next"), page === 0 ? "Begin" : page + 1 < LESSONS.length ? "Next" : "Finish");
        byId("guide-next").classList.toggle("main", done || !task);
        const focused = document.activeElement;
        byId("guide-back").hidden = page === 0;
        byId("guide-do").hidden = !task || done;
        if (focused?.matches("#guide-back[hidden], #guide-do[hidden]")) byId("guide-next").focus();
        this.point();
    }
}
