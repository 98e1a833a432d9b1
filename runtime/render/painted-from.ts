import { currentScope, type Scope } from '../journal/scope'
import { type Source, untracked, withReader } from '../state/tracking'
import type { Widget } from '../widget/widget'

/** Each read of a widget is a separate source, so repeated paints accumulate them. */
const SLACK = 100

/** The values that painting a widget read. When one changes, the whole widget is repainted. */
class Inputs {
  private readonly seen = new Map<Source, { value: unknown; remove(): void }>()
  private limit: number | undefined
  private painting = false

  constructor(private readonly w: Widget) {}

  /** A partial repaint reads only what it shows, so its dependencies are added to the earlier ones. */
  add(readings: ReadonlyMap<Source, { value: unknown; scope: Scope }>): void {
    for (const [source, { value, scope }] of readings) {
      const remove = this.seen.get(source)?.remove ?? scope.run(() => source.follow(() => this.check(source)))
      this.seen.set(source, { value, remove })
    }
    this.limit ??= 2 * this.seen.size + SLACK
    if (this.seen.size > this.limit) this.startOver()
  }

  whilePainting(paint: () => void): void {
    this.painting = true
    paint()
    this.painting = false
  }

  private check(source: Source): void {
    const known = this.seen.get(source)
    if (known && !this.painting && !source.same(source.read(), known.value)) this.startOver()
  }

  private startOver(): void {
    for (const { remove } of this.seen.values()) remove()
    this.seen.clear()
    inputsOf.delete(this.w)
    this.w.repaint()
  }
}

const inputsOf = new WeakMap<Widget, Inputs>()

/** Runs `paint`, which paints some of `w`, and follows the atoms and widgets that it reads. */
export function paintFollowing(w: Widget, paint: () => void): void {
  // A renderer's widget is a part of the picture of the list that shows it.
  if (!w.surface?.isOpen) return void paint()
  let readings: Map<Source, { value: unknown; scope: Scope }> | undefined
  const note = (source: Source, value: unknown): void => {
    const scope = currentScope()
    readings = (readings ?? new Map()).set(source, { value, scope: scope.reversible ? scope : w.owner })
  }
  const known = inputsOf.get(w)
  if (known) known.whilePainting(() => withReader(note, paint))
  else withReader(note, paint)
  if (!readings) return
  const inputs = known ?? new Inputs(w)
  inputsOf.set(w, inputs)
  untracked(() => inputs.add(readings!))
}
