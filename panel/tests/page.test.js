import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { it } from "node:test";

import {
    button, cell, centreOf, drumShows, drums, inBrowser, open, overflowing, pilotIs, press, ready, sees, visit,
} from "./browser.js";
import { NAMED_PROBLEM, NAMES, mitab, until } from "./support.js";

const held = (page, count) => until(async () => (await page.locator("#front .push[aria-pressed=true]").count()) === count);

inBrowser("the face", () => {
    it("dials a number that is clicked, typed or dragged", async (t) => {
        const { page } = await open(t);
        await cell(page, 2, 3).locator(".drum").click();
        await press(page, "Dial 4");
        await drumShows(page, 2, 3, 4);
        await ready(page);
        await page.keyboard.press("3");
        await drumShows(page, 2, 3, 7);
        await ready(page);

        // Hole 5, let go when it has come as far as a 2 would.
        const [x, y] = await centreOf(page.locator(".dial"));
        const [holeX, holeY] = await centreOf(page.getByLabel("Dial 5"));
        const radius = Math.hypot(holeX - x, holeY - y);
        await page.mouse.move(holeX, holeY);
        await page.mouse.down();
        for (const degrees of [35, 70, 103]) {
            const angle = Math.atan2(holeY - y, holeX - x) + (degrees * Math.PI) / 180;
            await page.mouse.move(x + radius * Math.cos(angle), y + radius * Math.sin(angle));
        }
        await page.mouse.up();
        await drumShows(page, 2, 3, 9);
        assert.equal((await drums(page)).filter((value) => value !== 0).length, 1);
    });

    it("subtracts pulse by pulse, with sound, and resets only when the button is let go", async (t) => {
        const { panel, page } = await open(t, 1);
        await page.evaluate(() => {
            const { start } = AudioBufferSourceNode.prototype;
            window.sounds = 0;
            AudioBufferSourceNode.prototype.start = function (time) {
                window.sounds += 1;
                start.call(this, time);
            };
        });
        await press(page, "Pause");
        await button(page, "sub-row 3").hover();
        await page.mouse.down();
        await sees(page, '[data-button="sub-row 3"][aria-pressed=true]');
        await until(async () => {
            await panel.post("step?to=event");
            return (await panel.state()).face.drums[59] === 1;
        });
        await drumShows(page, 3, 20, 1);
        await pilotIs(page, "sub_in_progress", true);
        await panel.post("clock?paused=false");
        await drumShows(page, 3, 20, 10);
        await pilotIs(page, "sub_in_progress", false);

        const { clock } = await panel.state();
        const waiting = await panel.when((state) => state.clock.time_s > clock.time_s + 0.5);
        assert.equal(waiting.chassis.probes.step_position, 19);
        assert.equal(await page.locator("[data-pilot=reset]").getAttribute("data-lit"), "false");
        await page.mouse.up();
        await pilotIs(page, "reset", true);
        assert.deepEqual(await drums(page), Array.from({ length: 400 }, (_, i) => (i >= 40 && i < 60 ? 10 : 0)));

        await press(page, "Sound on");
        const sounds = await page.evaluate(() => window.sounds);
        assert.ok(sounds > 0);
        await button(page, "add-row 1").click();
        await drumShows(page, 1, 1, 1);
        assert.equal(await page.evaluate(() => window.sounds), sounds);
    });

    it("works from the keyboard, with several buttons held", async (t) => {
        const { page } = await open(t);
        await page.locator("#lecture").focus();
        for (const key of ["Tab", "ArrowDown", "ArrowRight", "w", "r", "Shift+C", "e"]) {
            await page.keyboard.press(key);
        }
        await sees(page, '[aria-label="Row 2, column 2: 0 and 1 eraser of 11, worth 11, switch at arithmetic, white light"]');
        await sees(page, '[aria-label="Bar of row 2: silver, covered"]');
        await sees(page, '[aria-label="Bar of column 2: red, set off"]');
        await page.keyboard.down("-");
        await page.keyboard.down("v");
        await held(page, 2);
        await page.keyboard.up("v");
        await page.keyboard.up("-");
        await held(page, 0);
        await drumShows(page, 2, 1, 10);
        await page.keyboard.press("Tab");
        await page.keyboard.press("Space");
        await pilotIs(page, "transportation", true);
    });

    it("holds a button under each finger of a touch screen", async (t) => {
        const { page } = await open(t, "max", { hasTouch: true });
        const screen = await page.context().newCDPSession(page);
        const touchPoints = [];
        for (const name of ["add-row 1", "add-row 3"]) {
            const [x, y] = await centreOf(button(page, name));
            touchPoints.push({ x, y, id: touchPoints.length });
        }
        await screen.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints });
        await held(page, 2);
        await screen.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
        await held(page, 0);
    });

    it("fits a laptop and a projector without scrolling", async (t) => {
        const { page } = await open(t);
        for (const [width, height] of [[1024, 768], [1366, 650], [1440, 900], [1920, 1080]]) {
            await page.setViewportSize({ width, height });
            for (const side of ["Front", "Sub-chassis"]) {
                await press(page, side);
                assert.deepEqual(await overflowing(page, "html, .top, .stage, #front, #chassis, #scope, #control-panel"), [],
                    `${side} at ${width} x ${height}`);
            }
        }
    });
});

inBrowser("the desk", () => {
    it("solves an example step by step, through a reload and in two tabs", async (t) => {
        const { panel, page } = await open(t, 0.01);
        await press(page, "Solve");
        await page.getByLabel("Example").selectOption("assignment-2");
        await press(page, "Solve it on the machine");
        await page.locator("#notes [aria-current]", { hasText: "Preliminaries" }).waitFor();
        await press(page, "Pause");
        const { notes } = await panel.when(({ clock }) => clock.paused);
        await page.locator("#speed").selectOption("max");
        await press(page, "Next step");
        const first = await panel.when((state) => state.clock.paused && state.notes.length > notes.length);
        assert.equal(first.notes.length, notes.length + 1);
        await page.reload();
        await page.locator("#notes [aria-current]", { hasText: first.notes.at(-1).sentence }).waitFor();
        assert.equal(await page.locator("#notes li").count(), first.notes.length);
        await page.setViewportSize({ width: 1024, height: 560 });
        await until(() => page.locator("#notes [aria-current]").evaluate((item) =>
            item.getBoundingClientRect().bottom <= item.parentElement.getBoundingClientRect().bottom));
        await Promise.all([page.getByText("Take over first").waitFor(), button(page, "add-row 1").click()]);

        const other = await visit(t, panel.address);
        await press(other, "Run");
        await sees(other, "body[data-job=finished]");
        await sees(page, "body[data-job=finished]");
        const { total } = JSON.parse(mitab(["solve", "--example", "assignment-2", "--json"]).stdout);
        assert.equal(await page.locator("#headline").innerText(), `Least total: ${total}`);
        assert.deepEqual(await drums(other), await drums(page));

        await page.getByLabel("Show").selectOption("20 × 20");
        await page.getByText("File", { exact: true }).click();
        const [download] = await Promise.all([page.waitForEvent("download"), page.locator("#save-script").click()]);
        const replayed = mitab(["run", "-", "--json"], readFileSync(await download.path()));
        assert.deepEqual(JSON.parse(replayed.stdout).drums.flat(), await drums(page));
    });

    it("explains a bad paste, shows names as text, and lets a visitor take over", async (t) => {
        const { panel, page } = await open(t);
        await press(page, "Solve");
        await page.getByLabel("The problem").fill("1,2\n3,oops");
        await press(page, "Solve it on the machine");
        await page.locator("#problem-error", { hasText: "line 2" }).waitFor();
        await page.getByLabel("The problem").fill(NAMED_PROBLEM);
        await page.reload();
        await press(page, "Solve it on the machine");
        for (const name of NAMES) await page.locator("#result", { hasText: name }).waitFor();
        assert.equal(await page.locator("#result :not(p, pre)").count(), 0);

        await panel.post("clock?speed=0.01");
        await press(page, "Another problem");
        await press(page, "Solve it on the machine");
        await press(page, "Take over");
        await page.getByText("You have taken over").waitFor();
        await cell(page, 1, 1).locator(".lamp.green").click();
        await sees(page, '[data-cell="1 1"][data-lamp=green]');
    });

    it("leads a newcomer through the guide", async (t) => {
        const { page } = await open(t);
        const tap = async (name, row, column, value) => {
            await button(page, name).click();
            await drumShows(page, row, column, value);
            await ready(page);
        };
        const lessons = [
            () => tap("add-row 1", 1, 1, 1),
            () => tap("sub-row 1", 1, 1, 0),
            async () => {
                await cell(page, 1, 1).locator(".drum").click();
                await press(page, "Dial 3");
                await drumShows(page, 1, 1, 3);
                await cell(page, 1, 1).locator(".drum").click();
            },
            () => press(page, "Do it for me"),
            async () => {
                for (const [column, value] of [[1, 2], [2, 0], [3, 3]]) {
                    await tap(`column ${column}`, 1, column, value);
                }
            },
            () => tap("sub-row 3", 3, 3, 0),
            async () => {
                for (const at of [[1, 2], [2, 1], [3, 3]]) await cell(page, ...at).locator(".lamp.white").click();
            },
        ];
        for (const lesson of lessons) {
            await page.locator("#guide-next").click();
            assert.equal(await page.locator("#guide-praise").textContent(), "");
            await lesson();
            await page.locator("#guide-praise", { hasText: "✓" }).waitFor();
        }
        await press(page, "Next");
        await press(page, "Finish");
        await page.getByText("Solve a problem").waitFor();
    });

    it("puts the guide's problem right after a slip, from the keyboard", async (t) => {
        const { panel, page } = await open(t);
        for (let turn = 0; turn < 5; ++turn) await page.locator("#guide-next").press("Enter");
        await page.getByText("Lower the columns").waitFor();
        await panel.post("do", "switch problem transportation\ncell 2 2 off\ntap add-row 3");
        await drumShows(page, 3, 3, 1);
        await panel.post("play", "power off\nwait 1min");
        await panel.when(({ job }) => job.status === "finished");
        await sees(page, "body[data-job=finished]");
        await page.locator("#guide-do").press("Enter");
        await page.locator("#guide-praise", { hasText: "✓" }).waitFor();
        assert.deepEqual(await drums(page), [2, 0, 3, 0, 4, 0, 3, 2, 1]);
        await sees(page, "#guide-next:focus");
    });

    it("gives way to a caption for a lecture, stepped by a clicker", async (t) => {
        const { panel, page } = await open(t, 0.01);
        await panel.post("solve?quick_setup=true", "1,2\n3,1");
        await panel.when((state) => state.notes?.at(-1).step === "Preliminaries");
        await panel.post("clock?paused=true&speed=max");
        const said = (await panel.state()).notes.length;
        await sees(page, "body[data-job=running]");
        await press(page, "Lecture");
        await page.keyboard.press("PageDown");
        const { notes } = await panel.when((state) => state.clock.paused && state.notes.length === said + 1);
        await page.locator("#caption", { hasText: notes.at(-1).sentence }).waitFor();
        await page.reload();
        await page.locator("#caption", { hasText: notes.at(-1).sentence }).waitFor();
        assert.ok(await page.locator(".desk").isHidden());
        await page.locator("#pause", { hasText: "Run" }).waitFor();
        await page.keyboard.press("p");
        await page.locator("#caption", { hasText: "Least total: 2" }).waitFor();
    });
});

inBrowser("the sub-chassis", () => {
    it("shows the sub-chassis, with knobs, faults and an oscilloscope that holds", async (t) => {
        const { panel, page } = await open(t);
        await press(page, "Sub-chassis");
        await page.getByLabel("Probe", { exact: true }).fill("drum_1_1");
        await page.keyboard.press("Enter");
        await page.getByLabel("Remove drum_1_1").waitFor();
        await page.locator('#corner [data-button="sub-row 1"]').click({ modifiers: ["Shift"] });
        await sees(page, '[aria-label="RY44 stop relay: up"]');
        await sees(page, '[aria-label="RY46 wipers at 19"]');

        await press(page, "Hold");
        await page.getByRole("button", { name: "Held" }).waitFor();
        for (const [a, b] of [["0.43", "0.93"], ["0.31", "0.81"], ["0.2", "0.7"], ["0.1", "0.6"]]) {
            await page.locator("#cursor-a").fill(a);
            await page.locator("#cursor-b").fill(b);
            assert.equal(await page.locator("#between").innerText(), "B − A = 1.0000 s");
        }
        const readings = await page.locator("#lane-readings").innerText();
        assert.match(readings, /\d\.\d V/);
        await page.locator('#corner [data-button="sub-row 1"]').click();
        await sees(page, '[aria-label="RY46 wipers at 20, home"]');
        await page.reload();
        await until(async () => (await page.locator("#lane-readings").innerText()) === readings);

        await page.getByRole("slider", { name: "Pulse length" }).fill("0.8");
        await panel.when(({ chassis }) => chassis.knobs.pulse_length === 0.8);
        await press(page, "Faults");
        await press(page, "Dead limiter");
        await press(page, "Inject the fault");
        await page.locator("#fault-list", { hasText: "tube.limiter:dead" }).waitFor();
        await page.locator('#corner [data-button="add-row 1"]').click();
        await sees(page, '[data-fuse="48v"][data-blown=true]');
        await page.locator('[data-fuse="48v"]').click();
        await until(async () => (await panel.get("script")).includes("replace fuse 48v"));

        page.once("dialog", (dialog) => dialog.accept());
        await press(page, "Start again with a new machine");
        await page.locator("#fault-list", { hasText: "None" }).waitFor();
    });

    it("measures a pulse with its cursors, as the downloaded trace has it", async (t) => {
        const { panel, page } = await open(t);
        await press(page, "Sub-chassis");
        await panel.post("scope?probes=ry48");
        await panel.post("play", "wait 1s\ntap add-row 1\nwait 1s");
        await sees(page, "body[data-job=finished]");
        await press(page, "Pause");
        for (const [name, edges] of [["Cursor A", 1], ["Cursor B", 2]]) {
            await page.getByLabel(name).press("Home");
            for (let edge = 0; edge < edges; ++edge) await page.keyboard.press("Shift+ArrowRight");
        }
        await page.getByText("File", { exact: true }).click();
        const [download] = await Promise.all([page.waitForEvent("download"), page.locator("#save-vcd").click()]);
        const [up, down] = changeTimes(readFileSync(await download.path(), "utf8"), "ry48").slice(1);
        assert.equal(await page.locator("#between").innerText(), `B − A = ${((down - up) / 1000).toFixed(3)} ms`);
        assert.deepEqual(await page.locator("#lane-readings span").allInnerTexts(), ["1", "0"]);

        const placeOfA = async () => Number((await page.locator("#between").getAttribute("title")).split(" ")[2]);
        await page.getByLabel("Time per division").selectOption("0.001");
        assert.equal(await placeOfA(), up / 1e6);
        await press(page, "Later");
        assert.equal(await placeOfA(), (up + 2000) / 1e6);
    });
});

/** When a bit of a VCD takes each of its values, in microseconds. */
function changeTimes(vcd, name) {
    const [, code] = vcd.match(`(\\S+) ${name} `);
    const times = [];
    let now = 0;
    for (const line of vcd.split("\n")) {
        if (line.startsWith("#")) now = Number(line.slice(1));
        else if (line === `0${code}` || line === `1${code}`) times.push(now);
    }
    return times;
}
