// The page's bench, its sessions, and what a newcomer meets.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { it } from "node:test";

import { button, cell, drumShows, inBrowser, open, overflowing, press, ready, sees } from "./browser.js";
import { LAMP_CIRCUIT, NAMED_PROBLEM, NAMES, example, mitab, until } from "./support.js";

async function openFile(page, name, buffer) {
    await page.getByText("File", { exact: true }).click();
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.locator("#open").click()]);
    await chooser.setFiles({ name, mimeType: "text/plain", buffer });
}

inBrowser("the bench and sessions", () => {
    it("shows an error at its line, keeps the text, and then runs the mended circuit", async (t) => {
        const { page } = await open(t);
        await button(page, "add-row 1").click();
        await press(page, "Bench");
        const text = page.getByLabel("The wiring's text");
        await page.getByText("This is the wiring in force").waitFor();
        const circuit = LAMP_CIRCUIT.replace(/^#.*/, `# ${NAMES[0]}`);
        const faulty = circuit.replace("ohms=500", "omhs=500");
        await text.fill(faulty);
        await press(page, "Build it");
        await page.locator("#wiring-remarks", { hasText: /Line 5: .*ohms/ }).waitFor();
        await sees(page, '.bands [data-line="5"]');
        await page.reload();
        await drumShows(page, 1, 1, 1);
        await until(async () => (await text.inputValue()) === faulty);

        await text.fill(circuit);
        await text.press("Control+Enter");
        await page.locator("#fittings", { hasText: NAMES[0] }).waitFor();
        assert.ok(await page.locator("#front").isHidden());
        await page.locator("#fittings").getByLabel("s", { exact: true }).focus();
        await page.keyboard.down("Space");
        await sees(page, '#fittings [data-fitting=done][data-state="1"]');
        await page.keyboard.up("Space");
        await sees(page, '#fittings [data-fitting=done][data-state="0"]');
        assert.equal(await page.evaluate(() => window.ran), undefined);
    });

    it("builds and checks a rival with one click", async (t) => {
        const { panel, page } = await open(t);
        const { name } = JSON.parse(await panel.get("catalogue")).wirings.find(({ category }) => category === "rival");
        await press(page, "Bench");
        await page.getByText("This is the wiring in force").waitFor();
        await page.locator("#wiring-choice").selectOption(name);
        await page.getByText("Not built yet").waitFor();
        await press(page, "Check figures and claims");
        await page.locator("#check-score", { hasText: /of [1-9]\d* rules of the figures hold/ }).waitFor();
        assert.equal(await page.locator("#wiring-name").innerText(), `Wiring in force: ${name}`);
    });

    it("saves a script, opens it again as Notepad would save it, and undoes its last tap", async (t) => {
        const { panel, page } = await open(t);
        for (const value of [1, 2]) {
            await button(page, "add-row 2").click();
            await drumShows(page, 2, 1, value);
            await ready(page);
        }
        await page.getByText("File", { exact: true }).click();
        const [download] = await Promise.all([page.waitForEvent("download"), page.locator("#save-script").click()]);
        const script = readFileSync(await download.path(), "utf8");
        await panel.post("restart");
        await drumShows(page, 2, 1, 0);

        await openFile(page, "bad.mitab", Buffer.from("tap nothing at all"));
        await page.locator("#notice", { hasText: "bad.mitab: line 1" }).waitFor();
        await openFile(page, "panel.mitab", Buffer.from(`\ufeff${script.replaceAll("\n", "\r\n")}`, "utf16le"));
        await drumShows(page, 2, 1, 2);
        await page.keyboard.press("u");
        await drumShows(page, 2, 1, 1);
    });
});

inBrowser("a newcomer", () => {
    it("is told what is reconstructed, and finds a part by what it is", async (t) => {
        const { page } = await open(t);
        assert.ok(await page.getByText("A reconstruction.").isVisible());
        await press(page, "Sub-chassis");
        assert.doesNotMatch(await page.locator("#chassis [data-probe=ry44] .name").textContent(), /†/);
        assert.match(await page.locator("#chassis [data-basis=ours] text").first().textContent(), /†/);
        assert.deepEqual(await page.locator("#chassis .ring").allTextContents(), ["1+2", "3+4", "5+6"]);
        await press(page, "Faults");
        await page.getByLabel("Part", { exact: true }).fill("Stop relay");
        await press(page, "Inject the fault");
        await page.locator("#fault-list", { hasText: "ry44:" }).waitFor();
    });

    it("sees the problem's names on the board, and no zero where there are erasers", async (t) => {
        const { panel, page } = await open(t);
        await panel.post("do", "erasers 1 1 10");
        await cell(page, 1, 1).getByText("110").waitFor();
        const paint = (column) => cell(page, 1, column).locator(".drum").evaluate((drum) => getComputedStyle(drum).backgroundColor);
        assert.notEqual(await paint(1), await paint(2));

        await panel.post("solve", NAMED_PROBLEM);
        await sees(page, "body[data-job=finished]");
        assert.deepEqual(await page.locator("#front .line-name").allTextContents(), [...NAMES, "<b>Oven</b>", "R&D {0}"]);

        // A source's name stands by its costs, below the row of its quotas.
        await panel.post("clock?speed=0.001");
        await panel.post("solve", example("ships"));
        const { job } = await panel.state();
        const label = await page.locator("#front .line-name.of-row", { hasText: job.row_names[2] }).elementHandle();
        await panel.post("clock?speed=max");
        await sees(page, "body[data-job=finished]");
        const name = await label.boundingBox();
        assert.ok(name, "the label lasts through the solve");
        const costs = await cell(page, 3, 2).boundingBox();
        assert.ok(name.y >= costs.y && name.y + name.height <= costs.y + costs.height);
    });

    it("is warned of a paste that can be read in two ways, and chooses the other", async (t) => {
        const { panel, page } = await open(t);
        const bare = "7,3,11,26\n5,14,9,44\n18,31,21,0\n";
        await press(page, "Solve");
        await page.getByLabel("The problem").fill(bare);
        await press(page, "Solve it on the machine");
        await page.locator("#headline", { hasText: "with a warning" }).waitFor();
        assert.match(await page.locator("#result > :first-child.warning").innerText(), /--layout tableau/);

        await press(page, "Another problem");
        await page.getByLabel("Read as").fill("--layuot tableau");
        await press(page, "Solve it on the machine");
        await page.locator("#problem-error", { hasText: "--layuot" }).waitFor();
        await page.getByLabel("Read as").fill("--layout tableau");
        await press(page, "Solve it on the machine");
        await page.locator("#result", { hasText: "Read as tableau" }).waitFor();
        const { total } = JSON.parse(mitab(["solve", "-", "--layout", "tableau", "--json"], bare).stdout);
        await panel.post("open", await panel.get("session"));
        assert.equal((await panel.state()).job.headline, `Least total: ${total}`);
    });

    it("reaches every control on a telephone and a tablet, with no sideways scrolling", async (t) => {
        const { page } = await open(t, "max", { viewport: { width: 360, height: 740 }, hasTouch: true });
        await cell(page, 1, 1).locator(".drum").tap();
        await page.getByLabel("Dial 3").tap();
        await drumShows(page, 1, 1, 3);
        for (const [width, height] of [[360, 740], [768, 1024], [844, 390]]) {
            await page.setViewportSize({ width, height });
            for (const view of ["Sub-chassis", "Bench", "Front", "Solve"]) {
                await press(page, view);
                assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width, view);
                assert.deepEqual(await overflowing(page, ".top, #front, #control-panel, #scope"), [], `${view} at ${width}`);
            }
        }
    });
});
