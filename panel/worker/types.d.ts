// The messages between the page and the worker.

type Question = { id: number; method: string; path: string; body: Uint8Array };
type Answer = { id: number; status: number; text: string };
/** A listener, named by its tab, gets one frame and then asks again, so frames never pile up. */
type ToWorker = { program: ArrayBuffer } | { question: Question } | { listener: string };
type FromWorker = { answer: Answer } | { frame: string } | { crash: string };

// What worker.js uses of the loader that Emscripten writes.

interface Mitab {
    HEAPU8: Uint8Array;
    _malloc(size: number): number;
    _free(address: number): void;
    ccall(name: string, returns: "number" | null, types?: string[], values?: unknown[]): number;
    ccall(name: string, returns: "string", types?: string[], values?: unknown[]): string;
}

declare function loadMitab(options: { wasmBinary: ArrayBuffer }): Promise<Mitab>;
