// What worker.js uses of the loader that Emscripten writes.

interface Mitab {
    HEAPU8: Uint8Array;
    _malloc(size: number): number;
    _free(address: number): void;
    ccall(name: string, returns: "number" | null, types?: string[], values?: unknown[]): number;
    ccall(name: string, returns: "string", types?: string[], values?: unknown[]): string;
}

declare function loadMitab(options: { wasmBinary: ArrayBuffer }): Promise<Mitab>;
