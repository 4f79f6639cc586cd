// The table that `./run benchmark` prints for the web page and the live panel. It is no test.

import { measurePanel } from "./measure_panel.js";
import { measurePage } from "./measure_web.js";

const page = await measurePage();
const panel = await measurePanel();

const atMost = (must) => [must, (value) => value <= must];
const atLeast = (must) => [must, (value) => value >= must];
const figures = [
    ["web page, size", page.bytes / 1e6, "MB", ...atMost(5)],
    ["web page, from opening to ready", page.readySeconds, "s", ...atMost(2)],
    ["web page, subtractions against real time", page.subtracting, "times faster", ...atLeast(100)],
    ["web page, assignment-7 against real time", page.solving, "times faster", ...atLeast(100)],
    ["web page, answer to Pause while flat out", page.pauseSeconds, "s"],
    ...panel,
];

const missed = ([, value, , , meets]) => meets !== undefined && !meets(value);
const rows = [["work", "measured", "must", ""], ...figures.map((figure) => {
    const [work, value, unit, must] = figure;
    return [work, `${value >= 100 ? value.toFixed(0) : value.toPrecision(3)} ${unit}`,
        `${must ?? ""}`, must === undefined ? "" : missed(figure) ? "MISSED" : "met"];
})];
const width = (column) => Math.max(...rows.map((row) => row[column].length));
for (const row of rows) console.log(row.map((text, column) => text.padEnd(width(column))).join("  ").trimEnd());
process.exitCode = figures.some(missed) ? 1 : 0;
