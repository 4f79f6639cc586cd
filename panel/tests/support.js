// Running `mitab` and its panel as a user would. MITAB names the program.

import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { request } from "node:http";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as pause } from "node:timers/promises";
import { fileURLToPath } from "node:url";

const PROGRAM = resolve(process.env.MITAB ?? "build/mitab");
/** Only a failing test waits this long. MITAB_PATIENCE_S changes it. */
export const PATIENCE_MS = 1000 * (process.env.MITAB_PATIENCE_S ?? 60);

/** A problem whose names would run as code if they were taken for markup. Its optimum is 3. */
export const NAMES = ["<img src=x onerror=window.ran=1>", "</script><script>window.ran=1</script>"];
export const NAMED_PROBLEM = `,<b>Oven</b>,R&D {0}\n${NAMES[0]},1,5\n${NAMES[1]},4,2\n`;

export const example = (name) => readFileSync(new URL(`../../solver/examples/${name}.csv`, import.meta.url));

export const sample = (name) => fileURLToPath(new URL(`samples/${name}`, import.meta.url));

export const LAMP_CIRCUIT = `# A button, a relay and a lamp.
battery b bus ground volts=24
button s
make s.a bus on
relay k on ground ohms=500
make k.x bus lit
lamp done lit ground ohms=600
`;

export const finished = ({ job }) => job.status === "finished";

/** Checks that a response is an error with this status and cause. */
export function refused({ status, text }, wanted, cause) {
    assert.equal(status, wanted, text);
    assert.match(JSON.parse(text).error, cause);
}

export function mitab(args, input = "") {
    return spawnSync(PROGRAM, args, { input, encoding: "utf8", timeout: PATIENCE_MS });
}

/** Gives the path of a name in a folder that goes when the test ends. */
export function scratch(t) {
    const folder = mkdtempSync(join(tmpdir(), "mitab-panel-test-"));
    t.after(() => rmSync(folder, { recursive: true }));
    return (name) => join(folder, name);
}

/** Asks again and again until the answer is truthy, and gives it. */
export async function until(ask, what = ask) {
    for (const end = Date.now() + PATIENCE_MS; Date.now() < end; await pause(10)) {
        const answer = await ask();
        if (answer) return answer;
    }
    return assert.fail(`never came true: ${what}`);
}

export class Panel {
    /** Starts a panel that stops when the test ends. */
    static start(t, ...flags) {
        // Off the default port, where a panel left open in a browser would join in.
        return Panel.launch(t, "--port=0", ...flags);
    }

    static async launch(t, ...flags) {
        const panel = new Panel();
        panel.process = spawn(PROGRAM, ["panel", "--no-open", ...flags], {
            stdio: ["ignore", "pipe", "ignore"],
        });
        panel.ended = once(panel.process, "exit");
        t.after(() => panel.process.kill("SIGKILL"));
        const firstLine = once(createInterface({ input: panel.process.stdout }), "line");
        [panel.address] = await Promise.race([firstLine, panel.ended]);
        assert.match(`${panel.address}`, /^http:\/\/127\.0\.0\.1:\d+\/$/);
        panel.port = new URL(panel.address).port;
        return panel;
    }

    /** Resolves to the response, unread. */
    async open(method, path, body, headers = {}) {
        const sent = request(this.address, { method, path, headers, agent: false });
        sent.end(body);
        const [response] = await once(sent, "response");
        sent.on("error", () => {}); // a refused body may be cut off after the answer has come
        return response;
    }

    async send(method, path, body, headers) {
        const response = await this.open(method, path, body, headers);
        let text = "";
        for await (const piece of response.setEncoding("utf8")) text += piece;
        return { status: response.statusCode, headers: response.headers, text };
    }

    async get(route) {
        const { status, text } = await this.send("GET", `/api/${route}`);
        assert.equal(status, 200, text);
        return text;
    }

    async post(route, body) {
        const { status, text } = await this.send("POST", `/api/${route}`, body);
        assert.equal(status, 204, text);
    }

    async state() {
        return JSON.parse(await this.get("state"));
    }

    /** The first state for which `holds` is true. */
    when(holds) {
        return until(async () => {
            const state = await this.state();
            return holds(state) && state;
        });
    }

    /** Pauses, and checks that `mitab run` takes the script to the same moment and state. */
    async checkReplay() {
        await this.post("clock?paused=true");
        const { face, clock, chassis } = await this.state();
        const script = await this.get("script");
        const run = mitab(["run", "-", "--json"], script);
        assert.equal(run.status, 0, run.stderr);
        const end = JSON.parse(run.stdout);
        assert.deepEqual(end.drums.flat(), face.drums);
        assert.equal(end.time_s, clock.time_s);
        assert.equal(end.step_position, chassis.probes.step_position);
        return script;
    }
}
