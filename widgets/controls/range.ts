import {
  changeEvents,
  chosenValue,
  clamp,
  defineWidget,
  followModel,
  modelOption,
  option,
  type Size,
  TeeterError,
  optionTypes as t,
  type Widget,
} from '../../runtime/kit'

export const stepType = t.checked<number>('number above 0', (input) => Number.isFinite(input) && (input as number) > 0)

/** Removes the rounding error in sums of decimal fractions: 0.1 + 0.2 gives 0.3. */
export function tidy(n: number, ...terms: number[]): number {
  const decimals = (term: number): number => {
    const [digits = '', exponent = '0'] = term.toExponential().split('e')
    return (digits.split('.')[1]?.length ?? 0) - Number(exponent)
  }
  return Number(n.toFixed(clamp(Math.max(...terms.map(decimals)), 0, 100)))
}

/** The colour of the part up to the value. A container's `foreground` is meant for text, so only its own counts. */
export function fillColorOf(w: Widget): string {
  const { colors } = w.theme
  return w.enabled ? ((chosenValue(w, 'foreground') as string | undefined) ?? colors.accent) : colors.disabledText
}

/** A number between two limits, shown along a line. */
export const range = defineWidget({
  name: 'range',
  doc: 'Anything that shows a number between two limits.',
  abstract: true,
  options: {
    value: option(t.number(), {
      default: 0,
      doc: 'Its number, which is kept between min and max.',
      examples: [25],
      affects: 'paint',
      stylable: false,
    }),
    min: option(t.number(), {
      default: 0,
      doc: 'The least value.',
      examples: [-10],
      affects: 'layout',
      stylable: false,
    }),
    max: option(t.number(), {
      default: 100,
      doc: 'The greatest value.',
      examples: [255],
      affects: 'layout',
      stylable: false,
    }),
    orientation: option(t.orientation, {
      default: 'horizontal',
      doc: 'Which way it lies. Upright, the least value is at the bottom.',
      examples: ['vertical'],
      affects: 'layout',
    }),
    model: modelOption(25),
  },
  events: { change: changeEvents('Its value changed.') },
  methods: {
    /** How far a value is from `min` to `max`, from 0 to 1. */
    share(w, value: number): number {
      const span = w.get('max') - w.get('min')
      return span > 0 ? clamp((value - w.get('min')) / span, 0, 1) : 0
    },
    /** A size from its length and thickness, or the other way round. */
    oriented: (w, along: number, across: number): Size =>
      w.get('orientation') === 'vertical' ? [across, along] : [along, across],
  },
  value: 'value',
  check(w) {
    const [min, max, value] = [w.get('min'), w.get('max'), w.get('value')]
    if (min > max) throw new TeeterError(`${w.kind.name}: 'min' (${min}) cannot be above 'max' (${max}).`)
    if (value < min || value > max) w.set('value', clamp(value, min, max))
  },
  changed: { model: followModel },
  grows: (w) => w.get('orientation'),
  alignX: 0,
  summary: (w) => String(w.get('value')),
})
