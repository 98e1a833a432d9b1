import {
  hasField,
  isDate,
  isPlainObject,
  type OptionType,
  option,
  refuse,
  sameValue,
  optionTypes as t,
} from '../../runtime/kit'
import { rowKeyOption } from '../data/records/matching'
import { modelSelectionType, NO_RECORDS } from '../data/records/model-selection'
import { Records } from '../data/records/records'
import { Sequence } from '../data/records/sequence'

const chartType = t.choice('line', 'bar', 'scatter', 'area', 'pie', 'histogram')
export type ChartType = ReturnType<typeof chartType.parse>

export type Range = readonly [from: number, to: number]

export interface Zoom {
  readonly x?: Range
  readonly y?: Range
}

/** A zoom, and what the axes showed when it was made. `axes` is `null` for one that is meant for any. */
export interface HeldZoom extends Zoom {
  readonly axes: string | null
}

/** Sums and products of numbers up to this stay finite. The library would draw a slice of infinite angle without end. */
export const LARGEST = 1e150

type RangeInput = readonly [from: number | Date, to: number | Date]

const rangeType: OptionType<Range, RangeInput> = {
  name: '[from, to]',
  parse(input) {
    const ends = Array.isArray(input) ? input.map((end) => (isDate(end) ? end.getTime() : end)) : []
    if (ends.length !== 2 || !ends.every(Number.isFinite)) refuse('Both must be numbers or dates.')
    if (ends.some((end) => Math.abs(end) > LARGEST)) refuse(`Neither can be beyond ${LARGEST}.`)
    return ends[1] - ends[0] >= 1 / LARGEST ? [ends[0], ends[1]] : refuse('The first must be the smaller.')
  },
}

const rangesType = t.fields({ x: rangeType, y: rangeType })

const zoomType: OptionType<HeldZoom, { readonly x?: RangeInput; readonly y?: RangeInput }, Zoom> = {
  name: '{ x: [from, to], y: [from, to] }',
  holds: hasField('axes'),
  parse: (input) => ({ ...rangesType.parse(input), axes: null }),
  publish: ({ x, y }) => ({ ...(x && { x }), ...(y && { y }) }),
  equal: (a, b) => sameValue(a.x, b.x) && sameValue(a.y, b.y) && a.axes === b.axes,
}

const dataType: OptionType<Records, readonly unknown[] | ArrayLike<number>, unknown[]> = {
  name: 'list of records | list of numbers',
  holds: (value) => value instanceof Records,
  parse(input) {
    if (Array.isArray(input)) return new Records(Sequence.of(input))
    if (ArrayBuffer.isView(input) && 'length' in input) return new Records(Sequence.of(Array.from(input as Uint8Array)))
    if (input instanceof Promise) refuse('Await it first.')
    return refuse(isPlainObject(input) ? 'Give one record for each point: [{ month, sales }, ...].' : '')
  },
  publish: (records) => records.sequence!.toArray(),
  // The same records may have been changed in place, so any other list is read again.
  equal: (a, b) => a.count === 0 && b.count === 0,
}

export type LibraryOptions = Readonly<Record<string, unknown>>

/** Teeter sizes, paints and routes input itself, so these would do nothing. */
const TAKEN_OVER = [
  ...['animation', 'animations', 'transitions', 'responsive', 'aspectRatio', 'maintainAspectRatio', 'devicePixelRatio'],
  ...['events', 'interaction', 'onClick', 'onHover', 'onResize', 'parsing'],
]

const libraryOptionsType: OptionType<LibraryOptions> = {
  name: 'Chart.js options',
  parse(input) {
    if (!isPlainObject(input)) refuse()
    const taken = TAKEN_OVER.find((name) => input[name] !== undefined && input[name] !== false)
    return taken ? refuse(`'${taken}' would do nothing: Teeter sizes the chart and handles its input.`) : input
  },
}

const content = { affects: 'layout', stylable: false } as const

export const chartOptions = {
  type: option(chartType, {
    default: 'line',
    doc: 'How the data is drawn.',
    examples: ['bar', 'scatter', 'area', 'pie', 'histogram'],
    ...content,
  }),
  data: option(dataType, {
    default: Records.NONE,
    doc: 'Records, or numbers.',
    examples: [[{ month: 'May', region: 'North', sales: 3, costs: 2 }]],
    ...content,
  }),
  x: option(t.nullable(t.string), {
    default: null,
    doc: 'The field along the bottom: numbers, dates or categories. By default the first of text or dates, or else the index.',
    examples: ['month'],
    ...content,
  }),
  y: option(t.nullable(t.either(t.string, t.list(t.string))), {
    default: null,
    doc: 'The field, or fields, whose numbers are drawn. By default all that hold numbers.',
    examples: ['sales', ['sales', 'costs']],
    ...content,
  }),
  series: option(t.nullable(t.string), {
    default: null,
    doc: 'The field that splits the records into series, one for each of its values.',
    examples: ['region'],
    ...content,
  }),
  bins: option(t.nullable(t.integer({ min: 1, max: 1000 })), {
    default: null,
    doc: 'How many bars it has as a histogram. By default, as many as suit the data, with round edges.',
    examples: [20],
    ...content,
  }),
  title: option(t.text, { default: '', doc: 'Its heading.', examples: ['Sales'], ...content }),
  options: option(libraryOptionsType, {
    default: {},
    doc: "Options of Chart.js, laid over Teeter's own.",
    examples: [{ scales: { y: { min: 0 } } }],
    ...content,
  }),
  zoom: option(t.nullable(zoomType), {
    default: null,
    doc: 'The part that shows, or null for all. Dates read back in milliseconds, and categories count from 0.',
    examples: [{ x: [0, 2] }],
    affects: 'paint',
    userState: true,
  }),
  hiddenSeries: option(t.list(t.string), {
    default: [],
    doc: 'The names that are switched off in the legend.',
    examples: [['costs']],
    affects: 'paint',
    userState: true,
  }),
  selectedIndices: option(modelSelectionType, {
    default: NO_RECORDS,
    doc: 'The selected records, by their index in the data.',
    examples: [[]],
    affects: 'paint',
    userState: true,
  }),
  rowKey: rowKeyOption,
}
