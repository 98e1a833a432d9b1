import type { Axis } from '../spans'
import type { Flex } from './distribute'
import {
  ALIGNMENTS,
  type Alignment,
  type Keyword,
  keyword,
  type Language,
  readAlignment,
  readClauses,
  readCount,
  readWeight,
} from './keywords'
import {
  type Gap,
  type Length,
  type Limits,
  readGap,
  readLength,
  readSize,
  readSizeLength,
  refuseWord,
  spellings,
} from './lengths'

/** What both a child and a column or row can say about one axis. */
export interface AxisRules extends Flex {
  size: Limits
  sizeGroup?: string
  align?: Alignment | undefined
  before?: Gap | undefined
  after?: Gap | undefined
}

export interface ChildAxis extends AxisRules {
  /** Its column or row. */
  index?: number
  span: number
  /** The weight with which its column or row grows. */
  push?: number
}

export type Side = 'north' | 'west' | 'south' | 'east'

/** A child's constraint, as read. */
export interface ChildRules {
  readonly axes: readonly [across: ChildAxis, down: ChildAxis]
  split: number
  skip: number
  /** A break before or after it, with the gap between the lines. */
  newline?: { readonly gap: Gap | undefined }
  wrap?: { readonly gap: Gap | undefined }
  /** The way that the children of its cell run. */
  flow?: Axis
  dock?: Side
  hideMode?: number
  /** Moves its top, left, bottom and right edges after the layout. */
  pad?: readonly (Length | undefined)[]
}

/** A span or a split that takes all that follows. */
export const REST = 1e9
/** Each skipped cell may make a row. */
const MOST_SKIPPED = 100

type Setter<T> = (rules: T, value: string | undefined, axis: Axis) => void

/**
 * A keyword for both axes, with its `x` and `y` forms. Where it has one value, `second` says whether that serves
 * for both axes, or the second takes its default, or is left alone.
 */
export function perAxis<T>(
  words: string,
  needs: 0 | 1,
  second: 'same' | 'default' | 'unset',
  set: Setter<T>,
): Record<string, Keyword<{ readonly axes: readonly [T, T] }>> {
  type Rules = { readonly axes: readonly [T, T] }
  const only = (axis: Axis): Keyword<Rules> => keyword(needs, 1, ({ axes }, value) => set(axes[axis], value, axis))
  return {
    [words]: keyword<Rules>(needs, 2, ({ axes }, x, y) => {
      set(axes[0], x, 0)
      if (y || second !== 'unset') set(axes[1], y ?? (second === 'same' ? x : undefined), 1)
    }),
    [words.replace(/\w+/g, '$&x')]: only(0),
    [words.replace(/\w+/g, '$&y')]: only(1),
  }
}

/** A setter for one field. */
export function field<T, Name extends keyof T>(name: Name, read: (value: string, axis: Axis) => T[Name]): Setter<T> {
  return (rules, value, axis) => {
    rules[name] = read(value!, axis)
  }
}

/** Top, left, bottom and right. A side that is left out is as the one before it. */
export function fourSides(values: readonly string[]): (Length | undefined)[] {
  return [0, 1, 2, 3].map((side) => readLength(values[side] ?? values.at(-1)!))
}

export const readHideMode = (text: string): number => readCount(text, 0, 3)
const readSpan = (text: string | undefined): number => (text ? readCount(text, 1) : REST)

const rule = keyword<ChildRules>
const set = <Name extends keyof ChildRules>(name: Name, needs: 0 | 1, read: (value: string) => ChildRules[Name]) =>
  rule(needs, 1, (rules, value) => Object.assign(rules, { [name]: read(value) }))
const readBreak = (gap: string = ''): ChildRules['wrap'] => ({ gap: readGap(gap) })

function size(axis: Axis, read: (value: string) => Limits): Keyword<ChildRules> {
  return rule(1, 1, ({ axes }, value) => {
    const given = Object.entries(read(value)).filter(([, length]) => length)
    axes[axis].size = { ...axes[axis].size, ...Object.fromEntries(given) }
  })
}

/** Takes a value for each of these sides, where 0 to 3 are left, right, top and bottom. */
function gaps(...sides: number[]): Keyword<ChildRules> {
  return rule(1, sides.length, ({ axes }, ...values) => {
    for (const [i, value] of values.entries())
      axes[sides[i]! >> 1]![sides[i]! % 2 ? 'after' : 'before'] = readGap(value)
  })
}

const DOCKS = ['north', 'west', 'south', 'east', 'center']

function dock(rules: ChildRules, side: string): void {
  if (!DOCKS.includes(side)) refuseWord(side, 'a side to dock at', DOCKS)
  if (side !== 'center') rules.dock = side as Side
  else for (const axis of rules.axes) Object.assign(axis, { grow: 100, push: 100 })
}

const CHILD: Language<ChildRules> = {
  name: "a keyword of a child's constraint",
  words: [...ALIGNMENTS[0].keys(), ...ALIGNMENTS[1].keys()],
  keywords: spellings<Keyword<ChildRules>>({
    wrap: set('wrap', 0, readBreak),
    newline: set('newline', 0, readBreak),
    split: set('split', 0, readSpan),
    skip: set('skip', 0, (count = '1') => readCount(count, 0, MOST_SKIPPED)),
    hidemode: set('hideMode', 1, readHideMode),
    flowx: rule(0, 0, (rules) => Object.assign(rules, { flow: 0 })),
    flowy: rule(0, 0, (rules) => Object.assign(rules, { flow: 1 })),
    cell: rule(1, 4, ({ axes }, ...values) => {
      for (const [i, value] of values.entries()) axes[i % 2]![i < 2 ? 'index' : 'span'] = readCount(value, i >> 1)
    }),
    ...perAxis<ChildAxis>('span', 0, 'unset', field('span', readSpan)),
    sx: rule(0, 1, ({ axes }, count) => Object.assign(axes[0], { span: readSpan(count) })),
    sy: rule(0, 1, ({ axes }, count) => Object.assign(axes[1], { span: readSpan(count) })),
    ...perAxis<ChildAxis>('grow', 0, 'default', field('grow', readWeight)),
    ...perAxis<ChildAxis>('push', 0, 'default', field('push', readWeight)),
    ...perAxis<ChildAxis>('shrink', 0, 'default', field('shrink', readWeight)),
    ...perAxis<ChildAxis>('growprio growpriority gp', 1, 'unset', field('growPriority', readWeight)),
    ...perAxis<ChildAxis>('shrinkprio shrinkpriority shp', 1, 'unset', field('shrinkPriority', readWeight)),
    ...perAxis<ChildAxis>(
      'sizegroup sg',
      0,
      'same',
      field('sizeGroup', (name = '') => name),
    ),
    ...perAxis<ChildAxis>('align al', 1, 'unset', field('align', readAlignment)),
    ax: rule(1, 1, ({ axes }, value) => Object.assign(axes[0], { align: readAlignment(value, 0) })),
    ay: rule(1, 1, ({ axes }, value) => Object.assign(axes[1], { align: readAlignment(value, 1) })),
    'width w': size(0, readSize),
    'height h': size(1, readSize),
    wmin: size(0, (value) => ({ least: readSizeLength(value) })),
    hmin: size(1, (value) => ({ least: readSizeLength(value) })),
    wmax: size(0, (value) => ({ most: readSizeLength(value) })),
    hmax: size(1, (value) => ({ most: readSizeLength(value) })),
    gap: gaps(0, 1, 2, 3),
    gapx: gaps(0, 1),
    gapy: gaps(2, 3),
    'gapleft gapbefore': gaps(0),
    'gapright gapafter': gaps(1),
    gaptop: gaps(2),
    gapbottom: gaps(3),
    'pad padding': rule(1, 4, (rules, ...values) => Object.assign(rules, { pad: fourSides(values) })),
    dock: rule(1, 1, dock),
    ...Object.fromEntries(DOCKS.slice(0, 4).map((side) => [side, rule(0, 0, (rules) => dock(rules, side))])),
  }),
  bare({ axes }, word) {
    const axis = ALIGNMENTS.findIndex((words) => words.has(word))
    if (axis >= 0) axes[axis]!.align = ALIGNMENTS[axis]!.get(word)
    return axis >= 0
  },
}

export function readChildRules(text: string): ChildRules {
  const axis = (): ChildAxis => ({ size: {}, span: 1 })
  return readClauses(text, CHILD, { axes: [axis(), axis()], split: 1, skip: 0 })
}
