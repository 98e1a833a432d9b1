import {
  insets,
  parseArgument,
  type Rect,
  rect,
  type Size,
  shrink,
  TeeterError,
  optionTypes as t,
} from '../../runtime/kit'

/** In points, upright. */
const PAPERS = {
  a3: [842, 1191],
  a4: [595, 842],
  a5: [420, 595],
  letter: [612, 792],
  legal: [612, 1008],
} as const satisfies Record<string, Size>

/** The longest side that PDF readers must take. */
const LONGEST_SIDE = 14_400
const LEAST_ROOM = 72

export interface PageNumbers {
  /** From 1. */
  readonly page: number
  readonly pages: number
}

/** In a text, `{page}` and `{pages}` stand for the numbers. */
export type PageText = string | ((numbers: PageNumbers) => string | number | null | undefined)

/** Lengths are in points, 72 to an inch. */
export interface PageOptions {
  /** A name, or `[width, height]`. By default `'a4'`. */
  readonly paper?: keyof typeof PAPERS | Size
  /** By default, a named paper is upright and any other is as it was given. */
  readonly orientation?: 'portrait' | 'landscape'
  /** One for all sides, `[vertical, horizontal]`, or `[top, left, bottom, right]`. By default 48. */
  readonly margin?: number | readonly number[]
  /** A line at the top of each page, inside the margin. */
  readonly header?: PageText | null
  /** The same at the bottom. */
  readonly footer?: PageText | null
  /** Stops the work, and rejects the promise. */
  readonly signal?: AbortSignal
}

const pageTextType = t.nullable(t.either(t.string, t.callback<Exclude<PageText, string>>('({ page, pages }) => text')))

const optionsType = t.fields({
  paper: t.either(
    t.choice(...(Object.keys(PAPERS) as Array<keyof typeof PAPERS>)),
    t.sizeUpTo(LONGEST_SIDE, LEAST_ROOM),
  ),
  orientation: t.choice('portrait', 'landscape'),
  margin: t.insets,
  header: pageTextType,
  footer: pageTextType,
  signal: t.checked<AbortSignal>('AbortSignal', (input) => input instanceof AbortSignal),
})

export interface PageSetup extends Pick<PageOptions, 'header' | 'footer' | 'signal'> {
  readonly size: Size
  /** What the margins leave. */
  readonly area: Rect
}

export function parsePageOptions(given: unknown): PageSetup {
  const {
    paper = 'a4',
    orientation,
    margin = insets(48),
    ...rest
  } = parseArgument(optionsType, given, 'exportPages', 'its options')
  const [across, down] = (typeof paper === 'string' ? PAPERS[paper] : paper).map(Math.round) as [number, number]
  const turned = orientation === (across > down ? 'portrait' : 'landscape')
  const size: Size = turned ? [down, across] : [across, down]
  const area = shrink(rect(0, 0, ...size), margin)
  if (Math.min(area.width, area.height) < LEAST_ROOM) {
    throw new TeeterError(
      `exportPages: the margins leave less than ${LEAST_ROOM} points of a page of ${size.join(' by ')}.`,
    )
  }
  return { ...rest, size, area }
}
