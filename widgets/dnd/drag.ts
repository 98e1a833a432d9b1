import { contains, type Modifiers, ownArea, type Point } from '../../runtime/kit'
import { hitTest, type Surface, surfaces, zoomSetting } from '../../runtime/kit/internal'
import { Repeater, scrollNearEdge } from './autoscroll'
import { Feedback } from './feedback'
import { type Landing, landingAt } from './landing'
import { actionFor, type Dragged } from './offers'

const LONGEST_CAPTION = 80

/** The window that a drag began in keeps the pointer, so a point outside it may be in another of the program's. */
function surfaceAt(origin: Surface, [x, y]: Point): readonly [Surface, Point] {
  const zoom = zoomSetting.value
  const candidates = [origin, ...[...surfaces].filter((other) => other.isOpen && other !== origin).reverse()]
  for (const surface of candidates) {
    const [dx, dy] = [0, 1].map((axis) => (origin.position[axis]! - surface.position[axis]!) / zoom)
    if (contains(ownArea(surface.root), x + dx!, y + dy!)) return [surface, [x + dx!, y + dy!]]
  }
  return [origin, [x, y]]
}

/** A drag in progress, from when the pointer has moved too far for a click until the drop. */
export class Drag {
  private feedback: Feedback | undefined
  private readonly repeater = new Repeater()

  constructor(
    private readonly surface: Surface,
    private readonly dragged: Dragged,
    public point: Point,
    public modifiers: Modifiers,
  ) {}

  /** A reload has put other widgets in the window, or the source has gone. */
  get orphaned(): boolean {
    return this.dragged.source.disposed || this.dragged.source.surface !== this.surface || !this.surface.isOpen
  }

  update(): void {
    this.show()
    this.repeater.start(() => {
      const [surface, [x, y]] = surfaceAt(this.surface, this.point)
      const scrolled = !this.orphaned && scrollNearEdge(hitTest(surface, x, y), x, y)
      if (scrolled) this.show()
      return scrolled
    })
  }

  drop(): void {
    const landing = this.orphaned ? undefined : this.landing()
    this.clear()
    this.finish(landing?.drop() ? landing : undefined)
  }

  cancel(): void {
    this.clear()
    this.finish(undefined)
  }

  private landing(): Landing | undefined {
    const { data, text, image, source } = this.dragged
    const [surface, [x, y]] = surfaceAt(this.surface, this.point)
    surface.layOut()
    return landingAt(surface, x, y, {
      data,
      text: text || null,
      files: [],
      image,
      source,
      action: actionFor(this.dragged, this.modifiers),
    })
  }

  private show(): void {
    const { dragged } = this
    const [surface, point] = surfaceAt(this.surface, this.point)
    const landing = this.landing()
    if (this.feedback?.surface !== surface) {
      this.feedback?.remove()
      this.feedback = new Feedback(surface)
    }
    const { image = null, source } = dragged
    const caption =
      (dragged.caption ?? dragged.text).slice(0, LONGEST_CAPTION).replace(/\s+/g, ' ') ||
      (image ? '' : source.kind.name)
    this.feedback.show(point, landing?.action === 'copy' ? `+ ${caption}` : caption, image, landing)
  }

  private clear(): void {
    this.repeater.stop()
    this.feedback?.remove()
    this.feedback = undefined
  }

  private finish(landing: Landing | undefined): void {
    const { source, data, remove } = this.dragged
    if (source.disposed) return
    const finish = source.get('transferHandler')?.export?.finish
    const result = { data, source, target: landing?.target ?? null, action: landing?.action ?? 'none' } as const
    // Within one widget, whoever took the drop has done the whole move.
    if (result.action === 'move' && landing?.target !== source) remove?.()
    if (finish) source.attempt('transferHandler', () => finish(result))
  }
}
