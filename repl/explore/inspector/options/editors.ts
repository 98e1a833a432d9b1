import { countWhile } from '../../../../runtime/binary-search'
import { clamp } from '../../../../runtime/geometry'
import { type AnyType, accepts } from '../../../../runtime/options/option-type'
import { t } from '../../../../runtime/options/types'
import { colorType } from '../../../../runtime/paint/color'
import { type FontInput, fontType } from '../../../../runtime/paint/font-spec'
import { currentTheme } from '../../../../runtime/theme/appearance'
import type { Widget } from '../../../../runtime/widget/widget'
import {
  type Atom,
  atom,
  checkbox,
  colorChooser,
  combobox,
  config,
  fontFamilies,
  horizontalPanel,
  label,
  listen,
  migPanel,
  slider,
  text,
} from '../../../../widgets'
import { decimalsOf } from '../../../../widgets/controls/slider-readout'

/** One option of one widget, as an editor needs it. */
export interface Edited<T = unknown> {
  readonly name: string
  readonly type: AnyType
  /** As `config` reads it. */
  readonly value: T
  readonly examples: readonly unknown[]
  /** Takes each value that the user tries. */
  change(value: unknown): void
}

const LEAST_REACH = 48
/** A `maximumSize` may be infinite, and a slider cannot. */
const LONGEST_SIDE = 4000
/** How finely a slider's range is searched for the type's limits. */
const PROBES = 1000
const GENERIC_FAMILIES = ['sans-serif', 'serif', 'monospace']

/** An atom that starts with the option's value, and passes on what an editor writes to it. */
function held<T>(value: T, change: (value: T) => void): Atom<T> {
  const made = atom(value)
  made.subscribe((next) => change(next))
  return made
}

function captioned(rows: ReadonlyArray<readonly [caption: string, editor: Widget]>): Widget {
  return migPanel({
    constraints: ['wrap 2, insets 0', '[pref!][grow, fill]'],
    items: rows.flatMap(([caption, editor]) => [label(caption), editor]),
  })
}

/** A slider around `value`, within what the type takes. Types do not tell their limits, so they are tried. */
function numberSlider({ name, type, value, examples, change }: Edited<number>): Widget {
  const known = [value, ...examples.filter((one) => typeof one === 'number')]
  const isShare = Math.abs(value) <= 1 && known.some((n) => !Number.isInteger(n))
  const perUnit = isShare ? 100 : 10 ** Math.min(2, decimalsOf(value))
  const rangeAround = (middle: number): { min: number; max: number } => {
    const reach = isShare ? 2 : Math.max(LEAST_REACH, 2 * Math.ceil(Math.abs(middle)))
    const limit = (end: number): number => {
      const stopAt = (share: number): number => Math.round((middle + (end - middle) * share) * perUnit) / perUnit
      const stops = Array.from({ length: PROBES }, (_, i) => stopAt((i + 1) / PROBES))
      return stops[countWhile(stops, (n) => accepts(type, n)) - 1] ?? middle
    }
    return { min: limit(middle > 0 ? 0 : -reach), max: limit(reach) }
  }
  const made = slider({
    ...rangeAround(value),
    step: 1 / perUnit,
    value: held(value, change),
    showValue: true,
    accessibleName: name,
  })
  // Letting go at an end makes room to go further.
  listen(made, ['mouseReleased', 'keyReleased'], () => {
    const now = config(made, 'value')
    if (now === config(made, 'min') || now === config(made, 'max')) config!(made, rangeAround(now))
  })
  return made
}

function numberEditor(edited: Edited): Widget {
  const { type, value, examples } = edited
  return numberSlider({ ...edited, value: (value ?? (accepts(type, 0) ? 0 : examples[0])) as number })
}

/** A slider for each number of a list. */
function slidersFor({ name, type, value, change }: Edited, parts: readonly string[]): Array<[string, Widget]> {
  let numbers = value === null ? parts.map(() => 0) : (Object.values(value as object) as number[])
  return parts.map((part, i) => [
    part,
    numberSlider({
      name: `${name} ${part}`,
      type: t.checked(part, (n) => accepts(type, numbers.with(i, n as number))),
      value: clamp(Math.round(numbers[i]!), -LONGEST_SIDE, LONGEST_SIDE),
      examples: [],
      change(n) {
        numbers = numbers.with(i, n as number)
        change(numbers)
      },
    }),
  ])
}

const listEditor =
  (...parts: string[]) =>
  (edited: Edited): Widget =>
    captioned(slidersFor(edited, parts))

function insetsEditor(edited: Edited): Widget {
  const change = (sides: unknown): void =>
    edited.change(new Set(sides as number[]).size === 1 ? (sides as number[])[0] : sides)
  const sides = slidersFor({ ...edited, change }, ['top', 'left', 'bottom', 'right'])
  const setAll = (n: unknown): void => {
    for (const [, side] of sides) config!(side, { max: Math.max(config(side, 'max') as number, n as number), value: n })
  }
  const value = config(sides[0]![1], 'value') as number
  const all = numberSlider({ name: `${edited.name} all`, type: t.pixels, value, examples: [], change: setAll })
  return captioned([['all', all], ...sides])
}

/** Writes only what differs from the theme's font, so that the rest goes on following the theme. */
function fontEditor({ name, value, change }: Edited): Widget {
  const { fontFamily, metrics } = currentTheme()
  const given = fontType.parse((value ?? 'normal') as FontInput)
  const font = {
    family: given.family ?? fontFamily,
    size: given.size ?? metrics.fontSize,
    weight: given.weight ?? 400,
    italic: given.italic ?? false,
  }
  const update = (part: Partial<typeof font>): void => {
    const { family, size, weight, italic } = Object.assign(font, part)
    const words = [
      italic && 'italic',
      weight !== 400 && (weight === 700 ? 'bold' : weight),
      (size !== metrics.fontSize || family !== fontFamily) && `${size}px`,
      family !== fontFamily && family,
    ]
    change(words.filter(Boolean).join(' ') || 'normal')
  }
  const family = combobox({
    model: [...new Set([...GENERIC_FAMILIES, font.family, ...fontFamilies()])],
    selectedItem: held(font.family, (chosen) => update({ family: chosen })),
    accessibleName: `${name} family`,
  })
  const size = numberSlider({
    name: `${name} size`,
    type: t.number({ min: 1 }),
    value: font.size,
    examples: [],
    change: (n) => update({ size: n as number }),
  })
  const styles = [
    checkbox({ text: 'Bold', selected: held(font.weight >= 600, (bold) => update({ weight: bold ? 700 : 400 })) }),
    checkbox({ text: 'Italic', selected: held(font.italic, (italic) => update({ italic })) }),
  ]
  return captioned([
    ['family', family],
    ['size', size],
    ['style', horizontalPanel({ gap: metrics.padding, items: styles })],
  ])
}

function colorEditor({ name, value, change }: Edited): Widget {
  return colorChooser({ color: held((value ?? currentTheme().colors.window) as string, change), accessibleName: name })
}

function booleanEditor({ name, value, change }: Edited): Widget {
  return checkbox({ text: name, selected: held(value === true, change) })
}

function choiceEditor({ name, type, value, change }: Edited): Widget {
  return combobox({ model: type.choices!, selectedItem: held(value, change), accessibleName: name })
}

function textEditor({ name, type, value, change }: Edited): Widget {
  const string = String(value ?? '')
  const edit = (typed: string): void => change(typed === '' && accepts(type, null) ? null : typed)
  const lines = string.includes('\n') ? { multiLine: true, rows: 5 } : {}
  return text({ ...lines, text: held(string, edit), accessibleName: name })
}

type Editor = (edited: Edited) => Widget

const BY_TYPE_NAME: ReadonlyMap<string, Editor> = new Map([
  [colorType.name, colorEditor],
  [fontType.name, fontEditor],
  [t.insets.name, insetsEditor],
  [t.size.name, listEditor('width', 'height')],
  [t.point.name, listEditor('x', 'y')],
  [t.rect.name, listEditor('x', 'y', 'width', 'height')],
])

/**
 * The editor that fits an option, or `undefined` if only code can say its value. A type that is not known by its name
 * is judged by its value, or else by its first example, so the options of any kind get editors.
 */
export function editorFor(edited: Edited): Widget | undefined {
  const { type, value, examples } = edited
  const named = BY_TYPE_NAME.get(type.name.replace(/ \| null$/, ''))
  const sample = value ?? examples[0]
  if (named) return named(edited)
  if (type.choices?.includes(sample as string)) return choiceEditor(edited)
  if (typeof sample === 'boolean') return booleanEditor(edited)
  if (Number.isFinite(sample)) return numberEditor(edited)
  return typeof sample === 'string' ? textEditor(edited) : undefined
}
