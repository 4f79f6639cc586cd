// Measures the figures in docs/performance.md. It is no test: it prints them, in a minute or two.

import { readFileSync, statSync } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";

import { Panel, example, mitab, scratch } from "./support.js";

const SOLVES = 20;
const REST_S = 30;
const TICKS_PER_S = 100;

const chores = [];
const t = { after: (chore) => chores.push(chore) };
process.on("exit", () => chores.forEach((chore) => chore()));

const path = scratch(t);
for (const name of ["assignment-7", "transportation-5"]) {
    mitab(["solve", "--example", name, "--html", path(name)]);
    console.log(`replay of ${name}: ${statSync(path(name)).size} bytes`);
}

const panel = await Panel.start(t);
const own = (file) => readFileSync(`/proc/${panel.process.pid}/${file}`, "utf8");
const memory = () => `${(own("status").match(/VmRSS:\s*(\d+)/)[1] / 1024).toFixed(1)} MiB`;
const ticks = () => own("stat").split(" ").slice(13, 15).reduce((sum, field) => sum + Number(field), 0);
(await panel.open("GET", "/api/events")).on("error", () => {}).resume();

const before = ticks();
await pause(REST_S * 1000);
console.log(`at rest: ${((100 * (ticks() - before)) / TICKS_PER_S / REST_S).toFixed(2)}% of a core, ${memory()}`);

await panel.post("clock?speed=max");
for (let solve = 1; solve <= SOLVES; ++solve) {
    await panel.post("solve", example("assignment-7"));
    const { clock } = await panel.when(({ job }) => job.status === "finished");
    if (solve === 1 || solve === SOLVES) {
        const start = ticks();
        await panel.post("back?to=note");
        const spent = (ticks() - start) / TICKS_PER_S;
        console.log(`after ${solve} solves, ${(clock.time_s / 3600).toFixed(1)} simulated hours: ${memory()}; ` +
            `a step back takes ${spent.toFixed(2)} s of processor time`);
    }
}
process.exit();
