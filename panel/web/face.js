// What a viewer sees of the machine, and the script language's words for it.

/**
 * Each number is a place in the list of words below. Cells run row by row.
 * @typedef {object} Face
 * @property {number[]} drums 0 to 10
 * @property {number[]} erasers
 * @property {number[]} cells the drums' switches
 * @property {number[]} lights the lamps' switches
 * @property {number[]} lamps which lamp glows
 * @property {number[]} bars the rows, then the columns
 * @property {number[]} buttons 20 of each kind; 1 while pressed
 * @property {number[]} switches 1 when thrown from the normal position
 * @property {number[]} pilots 1 while lit
 * @property {number[]} fuses 1 when blown
 * @property {number[]} dial one number: how many holes the wheel is from rest
 */

export const SIZE = 20;
export const CELL_MODES = ["setup", "off", "arith"];
export const LIGHTS = ["white", "off", "green"];
export const BARS = ["black", "silver", "red"];
export const BUTTONS = ["sub-row", "add-row", "column"];
export const FUSES = ["main", "24v", "48v", "12v"];
export const PILOTS = [
    "assignment", "transportation", "operate", "clear", "setup_dial", "add_dial",
    "sub_in_progress", "reset", "ac12", "dc24", "dc48",
];
/** @type {Record<string, string[]>} */
export const SWITCHES = {
    power: ["on", "off"],
    problem: ["assignment", "transportation"],
    clear: ["operate", "clear"],
    setup: ["dial", "battery"],
    add: ["battery", "dial"],
    columns: ["subtract", "add"],
};

/**
 * @param {number} row
 * @param {number} column
 */
export function cellIndex(row, column) {
    return (row - 1) * SIZE + column - 1;
}

/**
 * @param {string} line row or column
 * @param {number} number
 */
export function barIndex(line, number) {
    return (line === "row" ? 0 : SIZE) + number - 1;
}

/**
 * @param {string} button
 * @param {number} number
 */
export function buttonIndex(button, number) {
    return BUTTONS.indexOf(button) * SIZE + number - 1;
}
