// Debian's Chromium and Firefox, driven alike by puppeteer-core. Playwright cannot drive that Firefox.

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

import puppeteer from "puppeteer-core";

import { PATIENCE_MS, until } from "./support.js";

export const CHROMIUM_FLAGS = ["--disable-gpu", "--disable-quic", "--no-first-run",
    "--disable-background-networking", "--disable-component-update", "--disable-sync"];

/** Puppeteer turns off updates and telemetry. These stop the rest of what Firefox would fetch. */
const QUIET_FIREFOX = {
    "app.normandy.enabled": false,
    "browser.region.network.url": "",
    "browser.region.update.enabled": false,
    "browser.safebrowsing.downloads.remote.enabled": false,
    "browser.topsites.contile.enabled": false,
    "dom.push.connection.enabled": false,
    "extensions.blocklist.enabled": false,
    "extensions.systemAddon.update.enabled": false,
    "media.gmp-manager.updateEnabled": false,
    "network.captive-portal-service.enabled": false,
    "network.connectivity-service.enabled": false,
    "network.dns.disabled": true,
    "network.trr.mode": 5,
};

/** The path of the first of these programs that is on the PATH. */
export function findProgram(...names) {
    const folders = process.env.PATH.split(delimiter);
    const path = names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
    assert.ok(path, `these tests need ${names[0]} on the PATH`);
    return path;
}

/** Starts "chromium" or "firefox", with a new profile, until the test ends. */
export async function launch(t, name) {
    const own = name === "firefox"
        ? { browser: "firefox", executablePath: findProgram("firefox-esr", "firefox"), extraPrefsFirefox: QUIET_FIREFOX }
        : { executablePath: findProgram("chromium"), args: [...CHROMIUM_FLAGS, ...(process.getuid?.() === 0 ? ["--no-sandbox"] : [])] };
    const browser = await puppeteer.launch({ ...own, timeout: 2 * PATIENCE_MS, defaultViewport: { width: 1366, height: 768 } });
    t.after(() => browser.close());
    return browser;
}

/** Opens a page. What it throws gathers in `page.thrown`, for the test to check at its end. */
export async function openPage(browser, address) {
    const page = await browser.newPage();
    page.setDefaultTimeout(PATIENCE_MS);
    page.thrown = [];
    page.on("pageerror", (error) => page.thrown.push(error.message));
    await page.goto(address);
    return page;
}

/**
 * Waits until a function is true in the page. Puppeteer's own waits, for a function or for a key
 * to be enabled, use `eval`, which the page's policy forbids even to them in Firefox 140.
 */
export const holds = (page, test, ...args) => until(() => page.evaluate(test, ...args), `${test} of ${args}`);

/** Clicks what matches, once it is there and enabled. */
export async function click(page, selector) {
    await until(() => page.$$eval(selector, ([key]) => key && !key.disabled), `${selector} is there and enabled`);
    await page.locator(selector).setWaitForEnabled(false).click();
}

/** Replaces a field's text, as a paste does. */
export const paste = (page, selector, text) => page.$eval(selector, (field, value) => {
    field.value = value;
    field.dispatchEvent(new Event("input", { bubbles: true }));
}, text);

/** Waits until an element that matches holds these words. */
export const reads = (page, selector, words) => holds(page,
    (where, what) => [...document.querySelectorAll(where)].some((e) => e.textContent.includes(what)),
    selector, words);
