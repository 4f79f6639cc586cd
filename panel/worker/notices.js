// The licence notices of all that is compiled into the page, from the copies that were compiled.

import { readFileSync } from "node:fs";
import { join } from "node:path";

/** Each library's Debian package, and which of the package's files reach the page. */
const LIBRARIES = [
    { name: "Eigen, unchanged; its source is at https://eigen.tuxfamily.org", from: "libeigen3-dev", files: /^\*$/ },
    { name: "{fmt}", from: "libfmt-dev", files: /^(\*$|include\/)/ },
    { name: "JSON for Modern C++", from: "nlohmann-json3-dev", files: /^(\*$|include\/)/ },
    { name: "toml++", from: "libtomlplusplus-dev", files: /^(\*$|include\/)/ },
    {
        name: "Emscripten's runtime, with LLVM's libc++, libc++abi, libunwind and compiler-rt",
        from: "emscripten",
        files: /^(\*|system\/lib\/(compiler-rt|libcxx|libcxxabi|libunwind)\/\*|system\/lib\/dlmalloc\.c)$/,
    },
];

/** @param {string} path */
const read = (path) => readFileSync(path, "utf8").trim();

/**
 * The paragraphs of a Debian copyright file that cover some files, and the licences that they name.
 * @param {string} from the package
 * @param {RegExp} files
 */
function debianNotice(from, files) {
    const path = `/usr/share/doc/${from}/copyright`;
    const paragraphs = read(path).split(/\n\s*?\n(?=\S)/);
    const covering = paragraphs.filter((text) =>
        /^Files:(.*(?:\n .*)*)/m.exec(text)?.[1].trim().split(/\s+/).some((file) => files.test(file)));
    if (covering.length === 0) throw new Error(`${path} has no paragraph for the files ${files}`);
    const licence = (/** @type {string} */ text) => /^License: *(.*)/m.exec(text)?.[1] ?? "";
    const named = new Set(covering.flatMap((text) =>
        licence(text).split(/ (?:or|and) /).flatMap((name) => [name, name.split(" with ")[0]])));
    const texts = paragraphs.filter((text) => text.startsWith("License:") && named.has(licence(text)));
    return [...covering, ...texts].join("\n\n").replace(/^ \.$/gm, "");
}

/**
 * @param {{project: string, systemc: string, emscripten: string}} folders
 * @returns {[name: string, text: string][]}
 */
export function notices({ project, systemc, emscripten }) {
    return [
        ["MITAB", read(join(project, "LICENSE"))],
        ["SystemC, with the text of the Apache License", `${read(join(systemc, "NOTICE"))}\n\n${read(join(systemc, "LICENSE"))}`],
        ...LIBRARIES.map(({ name, from, files }) => /** @type {[string, string]} */ ([name, debianNotice(from, files)])),
        ["musl, the C library", read(join(emscripten, "system/lib/libc/musl/COPYRIGHT"))],
    ];
}
