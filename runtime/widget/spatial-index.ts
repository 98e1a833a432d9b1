import { overlaps, type Rect, union } from '../geometry'
import type { Widget } from './widget'

const BRANCHES = 16
/** After this many moves with no question between them, it is quicker to index all the children again. */
const MOST_MOVES = 64

/** A run of children, within the box around them all. Layouts put neighbours side by side, so the boxes are tight. */
interface Run extends Rect {
  readonly parts: ReadonlyArray<Run | Widget>
}

interface Index {
  readonly stack: readonly Widget[]
  runs: Run['parts']
  /** How many children each of `runs` holds. */
  readonly span: number
  readonly moved: Widget[]
}

/** For containers with many children, until one of those comes or goes. */
const indexes = new WeakMap<Widget, Index>()

function runOf(parts: Run['parts']): Run {
  const { x, y, width, height } = parts.reduce<Rect>(union, parts[0]!)
  return { x, y, width, height, parts }
}

function build(stack: readonly Widget[], runs: Run['parts'] = stack, span: number = 1): Index {
  if (runs.length <= BRANCHES) return { stack, runs, span, moved: [] }
  const length = Math.ceil(runs.length / BRANCHES)
  const outer = Array.from({ length }, (_, i) => runOf(runs.slice(i * BRANCHES, (i + 1) * BRANCHES)))
  return build(stack, outer, span * BRANCHES)
}

/** With new boxes on the way to the child at `position`. */
function refitted(runs: Run['parts'], span: number, position: number): Run['parts'] {
  if (span === 1) return runs
  const at = Math.floor(position / span)
  return runs.with(at, runOf(refitted((runs[at] as Run).parts, span / BRANCHES, position % span)))
}

function indexOf(w: Widget): Run['parts'] {
  const stack = w.kind.stacking?.(w) ?? w.children
  if (stack.length <= BRANCHES) return stack
  if (indexes.get(w)?.stack !== stack) indexes.set(w, build(stack))
  const index = indexes.get(w)!
  for (const child of index.moved.splice(0)) {
    const position = stack.indexOf(child)
    if (position >= 0) index.runs = refitted(index.runs, index.span, position)
  }
  return index.runs
}

function collect(parts: Run['parts'], area: Rect, found: Widget[]): Widget[] {
  for (const part of parts) {
    if (!overlaps(part, area)) continue
    if ('parts' in part) collect(part.parts, area, found)
    else if (!part.floating && part.shown) found.push(part)
  }
  return found
}

/** The children that show in an area of `w`, from the bottom up. It costs little more for 10,000 than for 10. */
export function childrenIn(w: Widget, area: Rect): Widget[] {
  return collect(indexOf(w), area, [])
}

export function invalidateSpatialIndex(w: Widget): void {
  indexes.delete(w)
}

export function noteMoved(child: Widget): void {
  const { parent } = child
  if (parent && (indexes.get(parent)?.moved.push(child) ?? 0) > MOST_MOVES) indexes.delete(parent)
}
