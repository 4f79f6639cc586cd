import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";

import { NAMED_PROBLEM, NAMES, Panel, example, finished, mitab, refused, scratch, until } from "./support.js";

test("it listens on loopback alone, and stops cleanly with a page open", async (t) => {
    for (const signal of ["SIGINT", "SIGTERM"]) {
        const panel = await Panel.start(t);
        const port = Number(panel.port).toString(16).toUpperCase().padStart(4, "0");
        const listening = readFileSync("/proc/net/tcp", "utf8").matchAll(`(\\w+):${port} \\S+ 0A`);
        assert.deepEqual([...listening].map((match) => match[1]), ["0100007F"]);
        const stream = await panel.open("GET", "/api/events");
        stream.on("error", () => {});
        await once(stream, "data");
        panel.process.kill(signal);
        assert.deepEqual(await panel.ended, [0, null]);
    }
});

test("a named port in use is an error, and an unnamed one is found", async (t) => {
    const first = await Panel.start(t);
    const second = mitab(["panel", "--no-open", "--port", first.port]);
    assert.equal(second.status, 2);
    assert.equal(second.stdout, "");
    assert.match(second.stderr, new RegExp(`port ${first.port}: it is already in use`));
    const [one, other] = await Promise.all([Panel.launch(t), Panel.launch(t)]);
    assert.notEqual(one.port, other.port);
});

test("bad flags are refused before it listens", () => {
    for (const flag of ["--port=70000", "--port=-1", "--speed=0", "--fault=nothing:dead"]) {
        const { status, stdout } = mitab(["panel", "--no-open", flag]);
        assert.deepEqual([flag, status, stdout], [flag, 2, ""]);
    }
});

test("a foreign Host or Origin is refused, and changes nothing", async (t) => {
    const panel = await Panel.start(t);
    const own = `localhost:${panel.port}`;
    const cases = [
        [{ Host: "example.org" }, /Host/],
        [{ Host: `localhost.example.org:${panel.port}` }, /Host/],
        [{ Origin: "http://example.org" }, /Origin/],
        [{ Origin: `http://${own}.example.org` }, /Origin/],
        [{ Origin: "http://localhost:1" }, /Origin/],
        [{ Origin: "null" }, /Origin/],
        [{ "Sec-Fetch-Site": "cross-site" }, /another site/],
    ];
    for (const [headers, cause] of cases) {
        refused(await panel.send("POST", "/api/do", "power off", headers), 403, cause);
        refused(await panel.send("GET", "/api/script", undefined, headers), 403, cause);
    }
    assert.equal((await panel.state()).face.switches[0], 0);
    const page = await panel.send("GET", "/", undefined, { Host: own, Origin: `http://${own}` });
    assert.match(page.text, /<title>MITAB/);
    assert.match(page.headers["content-security-policy"], /default-src 'self'/);
});

test("a bad request gets its cause, and the machine runs on", async (t) => {
    const panel = await Panel.start(t, "--speed", "1000");
    const large = "#".repeat(256 * 1024 + 1);
    const cases = [
        ["POST /api/do", "cell 1 1 off\ncell 21 1 off", 400, /line 2: expected a row/],
        ["POST /api/do", "cell 1 1 off\nfault ry4:open-coil", 400, /line 2: .*ry4/],
        ["POST /api/do", "wait 1s", 400, /api\/play/],
        ["POST /api/do", "cold", 400, /new machine/],
        ["POST /api/do", "", 400, /no action|empty/],
        ["POST /api/do", Buffer.from([0, 1, 2, 0, 0, 255, 0]), 400, /the request/],
        ["POST /api/do", large, 413, /256 KiB/],
        ["POST /api/do", large, 413, /256 KiB/, { "Transfer-Encoding": "chunked" }],
        ["POST /api/do", gzipSync(large), 413, /256 KiB/, { "Content-Encoding": "gzip" }],
        ["POST /api/solve", "1,2\n3,oops", 400, /line 2/],
        ["POST /api/solve?method=kun", "1", 400, /did you mean 'kuhn'/],
        ["POST /api/solve?method=appendix", "1,2\n3,4", 400, /only transportation/],
        ["POST /api/solve?maximise=true", "1", 400, /did you mean 'maximize'/],
        ["POST /api/clock?speed=nan", "", 400, /speed/],
        ["POST /api/clock?speed=-1", "", 400, /speed/],
        ["POST /api/clock?paused=%FF", "", 400, /true or false/],
        ["POST /api/scope?probes=ry54", "", 400, /ry54/],
        ["POST /api/step?to=note", "", 409, /Nothing is being solved/],
        ["GET /api/do", undefined, 405, /POST/],
        ["GET /nothing.js", undefined, 404, /nothing\.js/],
        [`GET /${"x".repeat(9000)}`, undefined, 414, /too long/],
    ];
    for (const [line, body, status, cause, headers] of cases) {
        refused(await panel.send(...line.split(" "), body, headers), status, cause);
    }
    await panel.post("do", "tap add-row 1");
    await panel.when(({ face }) => face.drums[0] === 1);
});

test("the script replays exactly, with settings, faults and a cold start", async (t) => {
    const panel = await Panel.start(t, "--speed=1000", "--cold", "--set=knob.speed=0.4",
        "--fault=drum.2.3:stuck");
    await panel.post("play", "power on\nwait 30s\ntap sub-row 2\nwait ready");
    await panel.when(finished);
    await panel.post("do", "fault drum.1.2:stuck\nknob speed 0.55\ntap add-row 1");
    await panel.when(({ face, clock }) => face.drums[0] === 1 && clock.ready);
    await panel.post("clock?speed=0.5");
    await panel.post("do", "press column 4");
    const { face } = await panel.when((state) => state.face.drums[43] > 0);
    assert.deepEqual([face.drums.slice(0, 3), face.drums.slice(20, 23)], [[1, 0, 1], [10, 10, 0]]);
    assert.match(await panel.checkReplay(), /^set knob.speed 0.4\ncold\nfault drum.2.3:stuck$/m);
});

test("the panel's solve gives what `mitab solve` gives", async (t) => {
    const panel = await Panel.start(t);
    await panel.post("clock?speed=max");
    await panel.post("solve", example("transportation-2"));
    const { face, job } = await panel.when(finished);
    const plain = JSON.parse(mitab(["solve", "--example", "transportation-2", "--json"]).stdout);
    assert.match(job.result, new RegExp(`Total: ${plain.total}\n`));
    assert.equal(job.headline, `Least total: ${plain.total}`);
    assert.deepEqual(face.drums, plain.drums.flat());
    await panel.checkReplay();
});

test("the headline tells a largest total, and an impossible problem", async (t) => {
    const panel = await Panel.start(t);
    await panel.post("clock?speed=max");
    await panel.post("solve?maximize=true", "0.5,2\n1.25,1");
    assert.equal((await panel.when(finished)).job.headline, "Largest total: 3.25");
    await panel.post("solve", "1,inf\n2,inf");
    assert.equal((await panel.when(finished)).job.headline, "No complete solution");
});

test("taking over in the middle of a tap frees the button, and still replays", async (t) => {
    const panel = await Panel.start(t, "--speed=0.001");
    await panel.post("solve", example("assignment-1"));
    await panel.post("clock?paused=true");
    await until(async () => {
        await panel.post("step?to=event");
        return (await panel.state()).chassis.probes.ry43a === 1;
    });
    assert.equal((await panel.state()).face.buttons[0], 1);
    refused(await panel.send("POST", "/api/do", "power off"), 409, /Take over/);
    await panel.post("take-over");
    await panel.post("clock?speed=max");
    const { face, job } = await panel.when(({ clock }) => clock.ready);
    assert.equal(job.status, "abandoned");
    assert.ok(face.buttons.every((down) => !down));
    await panel.post("do", "switch clear operate\ntap add-row 3");
    await panel.when((state) => state.face.drums[40] === 1);
    await panel.checkReplay();
});

test("a fault injected during a solve ends it in a malfunction", async (t) => {
    const panel = await Panel.start(t, "--speed=0.001");
    await panel.post("solve", "3,1\n1,3");
    await panel.post("do", "fault drum.1.1:stuck");
    await panel.post("clock?speed=max");
    const { job } = await panel.when(finished);
    assert.equal(job.headline, "The machine failed");
    assert.match(job.result, /malfunction.*row 1, column 1/s);
    await panel.checkReplay();
});

test("stepping goes event by event, in the order of 3.2.1.6", async (t) => {
    const panel = await Panel.start(t);
    await panel.post("clock?paused=true");
    await panel.post("do", "tap sub-row 1");
    const order = [];
    let { clock } = await panel.state();
    while (!order.includes("ry47")) {
        const before = clock.time_s;
        await panel.post("step?to=event");
        const state = await panel.when((next) => next.clock.time_s > before);
        ({ clock } = state);
        assert.ok(clock.paused);
        const up = ["ry47", "ry46", "ry45", "ry43a"].filter((name) => state.chassis.probes[name]);
        order.push(...up.filter((name) => !order.includes(name)));
    }
    assert.deepEqual(order, ["ry43a", "ry45", "ry46", "ry47"]);
});

test("a button is released when the tab that holds it has gone", async (t) => {
    const panel = await Panel.start(t);
    const [leaving, staying] = await Promise.all(
        ["a", "b"].map((tab) => panel.open("GET", `/api/events?tab=${tab}`)));
    staying.on("error", () => {}).resume();
    await panel.post("do?tab=b", "press sub-row 2");
    await panel.post("do?tab=a", "press sub-row 1");
    leaving.destroy();
    const { face } = await panel.when((state) => state.face.buttons[0] === 0);
    assert.equal(face.buttons[1], 1);
});

test("the VCD is the one that `mitab run` writes for the script", async (t) => {
    const panel = await Panel.start(t, "--speed=1000");
    const path = scratch(t);
    await panel.post("play", "tap sub-row 1\nwait ready");
    await panel.when(finished);
    writeFileSync(path("script"), await panel.checkReplay());
    assert.equal(mitab(["run", path("script"), "--trace", path("run.vcd")]).status, 0);
    // The changes of one instant have no order.
    const changes = (vcd) => vcd.slice(vcd.indexOf("$enddefinitions")).split("\n#").map((instant) => instant.trim().split("\n").sort());
    const vcd = await panel.get("vcd");
    assert.match(vcd, / drum_1_1 /);
    assert.deepEqual(changes(vcd), changes(readFileSync(path("run.vcd"), "utf8")));
});

test("a user's names come back as text, and add no lines to the script", async (t) => {
    const panel = await Panel.start(t);
    await panel.post("clock?speed=max");
    await panel.post(`solve?name=${encodeURIComponent('"x"\npower off')}`, NAMED_PROBLEM);
    const { job } = await panel.when(finished);
    assert.ok(NAMES.every((name) => job.result.includes(name)), job.result);
    assert.doesNotMatch(await panel.checkReplay(), /^power off/m);
});

test("what the server keeps is bounded", async (t) => {
    const panel = await Panel.start(t);
    await panel.post("clock?speed=max");
    await panel.post("play", "tap sub-row 1\nwait ready\n".repeat(150));
    const { changes, traces } = await panel.when(finished);
    assert.equal(changes.length, 64);
    assert.deepEqual([traces.ry46.length, traces.delay_grid_v.length], [2000, 8000]);
});

test("a restart has built a sound machine, with the same flags, by the time that it answers", async (t) => {
    const panel = await Panel.start(t, "--set=knob.speed=0.4");
    await panel.post("do", "fault ry44:open-coil\nknob speed 0.9");
    await panel.post("restart");
    const { chassis } = await panel.state();
    assert.deepEqual(chassis.faults, []);
    assert.equal(chassis.knobs.speed, 0.4);
});
