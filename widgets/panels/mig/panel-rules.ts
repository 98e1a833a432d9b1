import { refuse } from '../../../runtime/kit'
import type { Axis } from '../spans'
import { type AxisRules, field, fourSides, perAxis, readHideMode } from './child-rules'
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
import { type Gap, isSize, type Length, readGap, readSize, related, spellings } from './lengths'

/** A column's or a row's constraint, as read. */
export interface TrackRules extends AxisRules {
  /** Its children grow, unless they say otherwise. */
  fills?: boolean
  /** All its children share one cell. */
  noGrid?: boolean
}

export interface PanelAxis {
  /** The last one also serves for any further tracks. */
  readonly tracks: readonly TrackRules[]
  fills?: boolean
  gap?: Gap | undefined
  align?: Alignment | undefined
}

/** A panel's three constraints, as read. */
export interface PanelRules {
  readonly axes: readonly [columns: PanelAxis, rows: PanelAxis]
  flow: Axis
  /** How many cells make a line. */
  wrap: number
  hideMode: number
  /** Top, left, bottom and right. */
  insets: readonly (Length | undefined)[]
  noGrid?: boolean
  debug?: boolean
}

const NAMED_INSETS = spellings<readonly Length[]>({
  panel: Array(4).fill(related),
  'dialog dlg': Array(4).fill((({ metrics }) => metrics.padding) satisfies Length),
})

const rule = keyword<PanelRules>
const flag = (values: Partial<PanelRules>): Keyword<PanelRules> => rule(0, 0, (rules) => Object.assign(rules, values))
const fill = (...filled: Axis[]): Keyword<PanelRules> =>
  rule(0, 0, ({ axes }) => {
    for (const axis of filled) axes[axis].fills = true
  })

function readGridAlignment(text: string, axis: Axis): Alignment | undefined {
  const align = readAlignment(text, axis)
  return align === 'baseline' ? refuse("Only a row or a child can be aligned on the 'baseline'.") : align
}

const LAYOUT: Language<PanelRules> = {
  name: 'a keyword of the layout constraint',
  words: [...ALIGNMENTS[0].keys(), ...ALIGNMENTS[1].keys()],
  keywords: spellings<Keyword<PanelRules>>({
    wrap: rule(0, 1, (rules, count = '0') => Object.assign(rules, { wrap: readCount(count, 0) })),
    hidemode: rule(1, 1, (rules, mode) => Object.assign(rules, { hideMode: readHideMode(mode) })),
    'insets ins': rule(1, 4, (rules, ...values) => {
      rules.insets = NAMED_INSETS.get(values.join(' ')) ?? fourSides(values).map((side) => side ?? related)
    }),
    // MigLayout's value is how often to repaint. Here the outlines are painted with every change.
    debug: rule(0, 1, (rules, period = '1') => Object.assign(rules, { debug: readWeight(period) > 0 })),
    flowx: flag({ flow: 0 }),
    flowy: flag({ flow: 1 }),
    nogrid: flag({ noGrid: true }),
    fill: fill(0, 1),
    fillx: fill(0),
    filly: fill(1),
    ...perAxis<PanelAxis>('gap', 1, 'same', field('gap', readGap)),
    ...perAxis<PanelAxis>('align al', 1, 'unset', field('align', readGridAlignment)),
    ax: rule(1, 1, ({ axes }, value) => Object.assign(axes[0], { align: readGridAlignment(value, 0) })),
    ay: rule(1, 1, ({ axes }, value) => Object.assign(axes[1], { align: readGridAlignment(value, 1) })),
  }),
  bare({ axes }, word) {
    const axis = ALIGNMENTS.findIndex((words) => words.has(word))
    if (axis >= 0) axes[axis]!.align = readGridAlignment(word, axis as Axis)
    return axis >= 0
  },
}

function trackLanguage(axis: Axis): Language<TrackRules> {
  const set = <Name extends keyof TrackRules>(name: Name, needs: 0 | 1, read: (value: string) => TrackRules[Name]) =>
    keyword<TrackRules>(needs, 1, (rules, value) => Object.assign(rules, { [name]: read(value) }))
  return {
    name: `a keyword of a ${axis === 0 ? 'column' : 'row'}`,
    words: [...ALIGNMENTS[axis].keys(), 'min', 'pref', 'max'],
    keywords: spellings<Keyword<TrackRules>>({
      fill: keyword(0, 0, (rules) => Object.assign(rules, { fills: true })),
      nogrid: keyword(0, 0, (rules) => Object.assign(rules, { noGrid: true })),
      grow: set('grow', 0, readWeight),
      shrink: set('shrink', 0, readWeight),
      'growprio growpriority gp': set('growPriority', 1, readWeight),
      'shrinkprio shrinkpriority shp': set('shrinkPriority', 1, readWeight),
      'sizegroup sg': set('sizeGroup', 0, (name = '') => name),
      'align al': set('align', 1, (value) => readAlignment(value, axis)),
    }),
    bare(rules, word) {
      if (ALIGNMENTS[axis].has(word)) rules.align = readAlignment(word, axis)
      else if (isSize(word)) rules.size = readSize(word)
      else return false
      return true
    },
  }
}

const TRACKS = [trackLanguage(0), trackLanguage(1)] as const

/** Reads `gap[track]gap[track]gap`, in which `|` is short for `][`. */
function readTracks(text: string, axis: Axis): TrackRules[] {
  const parts = text.replaceAll('|', '][').split(/\[([^[\]]*)\]/)
  const between = parts.filter((_, i) => i % 2 === 0).map((gap) => gap.trim().toLowerCase())
  if (between.some((gap) => /[[\]]/.test(gap)) || (parts.length === 1 && between[0]))
    refuse(`Each ${axis === 0 ? 'column' : 'row'} stands in a pair of brackets, as in '[right]rel[grow]'.`)
  const gaps = between.map(readGap)
  return parts
    .filter((_, i) => i % 2 === 1)
    .map((track, i) => readClauses<TrackRules>(track, TRACKS[axis], { size: {}, before: gaps[i], after: gaps[i + 1] }))
}

export function readPanelRules([layout = '', columns = '', rows = '']: readonly (string | undefined)[]): PanelRules {
  const axes = [{ tracks: readTracks(columns, 0) }, { tracks: readTracks(rows, 1) }] as const
  const rules = readClauses<PanelRules>(layout, LAYOUT, { axes, flow: 0, wrap: Infinity, hideMode: 0, insets: [] })
  // A bare 'wrap' ends a line after the tracks that are listed.
  rules.wrap ||= axes[rules.flow].tracks.length || 1
  return rules
}

const PLAIN: TrackRules = { size: {} }

export function trackAt({ tracks }: PanelAxis, index: number): TrackRules {
  return tracks[index] ?? tracks.at(-1) ?? PLAIN
}
