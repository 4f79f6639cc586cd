// Clicks and clacks, made from the changes that the simulation reports.

/** A voice is a burst of noise through a resonance: its pitch in Hz, length in s and loudness. */
const VOICES = {
    relay: { pitch: 2600, length: 0.012, loudness: 0.5 },
    magnet: { pitch: 520, length: 0.035, loudness: 1.6 },
    wipers: { pitch: 1500, length: 0.028, loudness: 1 },
    drum: { pitch: 950, length: 0.022, loudness: 1.1 },
};
const LATENCY = 0.04; // lets the changes of one frame keep their spacing
const SHORTEST_GAP = 0.008;
const QUIET_MS = 20_000;

/**
 * @param {string} probe
 * @param {Set<string>} relays
 */
function voiceOf(probe, relays) {
    if (probe === "ry46") return VOICES.magnet;
    if (probe === "step_position") return VOICES.wipers;
    if (probe.startsWith("drum_")) return VOICES.drum;
    return relays.has(probe) ? VOICES.relay : undefined;
}

export class Sound {
    /** @type {{context: AudioContext, noise: AudioBuffer, out: AudioNode} | undefined} */
    #audio;
    /** @type {Map<object, number>} when each voice last spoke */
    #spoke = new Map();
    #sleep = 0;
    /** @type {Set<string>} */
    #relays = new Set();
    on = true;

    constructor() {
        // Browsers stay silent until the user has touched the page.
        for (const touch of ["pointerdown", "pointerup", "keydown"]) addEventListener(touch, () => this.#wake());
    }

    /** @param {import("./link.js").Catalogue} catalogue */
    equip({ parts }) {
        this.#relays = new Set(parts.filter(({ type }) => type === "relay").map(({ name }) => name.replaceAll(".", "_")));
    }

    #wake() {
        if (this.on) this.#keepAwake((this.#audio ??= this.#build()).context);
    }

    #build() {
        const context = new AudioContext();
        const noise = context.createBuffer(1, context.sampleRate / 10, context.sampleRate);
        noise.getChannelData(0).forEach((_, i, samples) => (samples[i] = Math.random() * 2 - 1));
        const out = context.createDynamicsCompressor();
        out.connect(context.destination);
        return { context, noise, out };
    }

    /**
     * Even silence keeps a processor busy, so the sound sleeps once the machine has been still.
     * @param {AudioContext} context
     */
    #keepAwake(context) {
        if (context.state === "suspended") context.resume();
        clearTimeout(this.#sleep);
        this.#sleep = setTimeout(() => context.suspend(), QUIET_MS);
    }

    /**
     * @param {import("./link.js").Change[]} changes
     * @param {import("./link.js").Clock} clock
     */
    play(changes, clock) {
        if (!this.on || !this.#audio) return;
        const { context, noise, out } = this.#audio;
        this.#keepAwake(context);
        const speed = clock.speed === "max" ? Infinity : clock.speed;
        for (const [time, probe, value] of changes) {
            const voice = voiceOf(probe, this.#relays);
            const ago = Math.min(LATENCY, (clock.time_s - time) / speed);
            const start = context.currentTime + LATENCY - ago;
            if (!voice || Math.abs(start - (this.#spoke.get(voice) ?? -1)) < SHORTEST_GAP) continue;
            this.#spoke.set(voice, start);
            // An armature falls back more softly than it pulls up.
            const strength = value === 0 && voice !== VOICES.drum ? 0.6 : 1;
            const source = new AudioBufferSourceNode(context, { buffer: noise });
            const filter = new BiquadFilterNode(context, {
                type: "bandpass", frequency: voice.pitch * (0.5 + strength / 2), Q: 3,
            });
            const envelope = context.createGain();
            envelope.gain.setValueAtTime(voice.loudness * strength, start);
            envelope.gain.setTargetAtTime(0, start, voice.length / 2);
            source.connect(filter).connect(envelope).connect(out);
            source.start(start);
        }
    }
}
