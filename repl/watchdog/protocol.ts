/** Slots of the array that both threads share. */
export const BEATS = 0
export const VERDICT = 1

/** Values of the verdict: the worker asks, the main thread answers, and the worker confirms a stop. */
export const ASKED = 0
export const CARRY_ON = 1
export const ASK_AGAIN = 2
export const STOP = 3
export const STOP_SENT = 4

/** How often the main thread shows that its event loop turns, and the worker looks. */
export const BEAT_MS = 250
/** How often a main thread that seems stuck is asked what it is doing. */
export const PROBE_MS = 50

/** The registered symbol under which the main thread keeps its probe on `globalThis`. */
export const PROBE_KEY = 'teeter.watchdog.probe'
