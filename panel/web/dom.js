// Building pages without markup, so that a user's text always stays text.

/** @typedef {Record<string, string | number>} Attributes */

/**
 * @template {Element} E
 * @param {E} element
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 */
function furnish(element, attributes, children) {
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, `${value}`);
    element.append(...children);
    return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {...(Node | string)} children
 */
export function html(tag, attributes = {}, ...children) {
    return furnish(document.createElement(tag), attributes, children);
}

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {...(Node | string)} children
 */
export function svg(tag, attributes = {}, ...children) {
    const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
    return furnish(element, attributes, children);
}

/**
 * @template {HTMLElement} E
 * @param {string} id
 * @param {new () => E} type
 */
export function typed(id, type) {
    const element = document.getElementById(id);
    if (!(element instanceof type)) throw new Error(`the page lacks #${id}`);
    return element;
}

/** @param {string} id */
export function byId(id) {
    return typed(id, HTMLElement);
}

/**
 * Sets an attribute only if it differs, which spares the browser a new layout.
 * @param {Element} element
 * @param {string} name
 * @param {string | number | boolean} value
 */
export function put(element, name, value) {
    if (element.getAttribute(name) !== `${value}`) element.setAttribute(name, `${value}`);
}

/**
 * @param {Element} element
 * @param {string} text
 */
export function say(element, text) {
    if (element.textContent !== text) element.textContent = text;
}

/**
 * Makes a key that stays down until it is pressed again.
 * @param {HTMLElement} key
 * @param {(down: boolean) => void} changed
 */
export function onToggle(key, changed) {
    key.addEventListener("click", () => {
        const down = key.getAttribute("aria-pressed") !== "true";
        put(key, "aria-pressed", down);
        changed(down);
    });
}

/**
 * Whether a key press is meant for the page, and not for a field or the browser.
 * @param {KeyboardEvent} event
 */
export function isShortcut(event) {
    const typing = event.target instanceof Element &&
        event.target.matches("textarea, input:not([type=range], [type=checkbox])");
    const listKey = event.target instanceof HTMLSelectElement && event.key.startsWith("Arrow");
    return !(typing || listKey || event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey);
}

/** @param {Record<string, string>} buttons the id of the button that each key, in lower case, presses */
export function onKeys(buttons) {
    addEventListener("keydown", (event) => {
        const id = isShortcut(event) && buttons[event.key.toLowerCase()];
        if (!id || byId(id).hidden) return;
        event.preventDefault();
        byId(id).click();
    });
}

/**
 * The numbers 1 to `last`.
 * @param {number} last
 */
export function upTo(last) {
    return Array.from({ length: last }, (_, index) => index + 1);
}

/**
 * @param {number} value
 * @param {number} low
 * @param {number} high
 */
export function clamp(value, low, high) {
    return Math.min(high, Math.max(low, value));
}

/**
 * Minutes and seconds, as on a stop watch.
 * @param {number} seconds
 * @param {number} decimals
 */
export function stopwatch(seconds, decimals) {
    const rounded = Number(seconds.toFixed(decimals));
    const rest = rounded % 60;
    return `${Math.floor(rounded / 60)}:${rest < 10 ? "0" : ""}${rest.toFixed(decimals)}`;
}
