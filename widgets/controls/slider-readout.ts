import { brief, clamp, FAILED, sameValue, TeeterError, type Widget, writeNumber } from '../../runtime/kit'
import { localeSetting } from '../../runtime/kit/internal'
import { nearestStop, type Scale } from './slider-view'
import { withWidestDigits } from './widest-digits'

export type ValueFormat = (value: number) => string | number

const MOST_DECIMALS = 12
/** The range is cut into this many parts to look for the widest text. */
const SAMPLES = 100
/** How many more decimals than the stops have are shown of a value between them, where there is room. */
const SPARE_DECIMALS = 2

export function decimalsOf(n: number): number {
  let decimals = 0
  while (decimals < MOST_DECIMALS && Number(n.toFixed(decimals)) !== n) decimals++
  return decimals
}

const rounded = (value: number, decimals: number): string => writeNumber(Number(value.toFixed(decimals)))

const readouts = new WeakMap<Widget, { readonly by: readonly unknown[]; readonly readout: Readout }>()

/** A slider's value as text, and a width that holds it wherever the thumb is. */
export class Readout {
  readonly width: number
  private readonly decimals: number

  private constructor(
    private readonly w: Widget,
    { min, max, step }: Scale,
    private readonly format: ValueFormat | undefined,
  ) {
    // A step such as 1/3 has no end of decimals, and three digits of it tell the stops apart.
    const enough = clamp(2 - Math.floor(Math.log10(step)), 0, MOST_DECIMALS)
    this.decimals = Math.min(enough, Math.max(...[min, max, step].map(decimalsOf)))
    const { font } = w
    const stopAt = (share: number): number => nearestStop(min * (1 - share) + max * share, min, max, step)
    const spread = Array.from({ length: SAMPLES + 1 }, (_, i) => stopAt(i / SAMPLES))
    // Evenly spread stops tend to be round numbers, so the neighbours of the ends are tried too.
    const stops = [...new Set([...spread, ...[min + step, max - step].map((n) => nearestStop(n, min, max, step))])]
    const texts = this.formatted(stops) ?? stops.map((stop) => rounded(stop, this.decimals))
    const widths = texts.map((text) => font.width(withWidestDigits(text, font)))
    this.width = Math.ceil(Math.max(w.theme.metrics.controlHeight, ...widths))
  }

  /** Kept until something that its width depends on has changed. */
  static of(w: Widget, scale: Scale, format: ValueFormat | undefined): Readout {
    const by = [format, scale.min, scale.max, scale.step, w.font, w.theme, localeSetting.value]
    if (!sameValue(by, readouts.get(w)?.by)) readouts.set(w, { by, readout: new Readout(w, scale, format) })
    return readouts.get(w)!.readout
  }

  textOf(value: number): string {
    const [own] = this.formatted([value]) ?? []
    if (own !== undefined) return own
    for (let spare = SPARE_DECIMALS; spare > 0; spare--) {
      const text = rounded(value, this.decimals + spare)
      if (this.w.font.width(text) <= this.width) return text
    }
    return rounded(value, this.decimals)
  }

  /** `undefined` if there is no function, or it fails. */
  private formatted(values: readonly number[]): string[] | undefined {
    const { format } = this
    if (!format) return undefined
    const textOf = (value: number): string => {
      const given = format(value)
      if (typeof given === 'number') return writeNumber(given)
      if (typeof given === 'string') return given.replace(/[\t\n\r]+/g, ' ')
      throw new TeeterError(`showValue must give a text or a number, but for ${value} it gave ${brief(given)}.`)
    }
    const texts = this.w.attempt('showValue', () => values.map(textOf))
    return texts === FAILED ? undefined : texts
  }
}
