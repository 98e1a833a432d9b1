import { types } from 'node:util'
import {
  attach,
  brief,
  detach,
  findWidget,
  Icon,
  isPlainObject,
  isWidget,
  type OptionType,
  option,
  publicChildren,
  refuse,
  type Size,
  sameFor,
  optionTypes as t,
  type Widget,
} from '../../runtime/kit'
import { spokenText } from '../../runtime/kit/internal'

type Shown = string | Icon | Widget
type Entry = readonly [value: number, shown: Shown]
type LabelTable = Readonly<Record<number, Shown | number>> | Iterable<readonly [number, Shown | number]>

/** One entry of a label table, measured. */
export interface SliderLabel {
  readonly value: number
  readonly shown: Shown
  readonly size: Size
}

function parseEntry(entry: unknown): Entry {
  const [key, given] = Array.isArray(entry) && entry.length === 2 ? entry : refuse('An entry is [value, label].')
  const value = typeof key === 'string' && key.trim() !== '' ? Number(key) : key
  if (!Number.isFinite(value)) refuse(`The place of a label is a number, not ${brief(key)}.`)
  if (given instanceof Icon) return [value, given]
  if (findWidget(given)) return [value, t.widget.parse(given)]
  if (typeof given === 'string' || typeof given === 'number') return [value, String(given)]
  return refuse(`The label at ${value} must be a text, an icon() or a widget, not ${brief(given)}.`)
}

const sameShown = (a: Shown, b: Shown): boolean =>
  a === b || (a instanceof Icon && b instanceof Icon && sameFor(t.icon, a, b))

const tableType: OptionType<readonly Entry[], LabelTable, Record<number, Shown>> = {
  name: '{ value: text | icon | widget }',
  holds: () => false,
  parse(input) {
    const isList = Array.isArray(input) || types.isMap(input)
    const given = isPlainObject(input) ? Object.entries(input) : isList ? [...(input as Iterable<unknown>)] : refuse()
    const entries = given.map(parseEntry).sort(([a], [b]) => a - b)
    const widgets = entries.map(([, shown]) => shown).filter(isWidget)
    if (new Set(widgets).size < widgets.length) refuse('A widget can be the label of only one value.')
    if (new Map(entries).size < entries.length) refuse('A value can have only one label.')
    return entries
  },
  publish: (entries) => Object.fromEntries(entries.map(([value, shown]) => [value, findWidget(shown) ?? shown])),
  equal: (a, b) =>
    a.length === b.length && a.every(([value, shown], i) => value === b[i]![0] && sameShown(shown, b[i]![1])),
}

export const labelTableOption = option(t.nullable(tableType), {
  default: null,
  doc: 'Texts, icons or widgets to show at chosen values, in place of numbers.',
  examples: [{ 0: 'Stop', 30: 'Slow', 100: 'Fast' }],
  affects: 'layout',
  stylable: false,
})

/** From the least value up. */
function entriesOf(w: Widget): readonly Entry[] {
  const entries = (w.valueOfOption('labelTable') ?? []) as readonly Entry[]
  return entries.map(([value, shown]) => [value, findWidget(shown) ?? shown])
}

/** For a slider's `check`: the widgets in its table become its children, so that selectors and saves find them. */
export function adoptLabels(w: Widget): void {
  const wanted = entriesOf(w)
    .map(([, shown]) => shown)
    .filter(isWidget)
  const held = publicChildren(w)
  for (const child of held) if (!wanted.includes(child)) detach(child)
  for (const child of wanted) if (!held.includes(child)) attach(w, child, undefined)
}

/** The labels from `min` to `max`. A widget that was hidden or has been moved elsewhere is left out. */
export function labelsOf(w: Widget, min: number, max: number, textSize: (text: string) => Size): SliderLabel[] {
  return entriesOf(w).flatMap(([value, shown]) => {
    if (value < min || value > max || (isWidget(shown) && (shown.parent !== w || !shown.get('visible')))) return []
    const size = typeof shown === 'string' ? textSize(shown) : isWidget(shown) ? shown.preferredSize : shown.size
    return { value, shown, size }
  })
}

/** The words of the label at a value, if it has one. */
export function wordsAt(w: Widget, value: number): string | undefined {
  const shown = entriesOf(w).find(([at]) => at === value)?.[1]
  return (isWidget(shown) ? spokenText(shown) : typeof shown === 'string' && shown) || undefined
}
