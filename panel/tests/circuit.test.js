import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { describe, it } from "node:test";
import { setTimeout as pause } from "node:timers/promises";

import { centreOf, inBrowser, open, overflowing, press, sees, visit } from "./browser.js";
import { Panel, refused, scratch, until } from "./support.js";

/** 24 V across two equal branches, and a third that a button closes. */
const BRANCHES = `# Three branches <img src=x onerror=window.ran=1>
battery b bus ground volts=24
resistor r1 bus ground ohms=1200
resistor r2 bus ground ohms=1200
button s
make s.a bus on
relay k on ground ohms=480 [assumed 9.9] "<b>line</b> relay"
make k.x bus lit [stated 1.2]
lamp done lit ground ohms=600
`;

async function startBranches(t) {
    const file = scratch(t)("branches.wiring");
    writeFileSync(file, BRANCHES);
    return Panel.start(t, "--wiring", file, "--set", "spread=0");
}

const named = (name) => `#circuit-pane .symbol[data-name="${name}"]`;
const symbol = (page, name) => page.locator(named(name)).first();
const viewBox = async (page) => (await page.locator("#circuit-pane > svg").getAttribute("viewBox")).split(" ").map(Number);
const says = (page, selector, pattern) => until(async () => pattern.test(await page.locator(selector).innerText()));

async function showCircuit(page) {
    await press(page, "Circuit");
    await sees(page, "#circuit-pane .symbol[data-on]");
}

async function find(page, words) {
    await page.getByLabel("Find a part or a wire").fill(words);
    await page.keyboard.press("Enter");
}

describe("the drawing's routes", () => {
    it("gives each wire the current that Kirchhoff's law does", async (t) => {
        const panel = await startBranches(t);
        await panel.post("do", "press s");
        const drawing = JSON.parse(await panel.get("circuit"));
        const place = (name) => drawing.symbols.findIndex((each) => each.name === name);
        const state = await until(async () => {
            const now = JSON.parse(await panel.get("circuit/state"));
            return now.symbols[place("k")][1] === 0.05 && now.symbols[place("done")][0] === 1 && now;
        });
        assert.deepEqual(state.symbols[place("k")], [1, 0.05, "up"]);
        assert.deepEqual(state.symbols[place("k.x")], [1, 0.04, ""]);
        const onBus = state.wires.filter((_, wire) => drawing.nets[drawing.wires[wire]].name === "bus");
        assert.equal(Math.max(...onBus), 0.13);
        for (const amps of [0.02, 0.04, 0.05]) assert.ok(onBus.includes(amps), `${amps} in ${onBus}`);
        assert.equal(state.volts[drawing.symbols[place("done")].nets[0]], 24);
    });

    it("obeys Kirchhoff's laws all through a subtraction", async (t) => {
        const panel = await Panel.start(t, "--set", "spread=0");
        await panel.post("clock?paused=true");
        await panel.post("do", "tap sub-row 1");
        const { symbols, nets } = JSON.parse(await panel.get("circuit"));
        const most = {};
        for (let step = 0; step < 25; ++step) {
            await panel.post("step?to=lull");
            const state = JSON.parse(await panel.get("circuit/state"));
            symbols.forEach(({ name, contact, nets: [a, b] }, place) => {
                const [on, amps] = state.symbols[place];
                most[name] = Math.max(most[name] ?? 0, Math.abs(amps));
                if (contact && on) assert.equal(state.volts[a], state.volts[b], `${name} joins ${nets[a].name} to ${nets[b].name}`);
                if (contact && !on) assert.equal(amps, 0, name);
            });
        }
        // The pulse relay's contact feeds twenty drums.
        const drums = most["ry47.pulse"] / most["drum.1.1"];
        assert.ok(drums > 19 && drums < 22, `${drums}`);
    });

    it("steps over bounce to each lull, and back through the same ones", async (t) => {
        const panel = await Panel.start(t);
        await panel.post("clock?paused=true");
        await panel.post("do", "tap sub-row 1");
        const reading = async () => JSON.parse(await panel.get("circuit/state"));
        const { symbols } = JSON.parse(await panel.get("circuit"));
        const start = symbols.findIndex(({ name }) => name === "button.sub_row.1.start");
        const lulls = [];
        while (lulls.length < 4) {
            await panel.post("step?to=lull");
            lulls.push(await reading());
            assert.equal(lulls.at(-1).symbols[start][0], 1);
        }
        assert.equal((await panel.state()).chassis.probes.ry43a, 1);
        for (const earlier of lulls.slice(0, -1).reverse()) {
            await panel.post("back?to=lull");
            assert.deepEqual(await reading(), earlier);
        }
        await panel.post("step?to=lull");
        assert.deepEqual(await reading(), lulls[1]);
    });

    it("refuses a cell or a name that is not there", async (t) => {
        const panel = await Panel.start(t);
        refused(await panel.send("GET", "/api/circuit?cells=400"), 400, /no such cell/);
        refused(await panel.send("GET", "/api/circuit/state?cells=0,0,0"), 400, /no such cell/);
        refused(await panel.send("GET", "/api/circuit/state?cells=-1"), 400, /whole numbers/);
        refused(await panel.send("GET", "/api/circuit?show=ry99"), 400, /ry99/);
    });
});

inBrowser("the Circuit view", () => {
    it("follows a subtraction in any row, event by event", async (t) => {
        const { panel, page } = await open(t, 1);
        await showCircuit(page);
        await press(page, "Pause");
        await panel.when(({ clock }) => clock.paused);
        await panel.post("do", "press sub-row 13");
        await sees(page, `${named("button.sub_row.13.start")}[data-on=true]`);
        let shown = await page.locator("#circuit-pane").getAttribute("data-time");
        const stepUntil = (selector) => until(async () => {
            if (await page.locator(selector).count()) return true;
            await press(page, "Next event");
            await until(async () => (await page.locator("#circuit-pane").getAttribute("data-time")) !== shown);
            shown = await page.locator("#circuit-pane").getAttribute("data-time");
            return false;
        });
        await stepUntil(`${named("ry43a.lock")}[data-on=true]`);
        await sees(page, `${named("ry43a")}[data-on=true][data-flow=full]`);
        await sees(page, `${named("ry43a.reset")}[data-on=false]`);
        await stepUntil(`${named("tube.delay")}[data-on=true]`);
        await says(page, "#circuit-steps", /tube\.delay firing[^]*ry43a up start relay A/);
        await sees(page, `${named("tube.delay")}.moved`);
        await stepUntil(`${named("drum.13.1")}[data-flow=full]`);
        await sees(page, '#circuit-pane .wire[data-net="output"][data-flow=full]');
        assert.equal(await page.locator('#circuit-pane .wire[data-net="start_add"]:not([data-flow=none])').count(), 0);
        assert.ok(await page.locator("#scope").isVisible());
        const steps = await page.locator("#circuit-steps li").count();
        await press(page, "Previous event");
        await until(async () => (await page.locator("#circuit-steps li").count()) < steps);

        await panel.post("do", "release sub-row 13");
        await panel.post("clock?speed=max&paused=false");
        await until(async () => (await symbol(page, "drum.13.1").locator(".reading").textContent()) === "at 10");
        await sees(page, `${named("ry43a")}[data-on=false][data-flow=none]`);
    });

    it("marks a relay's contacts, tells its basis, puts it on the scope and breaks it", async (t) => {
        const { panel, page } = await open(t);
        await showCircuit(page);
        await symbol(page, "ry44").locator(".body").click();
        const { parts } = JSON.parse(await panel.get("catalogue"));
        const own = parts.filter(({ name }) => /^ry44(\.|$)/.test(name));
        const marked = await page.locator("#circuit-pane .symbol.chosen").evaluateAll((all) => all.map((e) => e.dataset.name));
        assert.ok(own.length > 2);
        assert.deepEqual(marked.sort(), own.map(({ name }) => name).sort());
        await says(page, "#circuit-facts", /stop relay[^]*stated 3\.1\.1\.3[^]*resistance\s+500 Ω/);
        assert.deepEqual((await page.locator("#circuit-facts .lines .evidence").allInnerTexts()).sort(),
            own.map(({ evidence }) => evidence).sort());

        await press(page, "Put on the scope");
        await panel.when(({ scope }) => scope.probes.includes("ry44"));
        await press(page, "Break it: open-coil");
        await panel.when(({ chassis }) => chassis.faults.includes("ry44:open-coil"));
        await sees(page, `${named("ry44")}.broken`);

        // A cell that is not drawn is brought in, and worked from the desk.
        await find(page, "button.add_row.17");
        await sees(page, `${named("button.add_row.17.start")}.chosen`);
        await press(page, "Press");
        await until(async () => (await symbol(page, "drum.17.1").locator(".reading").textContent()) === "at 1");
    });

    it("measures a user's circuit under the pointer, and keeps its words as text", async (t) => {
        const panel = await startBranches(t);
        const page = await visit(t, panel.address);
        await showCircuit(page);
        await symbol(page, "r1").hover();
        await says(page, "#circuit-tip", /24\.0 V across\s+20\.0 mA, into it from bus/);
        await symbol(page, "k").locator(".body").click();
        await says(page, "#circuit-tip", /k: down\s+0\.00 V across\s+no current/);
        await panel.post("do", "press s");
        await says(page, "#circuit-tip", /k: up\s+24\.0 V across\s+50\.0 mA/);
        await says(page, "#circuit-facts", /<b>line<\/b> relay\s+assumed 9\.9[^]*k\.x[^]*stated 1\.2/);
        assert.equal(await page.locator("#circuit img, #circuit-part img, #circuit-pane b").count(), 0);
        assert.equal(await page.evaluate(() => window.ran), undefined);

        await panel.send("POST", "/api/wiring", `${BRANCHES}capacitor fresh lit ground farads=1u\n`);
        await sees(page, `${named("fresh")}[data-on]`);
    });

    it("is dragged and magnified, follows an arrow, and asks little at rest and nothing unseen", async (t) => {
        const { page } = await open(t, 1);
        await showCircuit(page);
        const [x, y] = await centreOf(page.locator("#circuit-pane"));
        const [, , width] = await viewBox(page);
        await page.mouse.move(x, y);
        await page.mouse.wheel(0, -200);
        await until(async () => (await viewBox(page))[2] < 0.8 * width);
        const [, top] = await viewBox(page);
        await page.mouse.down();
        await page.mouse.move(x, y - 100, { steps: 2 });
        await page.mouse.up();
        assert.ok((await viewBox(page))[1] > top + 50);
        assert.equal(await page.locator("#circuit-pane .chosen").count(), 0);

        await press(page, "Pulse limiter");
        await page.locator("#circuit-pane .flag[data-net=output] .destination", { hasText: "Matrix" }).first().click();
        await says(page, "#circuit-facts h2", /^output/);
        const [, below, , height] = await viewBox(page);
        const drum = Number((await symbol(page, "drum.1.1").getAttribute("transform")).match(/ ([\d.]+)\)/)[1]);
        assert.ok(below < drum && drum < below + height);

        let asked = 0;
        page.on("request", (request) => (asked += Number(request.url().includes("/api/circuit"))));
        await pause(2500);
        assert.ok(asked < 10, `${asked} requests`);
        await press(page, "Front");
        await pause(100);
        asked = 0;
        await page.locator('#front [data-button="add-row 1"]').click();
        await sees(page, '#front [data-cell="1 1"][data-drum="1"]');
        assert.equal(asked, 0);
    });

    it("fits a telephone, and takes a pinch and a tap", async (t) => {
        const { page } = await open(t, 1, { viewport: { width: 390, height: 780 }, hasTouch: true, isMobile: true });
        await showCircuit(page);
        assert.deepEqual(await overflowing(page, "#circuit, .circuit-bar"), []);
        assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
        await symbol(page, "ry43a").locator(".body").tap();
        await says(page, "#circuit-tip", /ry43a: down/);

        const [x, y] = await centreOf(page.locator("#circuit-pane"));
        const [, , width] = await viewBox(page);
        const screen = await page.context().newCDPSession(page);
        const touch = (type, apart) => screen.send("Input.dispatchTouchEvent",
            { type, touchPoints: apart ? [{ x: x - apart, y }, { x: x + apart, y }] : [] });
        await touch("touchStart", 30);
        await touch("touchMove", 45);
        await touch("touchMove", 60);
        await touch("touchEnd");
        await until(async () => Math.abs((await viewBox(page))[2] / width - 0.5) < 0.02);
    });
});
