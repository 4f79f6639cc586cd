// Times the one-page emulator in Chromium, for the benchmark. It prints two medians on one line:
// the seconds from opening the file to a machine that is drawn and ready, each in a new browser,
// and how many times faster than real time the page solves assignment-7 flat out.

import { launch, openPage } from "./both_browsers.js";
import { ADDRESS, solve } from "./one_page.js";

const RUNS = Number(process.argv[2] ?? 5);

/** Runs in the page, from before its own scripts. */
function watch() {
    const machineSeconds = () => document.getElementById("watch").textContent.split(":").reduce((sum, part) => sum * 60 + Number(part), 0);
    let start;
    addEventListener("submit", () => (start = [performance.now(), machineSeconds()]), true);
    new MutationObserver(() => {
        const { ready, job } = document.body.dataset;
        if (ready === "true") window.readySeconds ??= performance.now() / 1000;
        if (job === "finished") window.speed ??= (machineSeconds() - start[1]) / ((performance.now() - start[0]) / 1000);
    }).observe(document, { subtree: true, attributeFilter: ["data-ready", "data-job"] });
}

async function measure() {
    let close;
    try {
        const page = await openPage(await launch({ after: (chore) => (close = chore) }, "chromium"), "about:blank");
        const figure = async (name) => (await page.waitForFunction((key) => window[key], { polling: 100 }, name)).jsonValue();
        await page.evaluateOnNewDocument(watch);
        await page.goto(ADDRESS);
        const seconds = await figure("readySeconds");
        await solve(page, "assignment-7");
        const speed = await figure("speed");
        if (!(await page.$eval("#headline", ({ textContent }) => textContent.includes("total: ")))) throw new Error("the solve failed");
        return [seconds, speed];
    } finally {
        await close?.();
    }
}

const runs = [];
while (runs.length < RUNS) runs.push(await measure());
const median = (index) => runs.map((run) => run[index]).sort((a, b) => a - b)[RUNS >> 1];
console.log(median(0).toFixed(3), median(1).toFixed(0));
