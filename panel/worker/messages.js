// What only the one-page build has to say: a message that waits to be read, and the licences.

import { byId, html, say, typed } from "../web/dom.js";

/**
 * @param {string} message
 * @param {Record<string, () => void>} choices a key for each
 */
export function announce(message, choices = {}) {
    say(byId("message-text"), message);
    byId("message-choices").replaceChildren(...Object.entries(choices).map(([name, choose]) => {
        const key = html("button", { class: "key", type: "button" }, name);
        key.addEventListener("click", choose);
        return key;
    }));
    const dialog = typed("message", HTMLDialogElement);
    if (!dialog.open) dialog.showModal();
}

/** @param {string} message is taken down, if it is still on show */
export function withdraw(message) {
    if (byId("message-text").textContent === message) typed("message", HTMLDialogElement).close();
}

export function connectLicences() {
    byId("show-licences").addEventListener("click", () => typed("licences", HTMLDialogElement).showModal());
    // The panel's one-letter keys are not for behind a dialog.
    for (const dialog of document.querySelectorAll("dialog.slip")) {
        dialog.addEventListener("keydown", (event) => event.stopPropagation());
    }
}
