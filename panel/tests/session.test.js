// Opening, saving and stepping back, through the server's routes.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { test } from "node:test";

import { Panel, example, finished, mitab, refused, sample, scratch, until } from "./support.js";

/** What must be the same on two machines that have had the same past. */
function essence({ clock, face, chassis, job, notes }) {
    return { time: clock.time_s, face, chassis, notes, status: job.status, result: job.result };
}

async function pausedPanel(t, ...flags) {
    const panel = await Panel.start(t, ...flags);
    await panel.post("clock?paused=true&speed=max");
    return panel;
}

/** Has the operator go on to his next sentence, and gives the state there. */
async function nextNote(panel) {
    await panel.post("step?to=note");
    return panel.when(({ clock }) => clock.paused);
}

test("a script saved by release 1.0 opens, from the command line and from the page", async (t) => {
    const file = sample("release-1.0.mitab");
    const [started, sent] = await Promise.all([Panel.start(t, file), Panel.start(t)]);
    await sent.post("open", readFileSync(file));
    for (const panel of [started, sent]) {
        const { face, chassis, job } = await panel.state();
        assert.deepEqual([face.drums.slice(60, 64), face.drums.slice(82, 86)], [[0, 10, 0, 1], [9, 10, 0, 10]]);
        assert.deepEqual([1, 20, 42].map((cell) => face.lamps[cell]), [0, 0, 0]);
        assert.deepEqual([chassis.knobs.speed, chassis.knobs.pulse_length], [0.45, 0.55]);
        assert.deepEqual(chassis.faults, ["drum.5.5:stuck", "drum.4.2:stuck"]);
        assert.equal(job.status, "none");
    }
    await sent.post("back?to=action");
    assert.equal((await sent.state()).face.drums[83], 0);
    await sent.checkReplay();
});

test("a session of version 1 opens in the middle of its solve, which then goes on", async (t) => {
    const panel = await Panel.start(t, sample("version-1.json"));
    const { job, clock, chassis, scope } = await panel.state();
    assert.deepEqual([job.status, clock.paused, chassis.knobs.speed], ["running", true, 0.45]);
    assert.deepEqual([job.row_names, scope.probes], [["x", "y", "z"], ["ry44", "delay_grid_v"]]);
    await panel.post("clock?paused=false&speed=max");
    assert.equal((await panel.when(finished)).job.headline, "Least total: 4");
    assert.match(mitab(["panel", "--no-open", sample("version-1.json"), "--cold"]).stderr, /its own machine/);
});

test("a saved session and a saved script both give the same machine back", async (t) => {
    const [panel, other] = await Promise.all([pausedPanel(t, "--fault=drum.9.9:stuck"), pausedPanel(t)]);
    await panel.post("clock?speed=0.001"); // a solve starts the clock, and flat out might end before the pause
    await panel.post("solve", example("ships"));
    await panel.post("clock?paused=true&speed=max");
    for (let step = 0; step < 8; ++step) await nextNote(panel);
    await panel.post("do", "knob speed 0.55");
    for (let step = 0; step < 25; ++step) await panel.post("step?to=event");
    const state = await panel.state();

    await other.post("open", await panel.get("script"));
    const { face, chassis } = await other.state();
    assert.deepEqual([face, chassis], [state.face, state.chassis]);
    await other.post("open", await panel.get("session"));
    assert.deepEqual(essence(await other.state()), essence(state));
    assert.equal(await other.get("script"), await panel.get("script"));
});

test("a bad file is refused with its cause, and changes nothing", async (t) => {
    const panel = await pausedPanel(t);
    await panel.post("do", "cell 1 1 off");
    const before = await panel.get("session");
    const changed = (change) => JSON.stringify({ ...JSON.parse(before), ...change });
    const wiring = scratch(t)("own.wiring");
    writeFileSync(wiring, "use mitab\n");
    const cases = [
        ["tap sub-row 1\ntap sub-row 21", /mine: line 2/],
        ["fault ry4:open-coil", /line 1: .*ry4/],
        [`wiring ${wiring}\ntap sub-row 1`, /line 1/],
        [`wiring\n| use ${wiring}\ntap sub-row 1`, /line 2/],
        [changed({ setup: `wiring ${wiring}\n` }), /mine: setup: line 1/],
        [before.slice(0, -20), /damaged or cut short/],
        ["\n", /mine: the file is empty/],
        ["{}", /neither a script nor a session/],
        [changed({ version: 2 }), /version 2/],
        [changed({ now: { us: -1 } }), /'us' must be a whole number/],
        [changed({ speed: 0 }), /speed/],
        [changed({ probes: "ry54" }), /ry54/],
        [changed({ journal: [{ us: 0, do: "wait 1s" }] }), /entry 1/],
        [changed({ journal: [{ us: 0, do: "press nothing" }] }), /nothing/],
        [changed({ journal: [{ us: 5, take_over: true }, { us: 4, take_over: true }] }), /entry 2: it is earlier/],
    ];
    for (const [body, cause] of cases) refused(await panel.send("POST", "/api/open?name=mine", body), 400, cause);
    assert.equal(await panel.get("session"), before);
});

test("a script whose expect fails opens there, and says so", async (t) => {
    const panel = await pausedPanel(t);
    const { text } = await panel.send("POST", "/api/open", "tap add-row 1\nwait ready\nexpect drum 1 1 2\npower off");
    assert.match(JSON.parse(text).notice, /line 3: expected drum 1 1 to show 2/);
    const { face } = await panel.state();
    assert.deepEqual([face.drums[0], face.switches[0]], [1, 0]);
});

test("opening a very long script shows its progress, and can be called off", async (t) => {
    const panel = await pausedPanel(t);
    const opening = panel.send("POST", "/api/open?name=long", "tap sub-row 1\nwait ready\n".repeat(100_000));
    const { busy } = await panel.when((state) => state.busy?.time_s > 0);
    assert.equal(busy.purpose, "Opening long");
    await panel.post("cancel");
    refused(await opening, 409, /Called off/);
    assert.equal((await panel.state()).face.drums[0], 0);
});

test("stepping back retraces the events, and stepping on repeats them", async (t) => {
    const panel = await pausedPanel(t);
    refused(await panel.send("POST", "/api/back"), 409, /no earlier step/);
    await panel.post("do", "tap add-row 1");
    const states = [essence(await panel.state())];
    while (states.at(-1).face.buttons[20] === 1) {
        await panel.post("step?to=event");
        states.push(essence(await panel.state()));
    }
    const last = states.slice(-5);
    for (const earlier of last.slice(0, -1).reverse()) {
        await panel.post("back?to=event");
        assert.deepEqual(essence(await panel.state()), earlier);
    }
    assert.ok((await panel.state()).session.replaying);
    for (const later of last.slice(1)) {
        await panel.post("step?to=event");
        assert.deepEqual(essence(await panel.state()), later);
    }

    // Doing something else in the past must not leave the button down for ever.
    await panel.post("back?to=event");
    await panel.post("do", "cell 2 2 off");
    await panel.post("clock?paused=false");
    await panel.when(({ face, clock }) => face.buttons[20] === 0 && clock.ready);
    await panel.checkReplay();
});

test("a lecture steps back by sentences, and ends as it would have", async (t) => {
    const panel = await pausedPanel(t, "--speed=0.001");
    await panel.post("clock?speed=0.001");
    await panel.post("solve?quick_setup=true", "3,1,4\n1,5,1\n4,3,2");
    await panel.when(({ notes }) => notes?.at(-1).step === "Preliminaries");
    await panel.post("clock?paused=true&speed=max");
    const states = [];
    for (let step = 0; step < 3; ++step) states.push(essence(await nextNote(panel)));
    await panel.post("clock?paused=false");
    const whole = await panel.when(finished);
    const untilTheEnd = async () => (await panel.get("script")).replace(/(wait .*\n)?(expect .*\n)*$/, "");
    const script = await untilTheEnd();

    await until(async () => {
        await panel.post("back?to=note");
        return (await panel.state()).notes.length === states[2].notes.length;
    });
    for (const earlier of [states[1], states[0]]) {
        await panel.post("back?to=note");
        assert.deepEqual(essence(await panel.state()), earlier);
    }
    await panel.post("clock?paused=false");
    assert.equal((await panel.when(finished)).job.result, whole.job.result);
    assert.equal(await untilTheEnd(), script);
});

test("flat out, the clock does not leap when the machine comes to rest", async (t) => {
    const panel = await pausedPanel(t);
    const start = Date.now();
    await panel.post("do", "tap sub-row 1");
    await panel.post("clock?paused=false");
    await panel.when(({ face, clock }) => face.drums[0] === 10 && clock.ready);
    const { clock } = await panel.when((state) => state.clock.time_s > 1.9);
    assert.ok(clock.time_s < 60 + (Date.now() - start) / 1000, `${clock.time_s} s`);
});

test("undo takes back a tap, a fault and a knob's whole turn", async (t) => {
    const panel = await Panel.start(t, "--speed=1000");
    const { knobs } = (await panel.state()).chassis;
    for (const line of ["knob speed 0.6", "knob speed 0.55", "fault drum.1.2:stuck", "tap add-row 1"]) await panel.post("do", line);
    await panel.when(({ face, clock }) => face.drums[0] === 1 && face.buttons[20] === 0 && clock.ready);
    const undone = async () => {
        await panel.post("back?to=action");
        const { face, chassis, session } = await panel.state();
        return [face.drums[0], chassis.faults.length, chassis.knobs.speed, session.replaying];
    };
    assert.deepEqual(await undone(), [0, 1, 0.55, false]);
    assert.deepEqual(await undone(), [0, 0, 0.55, false]);
    assert.deepEqual(await undone(), [0, 0, knobs.speed, false]);
    refused(await panel.send("POST", "/api/back?to=action"), 409, /nothing to undo/);
});

test("a new probe shows its past, and a held picture survives it", async (t) => {
    const panel = await Panel.start(t, "--speed=1000");
    await panel.post("scope?probes=ry46");
    await panel.post("play", "tap sub-row 1\nwait ready");
    await panel.when(finished);
    await panel.post("scope?hold=true");
    const held = await panel.state();
    await panel.post("play", "tap sub-row 1\nwait ready");
    await panel.when(finished);

    await panel.post("scope?probes=ry46,drum_1_1");
    const { scope, traces } = await panel.state();
    assert.deepEqual([scope.held_at_s, traces.ry46], [held.scope.held_at_s, held.traces.ry46]);
    assert.deepEqual(traces.drum_1_1.map(([, value]) => value), [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10]);
    await panel.post("scope?hold=false");
    assert.equal((await panel.state()).traces.drum_1_1.length, 21);
});
