// The first-use guide's pages. They ask, watch the board and praise; the machine does the sums.

import { CELL_MODES, FUSES, LIGHTS, cellIndex } from "./face.js";

/**
 * @typedef {import("./face.js").Face} Face
 *
 * @typedef {object} Lesson
 * @property {string} title
 * @property {string} text
 * @property {string} [task]
 * @property {string} [targets] a selector for the controls to use
 * @property {(face: Face, firstDrum: number) => boolean} [done] `firstDrum` is what the first drum
 *     showed before this try
 * @property {string} [praise]
 * @property {(face: Face) => string[]} [script] what "Do it for me" has the operator do
 */

const COSTS = [[3, 1, 4], [1, 5, 1], [4, 3, 2]];
const COLUMNS_LOWERED = [[2, 0, 3], [0, 4, 0], [3, 2, 1]];
const ROWS_LOWERED = [[2, 0, 3], [0, 4, 0], [2, 1, 0]];

/**
 * The lines that put right whatever a curious visitor has thrown or blown.
 * @param {Face} face
 */
function restore(face) {
    const blown = FUSES.filter((_, fuse) => face.fuses[fuse]);
    const lines = [
        ...blown.map((fuse) => `replace fuse ${fuse}`),
        "power on", "switch problem assignment", "switch clear operate", "switch setup dial",
        "switch add battery", "switch columns subtract",
        ...[1, 2, 3].flatMap((row) => [1, 2, 3].map((column) => `cell ${row} ${column} arith`)),
    ];
    const cold = face.switches[0] === 1 || blown.length > 0; // the tubes must warm up again
    return [...lines.map((line) => `begin ${line}`), ...(cold ? ["wait 30s"] : []), "wait ready"];
}

/** @param {string} button */
function tap(button) {
    return [`tap ${button}`, "wait ready"];
}

/** @param {{cell: string, cost: number}} entry */
function dialIn({ cell, cost }) {
    return cost === 0 ? [] : [`cell ${cell} setup`, `dial ${cost}`, `cell ${cell} arith`];
}

/**
 * @param {Face} face
 * @param {number[][]} matrix
 */
function shows(face, matrix) {
    return matrix.every((row, r) => row.every((value, c) => face.drums[cellIndex(r + 1, c + 1)] === value));
}

/** @param {Face} face */
export function inArithmetic(face) {
    return CELL_MODES[face.cells[0]] === "arith";
}

/**
 * The lines that put a matrix in the corner, unless it is there already.
 * @param {Face} face
 * @param {number[][]} matrix
 */
function setUp(face, matrix) {
    if (shows(face, matrix)) return restore(face);
    const entries = matrix.flatMap((row, r) => row.map((cost, c) => ({ cell: `${r + 1} ${c + 1}`, cost })));
    return [
        ...restore(face), ...entries.map(({ cell }) => `begin light ${cell} off`),
        "switch clear clear", ...[1, 2, 3].flatMap((row) => tap(`sub-row ${row}`)), "switch clear operate",
        ...entries.flatMap(dialIn),
    ];
}

/** @type {Lesson[]} */
export const LESSONS = [
    {
        title: "A blackboard that does sums",
        text: "MITAB was built at the University of Michigan in 1958, to solve assignment and " +
            "transportation problems before an audience. It has 400 numbered drums, on which a " +
            "yellow blank is 0 and a black blank is 10. Every relay behind this panel is simulated. " +
            "In three minutes you will add, subtract, and solve a small problem.",
    },
    {
        title: "Add one",
        text: "This is the upper left corner of the board. A drum moves on by one for each pulse of current.",
        task: "Press the + button of row 1.",
        targets: '[data-button="add-row 1"]',
        done: (face, firstDrum) => face.drums[0] === (firstDrum + 1) % 11,
        praise: "One pulse, and every drum in the row went up by one.",
        script: (face) => [...restore(face), ...tap("add-row 1")],
    },
    {
        title: "Subtract one",
        text: "A drum turns only forward, and it has eleven positions. So ten steps on is one step back.",
        task: "Press the − button of row 1, and count the steps.",
        targets: '[data-button="sub-row 1"]',
        done: (face, firstDrum) => face.drums[0] === (firstDrum + 10) % 11,
        praise: "Ten pulses. Always wait for the green reset light before the next subtraction.",
        script: (face) => [...restore(face), ...tap("sub-row 1")],
    },
    {
        title: "Dial a number",
        text: "Numbers go in by telephone dial, to each drum whose switch is thrown to the left.",
        task: "Click the first drum to throw its switch. Dial a number, by mouse or by key. " +
            "When the dial stops, click the drum again.",
        targets: '[data-cell="1 1"], .dial',
        done: (face, firstDrum) => face.drums[0] !== firstDrum && inArithmetic(face),
        praise: "A step for each pulse. A whole problem goes in that way.",
        script: (face) => [...restore(face), ...dialIn({ cell: "1 1", cost: 3 })],
    },
    {
        title: "Three people, three jobs",
        text: "Each row is a person and each column a job. The rows of costs are " +
            `${COSTS.map((row) => row.join("\u00a0")).join(", ")}. ` +
            "Who should do which job, for the least total?",
        task: "Press “Do it for me”, and watch the operator clear the corner and dial the costs.",
        targets: "#guide-do",
        done: (face) => shows(face, COSTS),
        praise: "The problem is on the board.",
        script: (face) => setUp(face, COSTS),
    },
    {
        title: "Lower the columns",
        text: "Someone must do each job, so lowering a whole column changes no choice. " +
            "The smallest cost in each column is 1. If you slip, “Do it for me” starts afresh.",
        task: "Press the − button under each column once. Wait for the reset light each time.",
        targets: '[data-button^="column"]',
        done: (face) => shows(face, COLUMNS_LOWERED),
        praise: "Every column now has a yellow zero.",
        script: (face) => [...setUp(face, COSTS), ...[1, 2, 3].flatMap((column) => tap(`column ${column}`))],
    },
    {
        title: "Lower the rows",
        text: "The same holds for a row. Only row 3 has no zero yet.",
        task: "Press the − button of row 3.",
        targets: '[data-button="sub-row 3"]',
        done: (face) => shows(face, ROWS_LOWERED),
        praise: "Every row has a zero too.",
        script: (face) => [...setUp(face, COLUMNS_LOWERED), ...tap("sub-row 3")],
    },
    {
        title: "Choose the zeros",
        text: "No choice can cost less than zero.",
        task: "Light the white lamp, the left one, beside three zeros: one in each row and each column.",
        targets: '[data-drum="0"] .lamp.white',
        done: (face) => [[1, 2], [2, 1], [3, 3]]
            .every(([row, column]) => LIGHTS[face.lamps[cellIndex(row, column)]] === "white"),
        praise: "Solved. The chosen costs were 1, 1 and 2. Their total, 4, is the number of " +
            "subtractions that you made.",
        script: (face) => [...setUp(face, ROWS_LOWERED), "light 1 2 white", "light 2 1 white", "light 3 3 white"],
    },
    {
        title: "Where next",
        text: "Harder problems need the bars and the green lamps: on the Solve page, an operator " +
            "works one and explains each step. Or open the Sub-chassis, slow the time to 1/30, " +
            "press a button and watch the relays.",
    },
];
