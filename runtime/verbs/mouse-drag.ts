import { TeeterError } from '../errors/teeter-error'
import type { Point } from '../geometry'
import type { widgetKind } from '../kinds/base-kinds'
import type { WidgetOf } from '../kinds/declaration'
import { parseArgument } from '../options/option-type'
import { t } from '../options/types'
import type { Target } from '../widget/coerce'
import type { MouseDetail, WidgetEvent } from '../widget/events/events'
import { windowOrigin } from '../widget/position'
import type { Widget } from '../widget/widget'
import { listen } from './listen'

type MouseEvent<W> = WidgetEvent<W> & MouseDetail

export interface DragHandlers<W = Widget> {
  /** The button went down. */
  readonly start?: (event: MouseEvent<W>) => unknown
  /** The pointer has moved by `[dx, dy]` since the last call. */
  readonly drag?: (event: MouseEvent<W>, delta: Point) => unknown
  /** The button was let go. */
  readonly finish?: (event: MouseEvent<W>) => unknown
}

const handler = t.callback<(event: MouseEvent<Widget>, delta?: Point) => unknown>('a function')
const handlersType = t.fields({ start: handler, drag: handler, finish: handler })

/** Counted from the screen's corner, so that a handler may move the widget, or its window. */
function onScreen({ target, x, y }: MouseEvent<Widget>): Point {
  const [left, top] = windowOrigin(target)
  const [windowX, windowY] = target.surface?.position ?? [0, 0]
  return [windowX + left + x, windowY + top + y]
}

/** Follows drags of the mouse on a widget, step by step. Returns the function that stops it. */
export function whenMouseDragged<W extends Widget>(
  target: Target<W> | readonly W[],
  handlers: NoInfer<DragHandlers<W>>,
): () => void {
  const { start, drag, finish } = parseArgument(handlersType, handlers, 'whenMouseDragged', 'its handlers')
  if (!start && !drag && !finish) throw new TeeterError('whenMouseDragged takes a start, a drag or a finish function.')
  let last: Point | undefined
  return listen(target as unknown as WidgetOf<typeof widgetKind>, {
    mousePressed(event) {
      last = onScreen(event)
      return start?.(event)
    },
    mouseDragged(event) {
      // After a save in mid-drag, this run has not seen the press.
      const now = onScreen(event)
      const [x, y] = last ?? now
      last = now
      return drag?.(event, [now[0] - x, now[1] - y])
    },
    mouseReleased(event) {
      last = undefined
      return finish?.(event)
    },
  })
}
