// Share: the session, with what lies on the desk, as a link or a file. docs/web.md gives the format.

import { byId, say, typed } from "../web/dom.js";
import { download } from "../web/files.js";
import { kept } from "../web/kept.js";
import { announce } from "./messages.js";
import { pack, unpack } from "./packing.js";

/** Browsers take far more, but mail and chat programs begin to cut a link. */
const LONGEST_LINK = 8000;
/** In the order of filling in: choosing an example replaces the problem. */
const FIELDS = ["example", "problem", "read-as", "method", "maximize", "quick-setup", "wiring-text", "zoom", "timebase"];
const TABS = ["side-tabs", "desk-tabs"];

/** @param {string} id */
const fieldOf = (id) => /** @type {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} */ (byId(id));
/**
 * @param {Element} field
 * @returns {field is HTMLInputElement}
 */
const isBox = (field) => field instanceof HTMLInputElement && field.type === "checkbox";
/** @param {string} id */
const tabsOf = (id) => [...byId(id).querySelectorAll("button")];

function readDesk() {
    /** @type {Record<string, string | boolean | undefined>} */
    const desk = {};
    for (const id of FIELDS) {
        const field = fieldOf(id);
        desk[id] = isBox(field) ? field.checked : field.value;
    }
    // A wiring that has been built is in the session.
    if (!kept("wiring", { unbuilt: false }).value.unbuilt) delete desk["wiring-text"];
    for (const id of TABS) desk[id] = tabsOf(id).find((tab) => tab.getAttribute("aria-pressed") === "true")?.value;
    return desk;
}

/**
 * Fills in the desk as a visitor would, so a link can do nothing that typing could not.
 * @param {string} shared
 */
export function furnishDesk(shared) {
    let desk;
    try {
        desk = JSON.parse(shared).desk ?? {};
    } catch {
        return; // it is a script
    }
    for (const id of FIELDS) {
        const [field, value] = [fieldOf(id), desk[id]];
        const key = isBox(field) ? "checked" : "value";
        const old = Reflect.get(field, key);
        if (typeof value !== typeof old || value === old) continue;
        if (field instanceof HTMLSelectElement && ![...field.options].some((option) => option.value === value)) continue;
        Reflect.set(field, key, value);
        field.dispatchEvent(new Event("input", { bubbles: true }));
    }
    for (const id of TABS) tabsOf(id).find((tab) => tab.value === desk[id] && !tab.hidden)?.click();
}

/** @param {import("./line.js").Line} line */
export function connectShare(line) {
    const field = typed("share-link", HTMLTextAreaElement);
    let shared = "";
    byId("share").addEventListener("click", async () => {
        shared = JSON.stringify({ ...JSON.parse(await line.session()), desk: readDesk() });
        const link = `${location.href.split("#")[0]}#${await pack(shared)}`;
        const fits = link.length <= LONGEST_LINK;
        field.value = fits ? link : "";
        byId("share-as-link").hidden = byId("share-copy").hidden = !fits;
        byId("share-too-long").hidden = fits;
        byId("share-from-disk").hidden = location.protocol !== "file:";
        say(byId("share-copied"), "");
        typed("sharing", HTMLDialogElement).showModal();
        field.select();
    });
    byId("share-copy").addEventListener("click", async () => {
        field.select();
        try {
            await navigator.clipboard.writeText(field.value);
            say(byId("share-copied"), "Copied.");
        } catch {
            say(byId("share-copied"), "It is selected: copy it with your keyboard or menu.");
        }
    });
    byId("share-file").addEventListener("click", () => download("shared-session.json", `${shared}\n`));
}

/** Left in the address, a link would undo all later work at the next reload. */
export function forgetLink() {
    if (location.hash) history.replaceState(null, "", location.href.split("#")[0]);
}

/** Resolves when the page has first drawn a machine, and so has a desk. */
function drawn() {
    return new Promise((resolve) => {
        new MutationObserver(resolve).observe(document.body, { attributeFilter: ["data-job"] });
    });
}

/**
 * Opens the link in the address now, and any that is put there later.
 * @param {import("./line.js").Line} line
 */
export function followLinks(line) {
    const follow = async () => {
        const { hash } = location;
        if (!hash) return;
        try {
            const shared = await unpack(hash.slice(1));
            const refusal = await line.open("its session", shared);
            if (refusal) throw new Error(refusal);
            furnishDesk(shared);
        } catch (error) {
            const cause = /** @type {Error} */ (error).message.replace(/\.$/, "");
            announce(`The link cannot be opened: ${cause}. The machine is as it was.`);
        }
        if (location.hash === hash) forgetLink();
    };
    let followed = drawn().then(follow);
    addEventListener("hashchange", () => (followed = followed.then(follow)));
}
