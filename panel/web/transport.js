// The only module that knows where the machine is: here, behind the server that sent the page.

/**
 * Rejects if there is no answer. A file goes as bytes, since the machine knows its encodings.
 * @param {string} method
 * @param {string} path
 * @param {string | Uint8Array<ArrayBuffer>} [body]
 * @returns {Promise<{status: number, text: string}>}
 */
export async function send(method, path, body) {
    // Keeping a small request alive lets a closing tab release its buttons.
    const response = await fetch(path, { method, body, keepalive: path.startsWith("api/do?") });
    return { status: response.status, text: await response.text() };
}

/**
 * @param {string} tab
 * @param {(frame: import("./link.js").Frame, first: boolean) => void} show `first` after each connection
 * @param {(connected: boolean) => void} status
 */
export function listen(tab, show, status) {
    /** @type {EventSource | undefined} */
    let current;
    const open = () => {
        current?.close();
        const source = new EventSource(`api/events?tab=${tab}`);
        let first = true;
        source.onmessage = (event) => {
            show(JSON.parse(event.data), first);
            if (first) status(true);
            first = false;
        };
        source.onerror = () => {
            source.close();
            status(false);
            setTimeout(() => current === source && !document.hidden && open(), 1000);
        };
        current = source;
    };
    // A browser gives one site six connections, so a tab that nobody sees gives its own back.
    document.addEventListener("visibilitychange", () => {
        if (document.hidden) current?.close();
        else open();
    });
    open();
}
