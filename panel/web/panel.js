// The live page: joins the views to the line from the machine.

import { Bench } from "./bench.js";
import { Board } from "./board.js";
import { ChassisView } from "./chassis.js";
import { CircuitView } from "./circuit.js";
import { ControlPanel } from "./control_panel.js";
import { byId, put, say } from "./dom.js";
import { SIZE } from "./face.js";
import { FaultDesk } from "./fault_desk.js";
import { connectFiles } from "./files.js";
import { Fittings } from "./fittings.js";
import { Guide } from "./guide.js";
import { Hand } from "./hand.js";
import { kept } from "./kept.js";
import { Knobs } from "./knobs.js";
import { Link } from "./link.js";
import { Scope } from "./scope.js";
import { SolveDesk } from "./solve_desk.js";
import { Sound } from "./sound.js";
import { Toolbar } from "./toolbar.js";
import { Views } from "./views.js";

/** @typedef {import("./link.js").Frame} Frame */

let noticeTimer = 0;
const link = new Link((message) => {
    say(byId("notice"), message);
    clearTimeout(noticeTimer);
    noticeTimer = setTimeout(() => say(byId("notice"), ""), Math.max(6000, 70 * message.length));
});
const act = (/** @type {string} */ line) => link.act(line);

const board = new Board(byId("front"));
const corner = new Board(byId("corner"));
corner.zoom(2, 3);
const controls = new ControlPanel(byId("control-panel"));
controls.connect(act);
const hand = new Hand(act);
hand.attach(board);
hand.attach(corner);
const chassis = new ChassisView(byId("chassis"));
const knobs = new Knobs(byId("knobs"), act);
const fittings = ["fittings", "desk-fittings"].map((id) => new Fittings(byId(id), act, hand));
const scope = new Scope(link);
/** @type {SolveDesk | undefined} */
let solveDesk;
const faultDesk = new FaultDesk(link);
const bench = new Bench(link);
connectFiles(link);
const toolbar = new Toolbar(link);
const views = new Views(board);
const circuit = new CircuitView(link, scope, views);
const guide = new Guide(link, {
    begin() {
        views.open("side", "front");
        views.zoom(3, 3);
    },
    end() {
        views.open("desk", "solve");
        views.zoom(SIZE, SIZE);
    },
});
views.changed = () => guide.point();

const sound = new Sound();
const soundOn = kept("sound", true, "localStorage");
/** @param {boolean} on */
function setSound(on) {
    sound.on = soundOn.value = on;
    say(byId("sound"), on ? "Sound on" : "Sound off");
}
setSound(soundOn.value);
byId("sound").addEventListener("click", () => setSound(!sound.on));

/** @type {Frame} the latest of each section */
let state = {};
/** @type {Frame} what has yet to be painted */
let unpainted = {};
let paintAsked = false;
const fittedJob = kept("fitted", "");

function paint() {
    const { clock, face, job, notes, session } = state;
    const fresh = unpainted;
    unpainted = {};
    paintAsked = false;
    if (!clock || !job) return;
    toolbar.show(state);
    hand.face = face;
    if (face && fresh.face) {
        board.turnTime = corner.turnTime = clock.speed === "max" || fresh.whole ? 0 : 45 / clock.speed;
        for (const view of [board, corner, controls]) view.show(face);
    }
    if (fresh.chassis) {
        chassis.show(fresh.chassis.probes);
        knobs.show(fresh.chassis.knobs);
        faultDesk.show(fresh.chassis.faults);
        for (const view of fittings) view.show(fresh.chassis.fittings);
    }
    if (fresh.check !== undefined) bench.show(fresh.check);
    if (fresh.job) {
        board.name(job);
        const key = `${session?.machine} ${job.number}`;
        if (key !== fittedJob.value && job.rows > 0) views.zoom(job.rows, job.columns);
        fittedJob.value = key;
    }
    if (fresh.job || fresh.notes) board.mark((job.status === "running" && notes?.at(-1)?.cells) || []);
    if (face) guide.show(face, clock.ready, job.status === "running");
    scope.draw();
    put(document.body, "data-job", job.status);
}

/**
 * @param {Frame} frame
 * @param {boolean} first
 */
function take(frame, first) {
    // A script has no sheet on the desk to say why it stopped.
    const failure = !first && frame.job?.rows === 0 && frame.job.result;
    if (failure && (failure !== state.job?.result || frame.job?.number !== state.job?.number)) link.complain(failure);
    if (frame.whole) state = {};
    Object.assign(state, frame);
    Object.assign(unpainted, frame);
    scope.take(frame);
    circuit.take(frame);
    solveDesk?.take(frame, first);
    if (!frame.whole && frame.changes && state.clock) sound.play(frame.changes, state.clock);
    if (!paintAsked) requestAnimationFrame(paint);
    paintAsked = true;
}

/** The machine that the views are equipped for. */
let machine = 0;

/** Fetches the catalogue of a new machine, and fits the views to it. */
async function equip() {
    /** @type {import("./link.js").Catalogue | undefined} */
    const catalogue = await link.get("catalogue");
    if (!catalogue) return;
    ({ machine } = catalogue);
    solveDesk ??= new SolveDesk(link, catalogue);
    for (const view of [chassis, knobs, ...fittings, scope, faultDesk, bench, sound, circuit, views]) view.equip(catalogue);
}

// Frames wait in line while a catalogue is fetched.
let taken = Promise.resolve();
link.listen(
    (frame, first) => {
        taken = taken.then(async () => {
            if (first || (frame.session && frame.session.machine > machine)) await equip();
            take(frame, first);
        }).catch(reportError);
    },
    (connected) => (byId("offline").hidden = connected),
);
