// The live page: joins the views to the line from the machine.

import { Board } from "./board.js";
import { ChassisView } from "./chassis.js";
import { ControlPanel } from "./control_panel.js";
import { byId, put, say } from "./dom.js";
import { SIZE } from "./face.js";
import { FaultDesk } from "./fault_desk.js";
import { Guide } from "./guide.js";
import { Hand } from "./hand.js";
import { Knobs } from "./knobs.js";
import { Link, kept } from "./link.js";
import { Scope } from "./scope.js";
import { SolveDesk } from "./solve_desk.js";
import { Sound } from "./sound.js";
import { Toolbar } from "./toolbar.js";
import { Views } from "./views.js";

let noticeTimer = 0;
const link = new Link((message) => {
    say(byId("notice"), message);
    clearTimeout(noticeTimer);
    noticeTimer = setTimeout(() => say(byId("notice"), ""), 6000);
});
const act = (/** @type {string} */ line) => link.act(line);
/** @type {import("./link.js").Catalogue} */
const catalogue = await (await link.fetch("catalogue"))?.json();

const board = new Board(byId("front"));
const corner = new Board(byId("corner"));
corner.zoom(2, 3);
const controls = new ControlPanel(byId("control-panel"));
controls.connect(act);
const hand = new Hand(act);
hand.attach(board);
hand.attach(corner);
const chassis = new ChassisView(byId("chassis-top"));
const knobs = new Knobs(byId("knobs"), act);
const scope = new Scope(link, catalogue.probes);
const solveDesk = new SolveDesk(link, catalogue);
const faultDesk = new FaultDesk(link, catalogue.parts);
const toolbar = new Toolbar(link);
const views = new Views(board);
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

/** @type {import("./link.js").Frame} the latest of each section */
const state = {};
/** @type {import("./link.js").Frame} what has yet to be painted */
let unpainted = {};
let paintAsked = false;
const fittedJob = kept("fitted", 0);

function paint() {
    const { clock, face, job, notes, changes } = state;
    const fresh = unpainted;
    unpainted = {};
    paintAsked = false;
    if (!clock || !face || !job) return;
    toolbar.show(clock, changes?.at(-1));
    if (fresh.face) {
        board.turnTime = corner.turnTime = clock.speed === "max" ? 0 : 45 / clock.speed;
        for (const view of [board, corner, controls]) view.show(face);
        hand.face = face;
    }
    if (fresh.chassis) {
        chassis.show(fresh.chassis.probes);
        knobs.show(fresh.chassis.knobs);
        faultDesk.show(fresh.chassis.faults);
    }
    if (fresh.job && job.number !== fittedJob.value) {
        fittedJob.value = job.number;
        if (job.rows > 0) views.zoom(job.rows, job.columns);
    }
    if (fresh.job || fresh.notes) board.mark((job.status === "running" && notes?.at(-1)?.cells) || []);
    guide.show(face, clock.ready, job.status === "running");
    scope.draw();
    put(document.body, "data-job", job.status);
}

link.listen(
    (frame, first) => {
        if (first || (frame.job && frame.job.number !== state.job?.number)) delete state.notes;
        if (first) delete state.changes;
        // A script has no sheet on the desk to say why it stopped.
        if (!first && frame.job?.rows === 0 && frame.job.result) link.complain(frame.job.result);
        Object.assign(state, frame);
        Object.assign(unpainted, frame);
        scope.take(frame, first);
        solveDesk.take(frame, first);
        if (!first && frame.changes && state.clock) sound.play(frame.changes, state.clock);
        if (!paintAsked) requestAnimationFrame(paint);
        paintAsked = true;
    },
    (connected) => (byId("offline").hidden = connected),
);
