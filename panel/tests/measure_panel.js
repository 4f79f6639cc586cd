// Measures `mitab panel` and its replays, for benchmark.js.

import { readFileSync, statSync } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";

import { Panel, example, finished, mitab, scratch } from "./support.js";

const SOLVES = 10;
const REST_S = 15;
const TICKS_PER_S = 100;

async function measure(t) {
    const figures = [];
    const replay = scratch(t)("replay.html");
    mitab(["solve", "--example", "assignment-7", "--html", replay]);
    figures.push(["replay of assignment-7, size", statSync(replay).size / 1e6, "MB"]);

    const panel = await Panel.start(t);
    const own = (file) => readFileSync(`/proc/${panel.process.pid}/${file}`, "utf8");
    const megabytes = () => own("status").match(/VmRSS:\s*(\d+)/)[1] / 1024;
    const spent = () => own("stat").split(" ").slice(13, 15).reduce((sum, field) => sum + Number(field), 0) / TICKS_PER_S;
    (await panel.open("GET", "/api/events")).on("error", () => {}).resume();

    const before = spent();
    await pause(REST_S * 1000);
    figures.push(["panel at rest", (100 * (spent() - before)) / REST_S, "% of a core"],
        ["panel at rest, memory", megabytes(), "MB"]);

    await panel.post("clock?speed=max");
    for (let solve = 1; solve <= SOLVES; ++solve) {
        await panel.post("solve", example("assignment-7"));
        await panel.when(finished);
        if (solve !== 1 && solve !== SOLVES) continue;
        const start = performance.now();
        await panel.post("back?to=note");
        const after = `panel after solving assignment-7 ${solve === 1 ? "once" : `${solve} times`}`;
        figures.push([`${after}, a step back`, (performance.now() - start) / 1000, "s"],
            [`${after}, memory`, megabytes(), "MB"]);
    }
    return figures;
}

/** Resolves to rows of a name, a figure and its unit. */
export async function measurePanel() {
    const chores = [];
    try {
        return await measure({ after: (chore) => chores.push(chore) });
    } finally {
        for (const chore of chores) chore();
    }
}
