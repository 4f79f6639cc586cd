// The Chromium on the PATH, driven by playwright-core.

import assert from "node:assert/strict";
import { after, before, describe } from "node:test";

import { chromium } from "playwright-core";

import { CHROMIUM_FLAGS, findProgram } from "./both_browsers.js";
import { PATIENCE_MS, Panel } from "./support.js";

const launch = () => chromium.launch({ executablePath: findProgram("chromium"), args: CHROMIUM_FLAGS });

let browser;

/** Declares tests that share one browser. */
export function inBrowser(name, tests) {
    describe(name, () => {
        before(async () => (browser = await launch()));
        after(() => browser.close());
        tests();
    });
}

/** Opens a page, and fails the test if it throws or fetches from anywhere but `address`. */
export async function visit(t, address, options = {}) {
    const context = await browser.newContext({
        viewport: { width: 1366, height: 768 }, reducedMotion: "reduce", ...options,
    });
    const faults = [];
    t.after(async () => {
        await context.close();
        assert.deepEqual(faults, []);
    });
    context.setDefaultTimeout(PATIENCE_MS);
    context.on("weberror", (thrown) => faults.push(thrown.error().stack));
    context.on("request", (request) => {
        if (!request.url().replace("blob:", "").startsWith(address)) faults.push(request.url());
    });
    const page = await context.newPage();
    await page.goto(address);
    await page.locator("#front [data-drum], #fittings [data-state]").filter({ visible: true }).first().waitFor();
    return page;
}

/** Starts a panel at a speed, and opens its page. */
export async function open(t, speed = "max", options = {}) {
    const panel = await Panel.start(t);
    await panel.post(`clock?speed=${speed}`);
    return { panel, page: await visit(t, panel.address, options) };
}

export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

export async function centreOf(locator) {
    const { x, y, width, height } = await locator.boundingBox();
    return [x + width / 2, y + height / 2];
}

/** Those of the elements whose content is too large for them. */
export const overflowing = (page, selector) => page.locator(selector).evaluateAll((all) =>
    all.filter((e) => e.scrollWidth > e.clientWidth + 1 || e.scrollHeight > e.clientHeight + 1)
        .map((e) => e.id || e.className || e.tagName));

export const cell = (page, row, column) => page.locator(`#front [data-cell="${row} ${column}"]`);
export const button = (page, name) => page.locator(`#front [data-button="${name}"]`);

/** Waits until the page has something that matches. */
export const sees = (page, selector) => page.locator(selector).first().waitFor({ state: "attached" });
export const drumShows = (page, row, column, value) =>
    sees(page, `#front [data-cell="${row} ${column}"][data-drum="${value}"]`);
export const ready = (page) => sees(page, "body[data-ready=true]:not(:has(.push[aria-pressed=true]))");
export const pilotIs = (page, name, lit) => sees(page, `[data-pilot=${name}][data-lit=${lit}]`);

/** The drums on show, row by row. */
export const drums = (page) =>
    page.locator("#front .cell").evaluateAll((cells) => cells.map((c) => Number(c.dataset.drum)));
