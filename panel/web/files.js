// The File menu: opening a script or a session, and saving what was done.

import { byId, html, typed } from "./dom.js";

const SAVES = { script: "panel.mitab", session: "panel-session.json", vcd: "panel.vcd" };
const MOST_BYTES = 16 << 20;

/**
 * @param {string} name
 * @param {string} text
 */
export function download(name, text) {
    const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
    html("a", { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @param {import("./link.js").Link} link */
export function connectFiles(link) {
    const menu = typed("file-menu", HTMLDetailsElement);
    addEventListener("click", ({ target }) => {
        if (target instanceof Element && !target.closest("#file-menu summary")) menu.open = false;
    });
    menu.addEventListener("keydown", (event) => {
        if (event.key !== "Escape") return;
        menu.open = false;
        menu.querySelector("summary")?.focus();
    });
    for (const [route, name] of Object.entries(SAVES)) {
        byId(`save-${route}`).addEventListener("click", async () => {
            const text = await link.ask("GET", route);
            if (text !== undefined) download(name, text);
        });
    }

    /** @param {File | undefined} file */
    async function open(file) {
        if (!file) return;
        if (file.size > MOST_BYTES) {
            link.complain(`${file.name} is over ${MOST_BYTES >> 20} MiB, which is the most that the page opens.`);
            return;
        }
        const bytes = await file.arrayBuffer().catch(() => link.complain(`${file.name} cannot be read.`));
        const answer = bytes && (await link.ask("POST", "open", { name: file.name }, new Uint8Array(bytes)));
        if (answer) link.complain(`It opens where it stopped. ${JSON.parse(answer).notice}`);
    }
    const chooser = typed("open-file", HTMLInputElement);
    byId("open").addEventListener("click", () => chooser.click());
    chooser.addEventListener("change", async () => {
        await open(chooser.files?.[0]);
        chooser.value = ""; // so that the same file can be opened again
    });
}
