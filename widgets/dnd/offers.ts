import type { DropAction } from '../../runtime/kit'
import {
  ancestry,
  type DragOffer,
  FAILED,
  Icon,
  isMac,
  type Modifiers,
  ownPoint,
  readOption,
  type Widget,
} from '../../runtime/kit'
import { ownerOfPart } from '../../runtime/kit/internal'
import { hrefsIn } from './flavors'

/** A drag's start: where it comes from and what it carries. */
export interface Dragged extends DragOffer {
  readonly source: Widget
  readonly actions: DropAction | 'copyOrMove'
}

/** `hit` and its containers, innermost first: those that may be dragged from or dropped on. */
export function candidatesAt(hit: Widget | null): Widget[] {
  return hit?.enabled && !ancestry(hit).some((w) => w.floating) ? ancestry(hit) : []
}

function iconOf(w: Widget): Icon | null {
  const shown = w.kind.optionsByName.has('icon') && !w.isWindow ? w.valueOfOption('icon') : null
  return shown instanceof Icon ? shown : null
}

/** What is dragged by a press on `source` at a point of the window. */
export function draggedFrom(source: Widget, x: number, y: number): Dragged | null {
  const exporter = source.get('transferHandler')?.export
  const own = source.kind.dragOffer?.(source, ...ownPoint(source, x, y))
  // A kind that has a selection to drag knows best whether the press was on it.
  if (own === null) return null
  const text = own?.text ?? String(readOption(source, 'text'))
  if (!exporter?.start) {
    const image = iconOf(source)
    const offer = own ?? { data: text || image, text, image }
    return own || text || image
      ? { ...offer, source, actions: exporter?.actions ?? (offer.remove ? 'copyOrMove' : 'copy') }
      : null
  }
  const data = source.attempt('transferHandler', () => exporter.start!(source))
  if (data === FAILED || data === null || data === undefined) return null
  const shown = typeof data === 'string' ? data : hrefsIn(data).join('\n') || text
  return {
    data,
    text: shown,
    image: data instanceof Icon ? data : null,
    caption: own?.caption ?? (text || shown),
    source,
    actions: exporter.actions ?? 'copy',
  }
}

/**
 * The widget that a press on `pressed` would drag from. A spinner's field drags the spinner; a scroll bar or a cell's
 * editor drags nothing.
 */
export function sourceFor(pressed: Widget): Widget | undefined {
  const source = candidatesAt(pressed).find((w) => w.get('dragEnabled') || w.get('transferHandler')?.export?.start)
  if (pressed.isPart) {
    const isFace = pressed.kind.role === 'textbox' || !pressed.kind.on.has('mouseDragged')
    return isFace && source === ownerOfPart(pressed) && !source.kind.dragOffer ? source : undefined
  }
  // A slider or a field inside a draggable panel has its own use for the drag.
  const busy = source !== pressed && pressed.kind.on.has('mouseDragged')
  return busy ? undefined : source
}

/** Where both are allowed it moves, unless the platform's key for copying is held. */
export function actionFor({ actions }: Dragged, { ctrl, alt }: Modifiers): DropAction {
  return actions !== 'copyOrMove' ? actions : (isMac ? alt : ctrl) ? 'copy' : 'move'
}
