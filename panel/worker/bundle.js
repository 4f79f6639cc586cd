// Makes the one file: panel.html with its styles, scripts, the compiled machine and the licences.
//
// usage: node bundle.js OUTPUT LOADER.js SYSTEMC_SOURCE EMSCRIPTEN_ROOT

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";

import { notices } from "./notices.js";

const MOST_BYTES = 5_000_000;

const [output, loader, systemc, emscripten] = process.argv.slice(2);
const panel = fileURLToPath(new URL("..", import.meta.url));

/** @param {...string} path */
const read = (...path) => readFileSync(join(...path), "utf8");
/** @param {string} text */
const escaped = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");

/** The live page's modules as one, with the worker in place of the server. */
function pageScript() {
    const copy = join(dirname(loader), "modules");
    rmSync(copy, { recursive: true, force: true });
    for (const folder of ["web", "worker"]) cpSync(join(panel, folder), join(copy, folder), { recursive: true });
    writeFileSync(join(copy, "web/transport.js"), 'export * from "../worker/transport.js";\n');
    return execFileSync("esbuild", ["web/panel.js", "--bundle", "--format=esm", "--charset=utf8", "--log-level=warning"],
        { cwd: copy, encoding: "utf8", maxBuffer: MOST_BYTES });
}

/**
 * @param {string} attributes
 * @param {string} text
 */
function script(attributes, text) {
    if (/<\/script|<!--/i.test(text)) throw new Error(`the script with ${attributes} would end its own element`);
    return `<script ${attributes}>${text}</script>\n`;
}

/**
 * @param {string} page
 * @param {string | RegExp} mark
 * @param {(...found: string[]) => string} replacement
 */
function replaced(page, mark, replacement) {
    if (page.replace(mark, "") === page) throw new Error(`the page has no ${mark}`);
    return page.replace(mark, replacement);
}

const code = pageScript();
// With this policy the browser itself sees to it that nothing is fetched, and no other script is run.
const policy = ["default-src 'none'", "base-uri 'none'", "form-action 'none'", "img-src data:",
    "style-src 'unsafe-inline'", "worker-src blob:",
    `script-src 'sha256-${createHash("sha256").update(code).digest("base64")}' 'wasm-unsafe-eval'`].join("; ");
const licences = notices({ project: join(panel, ".."), systemc, emscripten })
    .map(([name, text]) => `<details><summary>${escaped(name)}</summary><pre>${escaped(text)}</pre></details>\n`);
const program = gzipSync(readFileSync(loader.replace(/\.js$/, ".wasm")), { level: 9 });

let page = read(panel, "web/panel.html");
page = replaced(page, "<title>", (title) => `<meta http-equiv="Content-Security-Policy" content="${policy}">\n${title}`);
page = replaced(page, 'href="icon.svg"', () => `href="data:image/svg+xml,${encodeURIComponent(read(panel, "web/icon.svg"))}"`);
page = replaced(page, /<link rel="stylesheet" href="([^"]+)">/g, (_, name) => `<style>\n${read(panel, "web", name)}</style>`);
page = replaced(page, '<script type="module" src="panel.js"></script>', () => `<style>\n${read(panel, "worker/dialogs.css")}</style>`);
page = replaced(page, '<details class="menu" id="file-menu">', (menu) => `<button class="key" id="share">Share</button>\n  ${menu}`);
page = replaced(page, "</footer>", (end) => `<button class="plain" id="show-licences">Licences</button>\n${end}`);
page = replaced(page, "</body>", (end) => [
    replaced(read(panel, "worker/dialogs.html"), "{licences}", () => licences.join("")),
    script('type="text/plain" id="worker-script"', `${read(loader)}\n${read(panel, "worker/worker.js")}`),
    script('type="text/plain" id="worker-program"', program.toString("base64")),
    script('type="module"', code),
    end,
].join(""));

const size = Buffer.byteLength(page);
if (size > MOST_BYTES) throw new Error(`the page would have ${size} bytes, and may have ${MOST_BYTES}`);
writeFileSync(`${output}.new`, page);
renameSync(`${output}.new`, output);
