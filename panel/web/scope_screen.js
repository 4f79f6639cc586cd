// Drawing the oscilloscope's screen. A point is [time, value] for a step, or
// [time, from, to, tau] for an exponential that starts then.

/**
 * @typedef {object} Lane
 * @property {string} kind bit, integer or real
 * @property {number[][]} points
 *
 * @typedef {object} Sweep
 * @property {number} start the time at the left edge
 * @property {number} span
 * @property {number} now nothing is known past this
 */

export const DIVISIONS = 10;

/**
 * The place of the last point at or before `time`, or -1.
 * @param {number[][]} points
 * @param {number} time
 */
function pointAt(points, time) {
    let low = 0;
    let high = points.length;
    while (low < high) {
        const middle = (low + high) >> 1;
        if (points[middle][0] <= time) low = middle + 1;
        else high = middle;
    }
    return low - 1;
}

/**
 * @param {number[]} point
 * @param {number} time
 */
function follow([start, from, to, tau], time) {
    return to === undefined ? from : to + (from - to) * Math.exp((start - time) / tau);
}

/**
 * @param {number[][]} points
 * @param {number} time
 */
export function valueAt(points, time) {
    const point = points[pointAt(points, time)];
    return point && follow(point, time);
}

/**
 * The corners of a trace, as times and values. No change is too short to be among them.
 * @param {number[][]} points
 * @param {Sweep} sweep
 * @param {number} pixels
 */
function corners(points, { start, span, now }, pixels) {
    const end = Math.min(now, start + span);
    const line = [];
    for (let i = Math.max(0, pointAt(points, start)); i < points.length && points[i][0] <= end; ++i) {
        const point = points[i];
        const until = Math.min(end, points[i + 1]?.[0] ?? end);
        const step = point.length > 2 ? (2 * span) / pixels : Infinity;
        for (let time = Math.max(start, point[0]); time < until; time += step) {
            line.push([time, follow(point, time)]);
        }
        line.push([until, follow(point, until)]);
    }
    return line;
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {number[][]} line
 */
function stroke(pen, line) {
    pen.beginPath();
    for (const [x, y] of line) pen.lineTo(x, y);
    pen.stroke();
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Lane[]} lanes
 * @param {Sweep} sweep
 * @param {number[]} cursors as shares of the width
 * @returns {number[]} the value at the top of each lane
 */
export function drawScreen(canvas, lanes, sweep, cursors) {
    const { clientWidth: width, clientHeight: height } = canvas;
    const pen = canvas.getContext("2d");
    if (!pen) return lanes.map(() => 0);
    canvas.width = width * devicePixelRatio;
    canvas.height = height * devicePixelRatio;
    pen.scale(devicePixelRatio, devicePixelRatio);
    const em = parseFloat(getComputedStyle(canvas).fontSize);
    const pitch = height / Math.max(1, lanes.length);

    pen.strokeStyle = "#7dffb024";
    for (let i = 1; i < DIVISIONS; ++i) {
        stroke(pen, [[(i * width) / DIVISIONS, 0], [(i * width) / DIVISIONS, height]]);
    }
    for (let i = 1; i < lanes.length; ++i) stroke(pen, [[0, i * pitch], [width, i * pitch]]);

    pen.strokeStyle = "#7dffb0";
    pen.lineWidth = em / 9;
    pen.lineJoin = "round";
    const tops = lanes.map(({ kind, points }, lane) => {
        const line = corners(points, sweep, width);
        const low = line.reduce((least, [, value]) => Math.min(least, value), 0);
        const high = line.reduce((most, [, value]) => Math.max(most, value), kind === "real" ? 0.01 : 1);
        stroke(pen, line.map(([time, value]) => [
            (width * (time - sweep.start)) / sweep.span,
            pitch * (lane + 0.86 - (0.72 * (value - low)) / (high - low)),
        ]));
        return high;
    });

    pen.strokeStyle = "#ffcf7a";
    pen.lineWidth = 1;
    cursors.forEach((share, i) => {
        pen.setLineDash(i === 0 ? [] : [5, 4]);
        stroke(pen, [[share * width, 0], [share * width, height]]);
    });
    return tops;
}
