// Measures the one-page emulator in Chromium, for benchmark.js. The page itself takes the times.

import assert from "node:assert/strict";
import { statSync } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";

import { click, launch, openPage } from "./both_browsers.js";
import { ADDRESS, PAGE, drumShows, openText, solve, textOf } from "./one_page.js";

const RUNS = 5;
const SUBTRACTIONS = 300;

/** Runs in the page, from before its own scripts. */
function watch() {
    const machineSeconds = () => document.getElementById("watch").textContent.split(":").reduce((sum, part) => sum * 60 + Number(part), 0);
    const seconds = () => performance.now() / 1000;
    const figures = (window.figures = {});
    const began = {};
    addEventListener("submit", () => (began.solving = [seconds(), machineSeconds()]), true);
    addEventListener("change", ({ target }) => target.id === "open-file" && (began.opening = seconds()), true);
    addEventListener("click", ({ target }) => target.id === "pause" && (began.pausing = seconds()), true);
    new MutationObserver(() => {
        const { ready, job } = document.body.dataset;
        if (ready === "true") figures.readySeconds ??= seconds();
        if (began.pausing && document.getElementById("pause").textContent === "Run") figures.pauseSeconds ??= seconds() - began.pausing;
        if (job === "finished") figures.solving ??= (machineSeconds() - began.solving[1]) / (seconds() - began.solving[0]);
        if (job === "none" && began.opening) figures.subtracting ??= machineSeconds() / (seconds() - began.opening);
    }).observe(document, { subtree: true, attributeFilter: ["data-ready", "data-job"], childList: true, characterData: true });
}

/** Each run has a new browser, which has compiled nothing yet. */
async function measure() {
    let close;
    try {
        const page = await openPage(await launch({ after: (chore) => (close = chore) }, "chromium"), "about:blank");
        const taken = (name) => page.waitForFunction((key) => window.figures[key], { polling: 100 }, name);
        await page.evaluateOnNewDocument(watch);
        await page.goto(ADDRESS);
        await taken("readySeconds");

        await solve(page, "assignment-7");
        await taken("solving");
        assert.match(await textOf(page, "#headline"), /total: /);

        await openText(page, "long.mitab", "tap sub-row 1\nwait ready\n".repeat(SUBTRACTIONS));
        await taken("subtracting");
        await drumShows(page, "1 1", (SUBTRACTIONS * 10) % 11);

        await solve(page, "transportation-5");
        await pause(100);
        await click(page, "#pause");
        await taken("pauseSeconds");
        assert.equal(await page.$eval("body", ({ dataset }) => dataset.job), "running", "the solve ended too soon to be paused");
        return await page.evaluate(() => window.figures);
    } finally {
        await close?.();
    }
}

/** Resolves to the page's size, and the median of each figure. */
export async function measurePage() {
    const runs = [];
    while (runs.length < RUNS) runs.push(await measure());
    const median = (name) => runs.map((run) => run[name]).sort((a, b) => a - b)[RUNS >> 1];
    return { bytes: statSync(PAGE).size, ...Object.fromEntries(Object.keys(runs[0]).map((name) => [name, median(name)])) };
}
