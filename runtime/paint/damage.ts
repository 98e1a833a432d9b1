import { encloses, intersect, isEmpty, type Rect, translate, union } from '../geometry'

const MAX_RECTS = 12
/** Each rectangle costs a walk of the tree, which is worth about this many pixels. */
const FIXED_COST = 4000

function cost({ width, height }: Rect): number {
  return width * height + FIXED_COST
}

export interface Move {
  readonly area: Rect
  readonly dy: number
}

/** The parts of a window that need painting, kept as a few rectangles. */
export class Damage {
  private rects: Rect[] = []
  private moved: Move | undefined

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

  /** Notes that the pixels in an area are to move down, with what is damaged of them. One area can move in a frame. */
  move(area: Rect, dy: number): boolean {
    const { moved = { area, dy: 0 } } = this
    if (!encloses(area, moved.area) || !encloses(moved.area, area)) return false
    for (const damaged of [...this.rects]) this.add(intersect(translate(intersect(damaged, area), 0, dy), area))
    this.add(intersect(translate(area, 0, dy - Math.sign(dy) * area.height), area))
    if (Math.abs(dy) > area.height) this.add(area)
    this.moved = { area, dy: moved.dy + dy }
    return true
  }

  /** The move comes first, unless all that it would move is painted anyway. */
  take(): { readonly moved: Move | undefined; readonly rects: Rect[] } {
    const { moved, rects } = this
    this.moved = undefined
    this.rects = []
    return { moved: moved && !rects.some((area) => encloses(area, moved.area)) ? moved : undefined, rects }
  }
}
