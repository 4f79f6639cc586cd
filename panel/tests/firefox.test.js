// The main path, in the Firefox on the PATH.

import assert from "node:assert/strict";
import { test } from "node:test";

import { click, launch, openPage, paste, reads } from "./both_browsers.js";
import { LAMP_CIRCUIT, Panel, sample } from "./support.js";

test("Firefox subtracts, steps back, solves, opens a script and edits a wiring", async (t) => {
    const panel = await Panel.start(t, "--speed=100");
    const page = await openPage(await launch(t, "firefox"), panel.address);
    const drum = (cell, value) => page.waitForSelector(`#front [data-cell="${cell}"][data-drum="${value}"]`);

    await drum("2 1", 0);
    await click(page, '#front [data-button="sub-row 2"]');
    await drum("2 20", 10);
    await click(page, "#undo");
    await drum("2 20", 0);

    await click(page, "#desk-tabs [value=solve]");
    await paste(page, "#problem", ",Oven,Mixer\nAnn,1,5\nBob,4,2\n");
    await click(page, "#problem-form .main");
    await reads(page, "#headline", "Least total: 3");
    await reads(page, "#front .line-name", "Mixer");
    await page.keyboard.press("PageUp");
    await page.waitForSelector("body[data-job=running]");

    await (await page.$("#open-file")).uploadFile(sample("release-1.0.mitab"));
    await page.waitForSelector("body[data-job=none]");
    await click(page, "#side-tabs [value=chassis]");
    await reads(page, "#knobs", "0.45");

    await click(page, "#desk-tabs [value=bench]");
    await paste(page, "#wiring-text", LAMP_CIRCUIT.replace("relay k", "relai k"));
    await click(page, "#build");
    await reads(page, "#wiring-remarks", "Line 5");
    await paste(page, "#wiring-text", LAMP_CIRCUIT);
    await click(page, "#build");
    await click(page, "#pause");
    await page.locator("#fittings .push").hover();
    await page.mouse.down();
    await panel.post("clock?paused=false");
    await page.waitForSelector('#fittings [data-fitting=done][data-state="1"]');
    assert.deepEqual(page.thrown, []);
});
