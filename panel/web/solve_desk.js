// The desk where a problem is chosen, and its solution followed.

import { byId, html, say, typed } from "./dom.js";
import { kept } from "./kept.js";
import { Notes, splitWarnings } from "./notes.js";

const MOST_NOTES = 500;
const STATUS = {
    none: "",
    running: "The operator is at the machine.",
    finished: "The operator has finished.",
    abandoned: "You have taken over. The board is as the operator left it.",
};

export class SolveDesk {
    #notes = new Notes();
    #number = -1;
    #editing = kept("editing", true);
    /** @type {import("./link.js").Job | undefined} */
    #job;

    /**
     * @param {import("./link.js").Link} link
     * @param {import("./link.js").Catalogue} catalogue any machine's
     */
    constructor(link, { examples, methods }) {
        const example = typed("example", HTMLSelectElement);
        const problem = typed("problem", HTMLTextAreaElement);
        const method = typed("method", HTMLSelectElement);
        const readAs = typed("read-as", HTMLInputElement);
        const boxes = ["maximize", "quick-setup"].map((id) => typed(id, HTMLInputElement));
        example.append(...examples.map(({ name }) => html("option", {}, name)));
        method.append(...methods.map(({ name }) => html("option", {}, name)));

        const draft = kept("draft", {
            values: [examples[0].name, examples[0].text, methods[0].name, ""],
            ticks: [false, true],
        });
        const fields = [example, problem, method, readAs];
        fields.forEach((field, i) => (field.value = draft.value.values[i] ?? ""));
        boxes.forEach((box, i) => (box.checked = draft.value.ticks[i]));
        const describe = () => {
            const chosen = examples[example.selectedIndex - 1];
            say(byId("example-note"), chosen ? `In the 1958 report: ${chosen.description}` : "");
            say(byId("method-note"), methods[method.selectedIndex]?.description ?? "");
            say(byId("problem-error"), "");
        };
        describe();

        // Until now it would have taken text and clicks, and lost them.
        const form = byId("problem-form");
        form.hidden = false;
        form.addEventListener("input", (event) => {
            if (event.target === problem) example.value = "";
            if (event.target === example) {
                const chosen = examples.find(({ name }) => name === example.value);
                problem.value = chosen?.text ?? "";
                readAs.value = "";
                boxes[0].checked = chosen?.maximize ?? false;
            }
            draft.value = { values: fields.map((f) => f.value), ticks: boxes.map((b) => b.checked) };
            describe();
        });
        form.addEventListener("submit", (event) => {
            event.preventDefault();
            const query = {
                name: example.value || "Your problem",
                method: method.value,
                maximize: boxes[0].checked,
                quick_setup: boxes[1].checked,
                ...(readAs.value && { read_as: readAs.value }),
            };
            say(byId("problem-error"), "");
            link.post("solve", query, problem.value, (error) => say(byId("problem-error"), error));
        });
        byId("next-step").addEventListener("click", () => link.post("step", { to: "note" }));
        byId("take-over").addEventListener("click", () => link.post("take-over"));
        byId("another").addEventListener("click", () => {
            this.#editing.value = true;
            this.#lay();
        });
    }

    /**
     * @param {import("./link.js").Frame} frame
     * @param {boolean} first
     */
    take({ job, notes, whole }, first) {
        if (whole) this.#notes.clear();
        if (job) {
            if ((!first && job.number !== this.#number) || job.status === "running") {
                this.#editing.value = false;
            }
            this.#number = job.number;
            this.#job = job;
            say(byId("job-title"), job.title);
            // The result repeats it.
            const { warnings, rest } = splitWarnings(job.result ? "" : job.reading);
            byId("job-reading").replaceChildren(...warnings, ...(rest ? [rest] : []));
            say(byId("job-status"), STATUS[job.status]);
            this.#notes.conclude(job);
            this.#lay();
        }
        if (!notes && !job) return;
        const { list } = this.#notes;
        this.#notes.add(notes ?? []);
        while (list.childElementCount > MOST_NOTES) list.firstElementChild?.remove();
        this.#notes.pointAt(list.lastElementChild);
    }

    #lay() {
        const running = this.#job?.status === "running";
        const editing = !running && (this.#editing.value || !this.#job?.rows);
        const focused = byId("solve").contains(document.activeElement) ? document.activeElement : null;
        byId("problem-form").hidden = !editing;
        byId("job").hidden = editing;
        byId("next-step").hidden = byId("take-over").hidden = !running;
        byId("previous-step").hidden = !this.#job?.rows;
        byId("another").hidden = running;
        // The keyboard must not be left on a key that has gone.
        if (focused?.closest("[hidden]")) byId(editing ? "example" : running ? "next-step" : "another").focus();
    }
}
