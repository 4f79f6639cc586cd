// Working the one-page emulator as a visitor would. MITAB_PAGE names it.

import { resolve } from "node:path";
import { pathToFileURL } from "node:url";

import { click, paste } from "./both_browsers.js";

export const PAGE = resolve(process.env.MITAB_PAGE ?? "build/mitab.html");
export const ADDRESS = pathToFileURL(PAGE).href;

/** Waits until the machine is drawn and at rest. */
export const ready = (page) => page.waitForSelector("body[data-ready=true]");
export const drumShows = (page, cell, value) => page.waitForSelector(`#front [data-cell="${cell}"][data-drum="${value}"]`);
export const drums = (page) => page.$$eval("#front .cell", (cells) => cells.map((cell) => Number(cell.dataset.drum)));
export const valueOf = (page, selector) => page.$eval(selector, (field) => field.value);
export const textOf = (page, selector) => page.$eval(selector, (element) => element.textContent);

/** Starts the operator on an example, flat out. */
export async function solve(page, example) {
    await paste(page, "#speed", "max");
    await click(page, "#desk-tabs [value=solve]");
    if (await page.$("#problem-form[hidden]")) await click(page, "#another");
    await paste(page, "#example", example);
    await click(page, "#problem-form .main");
}

/** Opens a file that holds this text, as File, Open does. */
export const openText = (page, name, text) => page.$eval("#open-file", (field, ...file) => {
    const chosen = new DataTransfer();
    chosen.items.add(new File([file[1]], file[0]));
    field.files = chosen.files;
    field.dispatchEvent(new Event("change", { bubbles: true }));
}, name, text);

/** The text of the file that a key offers. */
export function saved(page, selector) {
    return page.$eval(selector, (key) => new Promise((give) => {
        const { click: follow } = HTMLAnchorElement.prototype;
        const { createObjectURL } = URL;
        HTMLAnchorElement.prototype.click = () => (HTMLAnchorElement.prototype.click = follow);
        URL.createObjectURL = (file) => {
            URL.createObjectURL = createObjectURL;
            give(file.text());
            return createObjectURL(file);
        };
        key.click();
    }));
}
