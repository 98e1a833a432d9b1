import { overlaps, type Rect, union } from '../geometry'
import type { Widget } from './widget'

const BRANCHES = 16

/** A run of children, within the box around them all. Layouts put neighbours side by side, so the boxes are tight. */
interface Run extends Rect {
  readonly parts: ReadonlyArray<Run | Widget>
}

/** For containers with many children, until one of those moves, comes or goes. */
const indexes = new WeakMap<Widget, { readonly stack: readonly Widget[]; readonly runs: Run['parts'] }>()

function inRuns(parts: Run['parts']): Run['parts'] {
  if (parts.length <= BRANCHES) return parts
  const runs = Array.from({ length: Math.ceil(parts.length / BRANCHES) }, (_, i): Run => {
    const run = parts.slice(i * BRANCHES, (i + 1) * BRANCHES)
    const { x, y, width, height } = run.reduce<Rect>(union, run[0]!)
    return { x, y, width, height, parts: run }
  })
  return inRuns(runs)
}

function indexOf(w: Widget): Run['parts'] {
  const stack = w.kind.stacking?.(w) ?? w.children
  if (stack.length <= BRANCHES) return stack
  if (indexes.get(w)?.stack !== stack) indexes.set(w, { stack, runs: inRuns(stack) })
  return indexes.get(w)!.runs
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
