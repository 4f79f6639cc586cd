// The one-page emulator, opened from disk in both browsers. `./run web --test` runs this.

import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { test } from "node:test";
import { gzipSync } from "node:zlib";

import { click, holds, launch, openPage, paste, reads } from "./both_browsers.js";
import { ADDRESS, PAGE, drumShows, drums, openText, ready, saved, solve, textOf, valueOf } from "./one_page.js";
import { LAMP_CIRCUIT, NAMED_PROBLEM, NAMES, mitab, sample, scratch } from "./support.js";

const TOLERANCE_US = 10;
const SCRIPT = `tap add-row 1
wait ready
tap sub-row 2
wait ready
switch columns add
tap column 3
wait ready
fault drum.2.5:stuck
knob speed 0.45
tap sub-row 2
wait ready
cell 4 4 setup
dial 7
wait 3s
`;

const linkTo = (session) => `#v1.${gzipSync(session).toString("base64url")}`;

/** Opens the page in a new tab until the test ends, which fails if the page threw. */
async function visit(t, browser, address = ADDRESS) {
    const page = await openPage(browser, address);
    t.after(async () => {
        await page.close();
        assert.deepEqual(page.thrown, []);
    });
    await page.waitForSelector("body[data-job]");
    return page;
}

/** Reloads once the tab has kept a session that holds these words. */
async function reload(page, words) {
    await holds(page, (wanted) => sessionStorage.getItem("session")?.includes(wanted), words);
    await page.reload();
    await page.waitForSelector("body[data-job]");
}

/** The [microsecond, value] of each change of each signal in a VCD that is not analog. */
function changesIn(vcd) {
    const [head, body] = vcd.split("$enddefinitions");
    assert.match(head, /\$timescale 1 us/);
    const names = new Map([...head.matchAll(/\$var (?:wire|integer) \d+ (\S+) (\S+)/g)].map(([, code, name]) => [code, name]));
    const changes = Object.fromEntries([...names.values()].map((name) => [name, []]));
    let now = 0;
    for (const line of body.split("\n")) {
        if (line.startsWith("#")) now = Number(line.slice(1));
        const [, value, code] = /^(?:b(?=[01]+ ))?([01]+(?= )|[01]) ?(\S+)$/.exec(line) ?? [];
        changes[names.get(code)]?.push([now, parseInt(value, 2)]);
    }
    return changes;
}

const IN_BOTH = {
    async "subtracts, and a reload loses nothing"(t, browser) {
        const page = await visit(t, browser);
        await click(page, '#front [data-button="sub-row 2"]');
        await drumShows(page, "2 20", 10);
        await ready(page);
        await click(page, "#pause");
        await reads(page, "#pause", "Run");
        const before = [await drums(page), await textOf(page, "#watch")];
        await reload(page, '"paused":true');
        assert.deepEqual([await drums(page), await textOf(page, "#watch")], before);
        await click(page, "#undo");
        await drumShows(page, "2 20", 0);
    },

    async "solves assignment-7, through a reload"(t, browser) {
        const { total } = JSON.parse(mitab(["solve", "--example", "assignment-7", "--json"]).stdout);
        const page = await visit(t, browser);
        await solve(page, "assignment-7");
        await reload(page, '"solve":');
        await reads(page, "#headline", `total: ${total}`);
    },

    async "runs a script as the native program does"(t, browser) {
        const trace = scratch(t)("native.vcd");
        const run = mitab(["run", "-", "--json", "--trace", trace], SCRIPT);
        assert.equal(run.status, 0, run.stderr);
        const page = await visit(t, browser);
        await click(page, "#pause");
        await openText(page, "script.mitab", SCRIPT);
        await drumShows(page, "4 4", 7);
        assert.deepEqual(await drums(page), JSON.parse(run.stdout).drums.flat());

        const native = changesIn(readFileSync(trace, "utf8"));
        const ours = changesIn(await saved(page, "#save-vcd"));
        assert.ok(native.output.filter(([, value]) => value === 1).length >= 20, "the script must send pulses");
        assert.deepEqual(Object.keys(ours), Object.keys(native));
        let worst = 0;
        for (const [name, changes] of Object.entries(native)) {
            assert.deepEqual(ours[name].map(([, value]) => value), changes.map(([, value]) => value), name);
            worst = Math.max(worst, ...changes.map(([time], i) => Math.abs(time - ours[name][i][0])));
        }
        t.diagnostic(`${Object.values(native).flat().length} changes differ by at most ${worst} us`);
        assert.ok(worst <= TOLERANCE_US, `a change is ${worst} us from the native program's`);
    },

    async "edits a wiring, and shares it with a problem"(t, browser) {
        const page = await visit(t, browser);
        await click(page, "#desk-tabs [value=bench]");
        await reads(page, "#wiring-state", "in force");
        await paste(page, "#wiring-text", "use mitab\nremove ry444\n");
        await click(page, "#build");
        await reads(page, "#wiring-remarks", "Line 2");
        const wiring = `# ${NAMES[1]}\nuse mitab\nlamp spare bus_24 ground ohms=6000\n`;
        await paste(page, "#wiring-text", wiring);
        await click(page, "#build");
        await reads(page, "#wiring-name", "Wiring in force");
        await click(page, '#front [data-button="add-row 3"]');
        await drumShows(page, "3 1", 1);
        await click(page, "#desk-tabs [value=solve]");
        await paste(page, "#problem", NAMED_PROBLEM);
        await click(page, "#share");
        await page.waitForSelector("#sharing[open]");

        const other = await visit(t, browser, await valueOf(page, "#share-link"));
        await drumShows(other, "3 1", 1);
        await holds(other, () => location.hash === "");
        await reads(other, "#wiring-state", "in force");
        await holds(other, (text) => document.getElementById("wiring-text").value === text, wiring);
        assert.equal(await valueOf(other, "#problem"), NAMED_PROBLEM);
        await paste(other, "#speed", "max");
        await click(other, "#problem-form .main");
        await reads(other, "#headline", "total: 3");
        await reads(other, "#result", NAMES[0]);
        assert.equal(await other.evaluate(() => window.ran), undefined);
    },
};

const IN_CHROMIUM = {
    async "opens a link of version 1"(t, browser) {
        const page = await visit(t, browser, ADDRESS + readFileSync(sample("version-1.link"), "utf8").trim());
        await drumShows(page, "2 20", 10);
        await reads(page, "#fault-list", "drum.2.5:stuck");
        await reads(page, "#knobs", "0.45");
        await page.waitForSelector("#fittings [data-fitting=spare], #desk-fittings [data-fitting=spare]");
        assert.equal(await valueOf(page, "#problem"), ",Oven,Mixer\nAnn,1,5\nBob,4,2\n");
    },

    async "says what is wrong with a link, and keeps the machine"(t, browser) {
        const page = await visit(t, browser);
        await click(page, '#front [data-button="add-row 1"]');
        await drumShows(page, "1 1", 1);
        const session = JSON.parse(await saved(page, "#save-session"));
        const sound = linkTo(JSON.stringify(session));
        for (const [link, cause] of [
            ["#top", "was not made by Share"],
            [sound.slice(0, -9), "damaged or cut short"],
            [`${sound.slice(0, 60)}${sound[60] === "A" ? "B" : "A"}${sound.slice(61)}`, "damaged or cut short"],
            [sound.replace("v1", "v2"), "in format 2"],
            [`#v1.${"A".repeat(600_000)}`, "more than 500,000 characters"],
            [linkTo(Buffer.alloc(100 << 20, " ")), "more than 16 MiB"],
            [linkTo(JSON.stringify({ ...session, version: 99 })), "version 99"],
            [linkTo(JSON.stringify({ ...session, journal: [{ us: 0, do: "<img src=x>" }] })), "<img"],
        ]) {
            await page.evaluate((hash) => (location.hash = hash), link);
            await reads(page, "#message[open]", cause);
            await click(page, "#message [autofocus]");
        }
        assert.equal((await drums(page))[0], 1);
    },

    async "offers a file when a link would be too long"(t, browser) {
        const page = await visit(t, browser);
        const noise = Array.from({ length: 300 }, (_, i) => `# ${createHash("sha256").update(`${i}`).digest("hex")}\n`);
        const problem = `${noise.join("")}1,2\n3,4\n`;
        await paste(page, "#problem", problem);
        await click(page, '#front [data-button="add-row 5"]');
        await drumShows(page, "5 1", 1);
        await click(page, "#share");
        await page.waitForSelector("#sharing[open] #share-too-long", { visible: true });
        const file = await saved(page, "#share-file");

        const other = await visit(t, browser);
        await openText(other, "shared.json", file);
        await drumShows(other, "5 1", 1);
        await holds(other, (text) => document.getElementById("problem").value === text, problem);
    },

    async "solves by every method, and is obeyed while it runs flat out"(t, browser) {
        const page = await visit(t, browser);
        await paste(page, "#speed", "max");
        await click(page, "#desk-tabs [value=solve]");
        for (const method of await page.$$eval("#method option", (all) => all.map(({ value }) => value))) {
            // One problem in two forms, since not every method takes both.
            await paste(page, "#problem", method === "appendix"
                ? ",a,b,c,supply\nx,3,1,9,1\ny,1,5,1,1\nz,4,3,2,1\ndemand,1,1,1,\n" : "3,1,14\n1,5,1\n4,3,2\n");
            await paste(page, "#method", method);
            await click(page, "#problem-form .main");
            await page.waitForSelector("#job:not([hidden]) #another:not([hidden])");
            assert.match(await textOf(page, "#headline"), /total: 4$/, method);
            await click(page, "#another");
        }
        await openText(page, "long.mitab", "tap sub-row 1\nwait ready\n".repeat(100_000));
        await click(page, "#cancel");
        await reads(page, "#notice", "Called off");
    },

    async "checks the claims, and works a circuit that is no MITAB"(t, browser) {
        const page = await visit(t, browser);
        await click(page, "#desk-tabs [value=bench]");
        await reads(page, "#wiring-state", "in force");
        await click(page, "#check");
        await holds(page, () => /[1-9]\d* of \d+ rules.* [1-9]\d* of \d+ claims/.test(document.getElementById("check-score").textContent));
        await paste(page, "#wiring-text", LAMP_CIRCUIT);
        await click(page, "#build");
        await page.locator("#fittings .push").hover();
        await page.mouse.down();
        await page.waitForSelector('#fittings [data-fitting=done][data-state="1"]');
    },

    async "draws the circuit at work, steps back, breaks a relay and finds a probe's past"(t, browser) {
        const page = await visit(t, browser);
        const drawn = (name, state) => page.waitForSelector(`#circuit-pane .symbol[data-name="${name}"]${state}`);
        assert.ok(await page.$eval(".top", (bar) => bar.offsetHeight < 2 * bar.firstElementChild.offsetHeight), "the toolbar is one line");
        await click(page, "#pause");
        await reads(page, "#pause", "Run");
        await click(page, "#side-tabs [value=circuit]");
        await click(page, '#corner [data-button="sub-row 1"]');
        await drawn("button.sub_row.1.start", "[data-on=true]");
        for (let step = 0; step < 3; ++step) await click(page, "#step");
        await drawn("ry43a", "[data-on=true][data-flow=full]");
        for (let step = 0; step < 2; ++step) await click(page, "#back");
        await drawn("ry43a", "[data-on=false]");

        await page.type("#circuit-find", "stop relay\n");
        await click(page, "#circuit-facts ::-p-text(Put on the scope)");
        await reads(page, "#lane-names", "ry44");
        await click(page, "#circuit-facts ::-p-text(Break it: open-coil)");
        await drawn("ry44", ".broken");
        assert.match(await saved(page, "#save-script"), /^fault ry44:open-coil$/m);
    },

    async "opens from a plain server, fetches nothing, and shows its licences"(t, browser) {
        const asked = [];
        const server = createServer((request, response) => {
            asked.push(request.url);
            response.end(readFileSync(PAGE));
        }).listen(0, "127.0.0.1");
        t.after(() => {
            server.close();
            server.closeAllConnections();
        });
        await once(server, "listening");
        const page = await visit(t, browser, `http://127.0.0.1:${server.address().port}/museum/`);
        await click(page, '#front [data-button="add-row 1"]');
        await drumShows(page, "1 1", 1);
        await click(page, "#show-licences");
        for (const words of ["Accellera", "Apache License", "Mozilla Public License", "Victor Zverovich",
            "Niels Lohmann", "Mark Gillard", "The Emscripten Authors", "Rich Felker"]) {
            assert.ok((await textOf(page, "#licences[open]")).includes(words), words);
        }
        assert.deepEqual(asked, ["/museum/"]);
        assert.ok(statSync(PAGE).size <= 5_000_000);
    },
};

for (const [name, tests] of [["chromium", { ...IN_BOTH, ...IN_CHROMIUM }], ["firefox", IN_BOTH]]) {
    test(name, async (t) => {
        const browser = await launch(t, name);
        for (const [title, body] of Object.entries(tests)) await t.test(title, (each) => body(each, browser));
    });
}
