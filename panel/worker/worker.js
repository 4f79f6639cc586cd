// The worker: carries messages to and from the compiled panel, and gives it time to run.
// bundle.js puts Emscripten's loader, which defines loadMitab, in front of this.

/* global loadMitab */

/** @param {FromWorker} message */
const tell = (message) => postMessage(message);

/** @type {Mitab} */
let mitab;
/** @type {string | undefined} the tab that waits for a frame */
let listener;
let timer = 0;
let woken = false;
let crashed = false;
// A timer of 0 ms waits 4 ms, and a message to oneself does not wait.
const bell = new MessageChannel();

function wake() {
    if (!woken) bell.port2.postMessage(null);
    woken = true;
}

/** @param {unknown} error */
function crash(error) {
    crashed = true;
    tell({ crash: error instanceof Error ? error.message : "an exception was not caught" });
}

/** @param {Question} question */
function ask({ id, method, path, body }) {
    const { pathname, searchParams } = new URL(path, "mitab:/");
    const bytes = mitab._malloc(body.length + 1) >>> 0;
    if (bytes === 0) throw new Error("it is out of memory");
    mitab.HEAPU8.set(body, bytes);
    mitab.ccall("mitab_ask", null, ["number", "string", "string", "string", "number", "number"],
        [id, method, pathname, JSON.stringify(Object.fromEntries(searchParams)), bytes, body.length]);
    mitab._free(bytes);
}

function work() {
    const rest = mitab.ccall("mitab_work", "number");
    for (let reply; (reply = mitab.ccall("mitab_reply", "string")); ) {
        const [id, status] = reply.split(" ", 2);
        tell({ answer: { id: Number(id), status: Number(status), text: reply.slice(id.length + status.length + 2) } });
    }
    const frame = listener === undefined ? "" : mitab.ccall("mitab_news", "string", ["string"], [listener]);
    if (frame) {
        listener = undefined;
        tell({ frame });
    }
    clearTimeout(timer);
    if (rest > 0) timer = setTimeout(wake, rest);
    else wake();
}

bell.port1.onmessage = () => {
    woken = false;
    try {
        if (!crashed) work();
    } catch (error) {
        crash(error);
    }
};

/** @param {ToWorker} message */
async function take(message) {
    if (crashed) return;
    if ("program" in message) mitab = await loadMitab({ wasmBinary: message.program });
    else if ("question" in message) ask(message.question);
    else listener = message.listener;
    wake();
}

/** @type {Promise<unknown>} Messages wait their turn behind the loading of the program. */
let taken = Promise.resolve();
onmessage = ({ data }) => (taken = taken.then(() => take(data)).catch(crash));
