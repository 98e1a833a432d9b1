/** macOS reports a tenth of the pixels that fingers have moved, and a wheel step scrolls by about fifty. */
const STEPS_TO_A_MAC_UNIT = 10 / 50
const LONGEST_PAUSE_MS = 250

/** Gives wheel events in steps, so that on a Mac's trackpad the content keeps pace with the fingers. */
export class WheelScale {
  private lastFraction = -Infinity

  constructor(private readonly platform: NodeJS.Platform) {}

  steps(dx: number, dy: number, time: number = performance.now()): [dx: number, dy: number] {
    if (this.platform !== 'darwin') return [dx, dy]
    // A mouse sends only whole numbers. A trackpad sends one now and then, among its fractions.
    if (!Number.isInteger(dx) || !Number.isInteger(dy)) this.lastFraction = time
    const scale = time - this.lastFraction < LONGEST_PAUSE_MS ? STEPS_TO_A_MAC_UNIT : 1
    return [dx * scale, dy * scale]
  }
}
