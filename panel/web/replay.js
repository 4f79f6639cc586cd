// Plays a recorded solution. `mitab solve --html` joins this file and its imports into one page.

import { Board } from "./board.js";
import { ControlPanel } from "./control_panel.js";
import { byId, clamp, onKeys, onToggle, put, say, stopwatch, typed } from "./dom.js";
import { SIZE } from "./face.js";
import { Notes } from "./notes.js";

/**
 * @typedef {object} Recording
 * @property {import("./face.js").Face} face at the start
 * @property {(keyof import("./face.js").Face)[]} fields
 * @property {number[]} changes four numbers each: milliseconds since the last, field, index, value
 * @property {(import("./notes.js").Note & {change: number, setup: boolean})[]} notes `change`
 *     counts the changes before it
 * @property {number} rows how much of the board is used
 * @property {number} columns
 * @property {string[]} row_names
 * @property {string[]} column_names
 * @property {number} end_ms
 * @property {string} headline
 * @property {string} result
 */

/** @type {Recording} */
const recording = JSON.parse(byId("recording").textContent ?? "");
const { face, notes, end_ms: end } = recording;

/** @type {{time: number, field: number[], index: number, value: number}[]} */
const changes = [];
for (let i = 0, time = 0; i < recording.changes.length; i += 4) {
    const [gap, field, index, value] = recording.changes.slice(i, i + 4);
    time += gap;
    changes.push({ time, field: face[recording.fields[field]], index, value });
}

const board = new Board(byId("front"));
const controls = new ControlPanel(byId("control-panel"));
const scrubber = typed("scrubber", HTMLInputElement);
const speed = typed("speed", HTMLSelectElement);
const explanation = new Notes();
const { list } = explanation;
let now = 0; // milliseconds of the machine's time
let applied = 0;
let note = -1;
let playing = 0; // the animation frame asked for

/** @param {number} index */
function timeOfNote(index) {
    return Math.round(notes[index].time_s * 1000);
}

/**
 * Each change trades its value with the face's, so doing it again undoes it.
 * @param {(typeof changes)[number]} change
 */
function trade(change) {
    [change.field[change.index], change.value] = [change.value, change.field[change.index]];
}

/** @param {number} count how many changes are to have happened */
function show(count) {
    while (applied < count) trade(changes[applied++]);
    while (applied > count) trade(changes[--applied]);
    const over = now >= end && note === notes.length - 1;
    board.turnTime = playing ? 45 / Number(speed.value) : 0;
    board.show(face);
    board.mark(over ? [] : (notes[note]?.cells ?? []));
    controls.show(face);
    explanation.conclude(over ? recording : { headline: "", result: "" });
    explanation.pointAt(list.children[note]);
    scrubber.valueAsNumber = now;
    say(byId("watch"), `${stopwatch(now / 1000, 1)} of ${stopwatch(end / 1000, 0)}`);
    put(scrubber, "aria-valuetext", stopwatch(now / 1000, 0));
}

/** @param {number} time */
function seek(time) {
    now = clamp(time, 0, end);
    while (note + 1 < notes.length && timeOfNote(note + 1) <= now) ++note;
    while (note >= 0 && timeOfNote(note) > now) --note;
    let count = applied;
    while (count < changes.length && changes[count].time <= now) ++count;
    while (count > 0 && changes[count - 1].time > now) --count;
    show(count);
}

/**
 * Shows the board as the operator saw it when he spoke.
 * @param {number} index
 */
function seekNote(index) {
    if (index >= notes.length) return seek(end);
    note = Math.max(0, index);
    now = timeOfNote(note);
    return show(notes[note].change);
}

function stop() {
    cancelAnimationFrame(playing);
    playing = 0;
    say(byId("play"), "Play");
}

function play() {
    if (now >= end) seekNote(0);
    let last = performance.now();
    let reading = 0; // the time stands still while a new sentence is read
    const frame = () => {
        const passed = Math.min(100, performance.now() - last) * Number(speed.value);
        last = performance.now();
        playing = requestAnimationFrame(frame);
        const next = notes[note + 1];
        if (reading > 0) {
            reading -= passed;
        } else if (next && !next.setup && Number(speed.value) <= 10 && timeOfNote(note + 1) <= now + passed) {
            seekNote(note + 1);
            reading = Math.min(4000, 25 * next.sentence.length) * Math.min(1, Number(speed.value));
        } else {
            seek(now + passed);
            if (now >= end) stop();
        }
    };
    say(byId("play"), "Pause");
    frame();
}

/**
 * @param {Element} control
 * @param {() => void} jump
 */
function onJump(control, jump) {
    control.addEventListener("click", () => {
        stop();
        jump();
    });
}

explanation.add(notes);
[...list.children].forEach((item, index) => onJump(item, () => seekNote(index)));
onJump(byId("previous"), () => seekNote(note - 1));
onJump(byId("next"), () => seekNote(note + 1));
onJump(byId("skip"), () => seekNote(notes.findIndex(({ setup }) => !setup)));
onJump(byId("end"), () => seek(end));
byId("play").addEventListener("click", () => (playing ? stop() : play()));
scrubber.max = `${end}`;
scrubber.addEventListener("input", () => seek(scrubber.valueAsNumber));
scrubber.addEventListener("keydown", (event) => {
    const way = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!way) return;
    event.preventDefault();
    seek(now + 1000 * way);
});
onToggle(byId("whole"), (whole) => board.zoom(whole ? SIZE : recording.rows, whole ? SIZE : recording.columns));
onToggle(byId("lecture"), (on) => document.body.classList.toggle("lecture", on));
// A lecturer's clicker sends Page Down and Page Up.
onKeys({ pagedown: "next", pageup: "previous", arrowright: "next", arrowleft: "previous", p: "play" });
board.zoom(recording.rows, recording.columns);
board.name(recording);
seek(0);
