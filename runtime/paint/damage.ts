import { encloses, isEmpty, type Rect, union } from '../geometry'

const MAX_RECTS = 12
/** Each rectangle costs a walk of the tree, which is worth about this many pixels. */
const FIXED_COST = 4000

function cost({ width, height }: Rect): number {
  return width * height + FIXED_COST
}

/** The parts of a window that need painting, kept as a few rectangles. */
export class Damage {
  private rects: Rect[] = []

  get isEmpty(): boolean {
    return this.rects.length === 0
  }

  add(area: Rect): void {
    if (isEmpty(area)) return
    let best = -1
    let leastWaste = Infinity
    for (let i = 0; i < this.rects.length; i++) {
      const other = this.rects[i]!
      if (encloses(other, area)) return
      const waste = cost(union(other, area)) - cost(other) - cost(area)
      if (waste >= leastWaste) continue
      best = i
      leastWaste = waste
    }
    if (leastWaste > 0 && this.rects.length < MAX_RECTS) this.rects.push(area)
    else this.add(union(this.rects.splice(best, 1)[0]!, area))
  }

  take(): Rect[] {
    return this.rects.splice(0)
  }
}
