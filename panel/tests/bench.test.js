// The wiring bench, through the server's routes.

import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { test } from "node:test";

import { LAMP_CIRCUIT, Panel, finished, mitab, refused, scratch } from "./support.js";

const catalogueOf = async (panel) => JSON.parse(await panel.get("catalogue"));

test("a bad wiring is refused at its line, and the machine runs on", async (t) => {
    const panel = await Panel.start(t, "--speed=1000");
    await panel.post("do", "tap add-row 1");
    const file = scratch(t)("own.wiring");
    writeFileSync(file, LAMP_CIRCUIT);
    for (const [text, line, cause] of [["use mitab\n\nrelai k a b", 3, /relay/], [`use ${file}`, 1, /built-in/]]) {
        const answer = await panel.send("POST", "/api/wiring", text);
        refused(answer, 400, cause);
        assert.equal(JSON.parse(answer.text).line, line);
    }
    refused(await panel.send("POST", `/api/wiring?name=${file}`), 400, /built-in/);
    refused(await panel.send("GET", `/api/wiring?name=${file}`), 400, /built-in/);
    const { session } = await panel.when(({ face }) => face.drums[0] === 1);
    assert.equal(session.machine, 1);
});

test("a circuit that is no MITAB has its own controls, and its script carries it", async (t) => {
    const panel = await Panel.start(t, "--speed=1000");
    await panel.post("wiring", LAMP_CIRCUIT);
    const { fittings, wiring } = await catalogueOf(panel);
    assert.deepEqual(fittings.map(({ name, type }) => `${type} ${name}`), ["button s", "lamp done", "relay k"]);
    assert.equal(wiring.is_mitab, false);
    await panel.post("do", "press s");
    assert.equal((await panel.when(({ chassis }) => chassis.fittings.join() === "1,1,1")).face, undefined);
    refused(await panel.send("POST", "/api/solve", "1"), 409, /no board/);
    refused(await panel.send("POST", "/api/check"), 409, /no MITAB/);
    refused(await panel.send("POST", "/api/do", "release s\ntap sub-row 1"), 400, /line 2/);

    const script = await panel.get("script");
    assert.equal(JSON.parse(mitab(["run", "-", "--json", "--probe=done"], script).stdout).probes.done, 1);
    await panel.post("wiring?name=mitab");
    await panel.post("open", script);
    assert.deepEqual((await panel.state()).chassis.fittings, [1, 1, 1]);
    assert.equal(await panel.get("wiring"), LAMP_CIRCUIT);
    await panel.post("do", "release s");
    await panel.when(({ chassis }) => chassis.fittings.join() === "0,0,0");
});

test("a wiring from files is saved whole, so that it opens without them", async (t) => {
    const path = scratch(t);
    writeFileSync(path("lamp.wiring"), LAMP_CIRCUIT);
    writeFileSync(path("top.wiring"), "use lamp.wiring\nlamp second lit ground ohms=600\n");
    const panel = await Panel.start(t, "--wiring", path("top.wiring"));
    for (const [route, text] of [["open", await panel.get("session")], ["wiring", await panel.get("wiring")]]) {
        await panel.post(route, text);
        assert.equal((await catalogueOf(panel)).fittings.length, 4);
    }
});

test("every built-in wiring goes on the bench", async (t) => {
    const panel = await Panel.start(t);
    const { wirings } = await catalogueOf(panel);
    const chosen = wirings.filter(({ category }) => category === "example" || category === "rival");
    assert.ok(chosen.length > 0);
    for (const { name } of chosen) {
        await panel.post(`wiring?name=${name}`);
        assert.equal((await panel.state()).clock.trouble, "");
        assert.match(await panel.get("script"), new RegExp(`^wiring ${name}$`, "m"));
    }
});

test("a shorted battery is told of, and the panel lives on", async (t) => {
    const panel = await Panel.start(t, "--speed=1000");
    refused(await panel.send("POST", "/api/wiring", "battery b bus ground volts=24\nbutton s\nbreak s.a bus ground"), 422, /\bb\b/);
    await panel.post("wiring", `${LAMP_CIRCUIT}button short\nmake short.a bus ground\n`);
    await panel.post("do", "press short");
    const { clock } = await panel.when((state) => state.clock.trouble);
    assert.match(clock.trouble, /short\.a/);
    refused(await panel.send("POST", "/api/do", "press s"), 409, /has stopped/);
    assert.equal(mitab(["run", "-"], await panel.get("script")).status, 3);

    await panel.post("back?to=action");
    await panel.post("play", "press s\nwait ready\nexpect done 1");
    const mended = await panel.when(finished);
    assert.deepEqual([mended.clock.trouble, mended.job.result], ["", ""]);
});

test("the check finds what a fault breaks, and can be stopped", async (t) => {
    const panel = await Panel.start(t);
    await panel.post("do", "fault ry44:open-coil");
    await panel.post("check");
    const { check } = await panel.when((state) => state.check.done > 0);
    assert.ok(check.rules.held < check.rules.tried);
    assert.ok(check.failures.some(({ id }) => id.startsWith("13/")));
    await panel.post("check?stop=true");
    assert.equal((await panel.state()).check, null);
});
