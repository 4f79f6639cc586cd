import assert from "node:assert/strict";
import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { it } from "node:test";
import { pathToFileURL } from "node:url";

import { drums, inBrowser, overflowing, sees, visit } from "./browser.js";
import { NAMED_PROBLEM, NAMES, example, mitab, scratch } from "./support.js";

inBrowser("the replay", () => {
    async function record(t, file, ...args) {
        const solved = mitab(["solve", ...args, "--json", "--html", file]);
        assert.equal(solved.status, 0, solved.stderr);
        return { result: JSON.parse(solved.stdout), page: await visit(t, pathToFileURL(file).href) };
    }

    it("plays the 20 x 20 example from disk, in under 2 MB", async (t) => {
        const file = scratch(t)("replay.html");
        const { result, page } = await record(t, file, "--example", "assignment-7");
        assert.ok(statSync(file).size < 2_000_000);

        await page.getByText("Skip the set-up").click();
        const costs = `${example("assignment-7")}`.replace(/#.*/g, "").match(/\d+/g).map(Number);
        assert.deepEqual(await drums(page), costs);
        assert.match(await page.locator("#notes [aria-current]").innerText(), /Preliminaries/i);

        await page.getByLabel("Speed").selectOption("100");
        await page.getByText("Play", { exact: true }).click();
        await page.locator("#result", { hasText: "Total: 6" }).waitFor();
        assert.deepEqual(await drums(page), result.drums.flat());
        const lit = await page.locator("[data-lamp=white]").evaluateAll((cells) => cells.map((c) => c.dataset.cell));
        assert.deepEqual(lit, result.assignment.map((pair) => pair.join(" ")));

        await page.getByLabel("Time").fill("0");
        assert.deepEqual(await drums(page), Array(400).fill(0));
        assert.equal(await page.locator("[data-lamp=white]").count(), 0);
    });

    it("steps by the keyboard, and fits a telephone", async (t) => {
        const { page } = await record(t, scratch(t)("replay.html"), "--example", "ratings");
        const place = () => page.locator("#notes li").evaluateAll((all) => all.findIndex((item) => item.ariaCurrent));
        const first = await place();
        for (const key of ["PageDown", "ArrowRight", "PageDown", "PageUp"]) await page.keyboard.press(key);
        assert.equal(await place(), first + 2);
        await page.setViewportSize({ width: 390, height: 750 });
        assert.deepEqual(await overflowing(page, "html, .top, #front"), []);
    });

    it("keeps names as text", async (t) => {
        const path = scratch(t);
        const name = "<u onclick=x>{script}.csv";
        writeFileSync(path(name), NAMED_PROBLEM);
        const { page } = await record(t, path("replay.html"), path(name));
        assert.ok(await page.getByText("A reconstruction.").isVisible());
        assert.deepEqual(await page.locator(".line-name.of-row").allTextContents(), NAMES);
        await page.getByText("The answer").click();
        await sees(page, "#result:not(:empty)");
        const result = await page.locator("#result").innerText();
        assert.ok(NAMES.every((each) => result.includes(each)), result);
        assert.equal(await page.locator("h2").innerText(), name);
        assert.equal(await page.evaluate(() => window.ran), undefined);
    });

    it("is not written over the problem, nor for a problem that is refused", (t) => {
        const path = scratch(t);
        writeFileSync(path("costs.csv"), "1,2\n3,4\n");
        assert.equal(mitab(["solve", path("costs.csv"), "--html", path("costs.csv")]).status, 2);
        assert.equal(readFileSync(path("costs.csv"), "utf8"), "1,2\n3,4\n");
        assert.equal(mitab(["solve", "-", "--html", path("out.html")], "1,2\n3,oops").status, 2);
        assert.ok(!existsSync(path("out.html")));
    });
});
