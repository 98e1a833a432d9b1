import type { Widget } from '../../runtime/kit'

const remainders = new WeakMap<Widget, [across: number, down: number]>()

/**
 * Adds up fractions, as a trackpad sends them, for a widget that moves by whole pixels or steps. Gives the whole number
 * to move by now. What is left over counts towards the next move the same way.
 */
export function wholeOfWheel(w: Widget, amount: number, axis: 0 | 1 = 0): number {
  const left = remainders.get(w) ?? [0, 0]
  const total = amount + (amount * left[axis] < 0 ? 0 : left[axis])
  // Ten tenths are a little less than one.
  const whole = Math.trunc(total * (1 + 1e-6))
  left[axis] = total - whole
  remainders.set(w, left)
  return whole
}
