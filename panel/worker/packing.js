// A session as one word that can stand in a link. docs/web.md gives the format.

const VERSION = 1;
/** A longer word is refused unread. */
const MOST_CHARACTERS = 500_000;
/** A few characters can unpack to gigabytes, so unpacking stops here. */
const MOST_BYTES = 16 << 20;

/** @param {Uint8Array} bytes */
function toBase64(bytes) {
    let text = "";
    for (let at = 0; at < bytes.length; at += 8192) text += String.fromCharCode(...bytes.subarray(at, at + 8192));
    return btoa(text);
}

/**
 * The bytes of gzipped data in base 64 of either alphabet, as they are unpacked.
 * @param {string} text
 */
export function inflate(text) {
    const binary = atob(text.replaceAll("-", "+").replaceAll("_", "/"));
    const bytes = new Uint8Array(binary.length);
    for (let at = 0; at < bytes.length; ++at) bytes[at] = binary.charCodeAt(at);
    return new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
}

/** @param {string} session */
export async function pack(session) {
    const packed = new Blob([session]).stream().pipeThrough(new CompressionStream("gzip"));
    const text = toBase64(new Uint8Array(await new Response(packed).arrayBuffer()));
    return `v${VERSION}.${text.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/**
 * Nothing if the text is too long.
 * @param {ReadableStream<Uint8Array>} stream
 */
async function readText(stream) {
    const reader = stream.getReader();
    const decoder = new TextDecoder("utf-8", { fatal: true });
    let text = "";
    for (let size = 0; size <= MOST_BYTES; ) {
        const { done, value } = await reader.read();
        if (done) return text + decoder.decode();
        text += decoder.decode(value, { stream: true });
        size += value.length;
    }
    await reader.cancel();
    return undefined;
}

/**
 * Rejects with the reason, worded to follow "The link cannot be opened:".
 * @param {string} word
 */
export async function unpack(word) {
    if (word.length > MOST_CHARACTERS) throw new Error(`it has more than ${MOST_CHARACTERS.toLocaleString("en")} characters`);
    // Mail programs break long lines, and a browser then escapes the breaks.
    const whole = word.replace(/\s|%(20|09|0A|0D)/gi, "");
    const [head, version] = /^v(\d{1,6})\./.exec(whole) ?? [];
    if (!head) throw new Error("what follows its # was not made by Share");
    if (Number(version) !== VERSION) {
        throw new Error(`it is in format ${version}, and this page reads format ${VERSION}. Try a newer copy of the page`);
    }
    let session;
    try {
        session = await readText(inflate(whole.slice(head.length)));
    } catch {
        throw new Error("it is damaged or cut short. Ask for it again, or for the file");
    }
    if (session === undefined) throw new Error(`it unpacks to more than ${MOST_BYTES >> 20} MiB`);
    return session;
}
