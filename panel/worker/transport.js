// Takes the place of web/transport.js in the one-page build: the machine is in a worker.

import { Keeper } from "./keeper.js";
import { Line } from "./line.js";
import { announce, connectLicences } from "./messages.js";
import { connectShare, followLinks, forgetLink, furnishDesk } from "./share.js";

const line = new Line((cause) => {
    forgetLink();
    announce(`The machine has stopped: ${cause}. A reload goes back to the last moment that was kept.`,
        { "Reload": () => location.reload(), ...keeper.choices() });
});
const keeper = new Keeper(line);
const restored = keeper.restore();
connectShare(line);
connectLicences();
followLinks(line);

/** @type {typeof import("../web/transport.js").send} */
export async function send(method, path, body) {
    await restored;
    const answer = await line.ask(method, path, body);
    if (path.startsWith("api/open") && answer.status < 400 && body instanceof Uint8Array) {
        furnishDesk(new TextDecoder().decode(body)); // it may be a file from Share
    }
    return answer;
}

/** @type {typeof import("../web/transport.js").listen} */
export async function listen(tab, show, status) {
    await restored;
    for (let first = true; ; first = false) {
        /** @type {import("../web/link.js").Frame} */
        const frame = JSON.parse(await line.nextFrame(tab));
        keeper.notice(frame);
        show(frame, first);
        if (first) status(true);
    }
}
