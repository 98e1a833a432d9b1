/** Adds up fractions, as a trackpad sends them, for something that moves by whole pixels or steps. */
export class WheelRemainder {
  private left = 0

  /** The whole number to move by now. What is left over counts towards the next move the same way. */
  take(amount: number): number {
    const total = amount + (amount * this.left < 0 ? 0 : this.left)
    // Ten tenths are a little less than one.
    const whole = Math.trunc(total * (1 + 1e-6))
    this.left = total - whole
    return whole
  }
}
