// What text components tell a screen reader.

import {
  type Accessible,
  type AccessibleItem,
  type AccessibleText,
  translate,
  type Widget,
  windowOrigin,
} from '../../runtime/kit'
import { emit, fromLeft, ownX } from '../../runtime/kit/internal'
import { edit, moveCaret } from './commands'
import type { Link } from './rich-text'
import { characterArea, characterUnder, rowRange } from './text-geometry'
import { editStateOf, type TextWidget } from './text-state'

/** In the coordinates of `owner`. */
function geometryOf(w: TextWidget, owner: Widget): AccessibleText['geometry'] {
  const corner = (): [x: number, y: number] => {
    const [[x, y], [left, top]] = [windowOrigin(w), windowOrigin(owner)]
    return [x - left, y - top]
  }
  return {
    characterArea: (position) => fromLeft(owner, translate(fromLeft(w, characterArea(w, position)), ...corner())),
    characterUnder(x, y) {
      const [left, top] = corner()
      return characterUnder(w, ownX(w, ownX(owner, x) - left), y - top)
    },
    rowRange: (position) => rowRange(w, position),
  }
}

/** `owner` is the widget that it is a part of, where that speaks for it. */
export function accessibleText(field: Widget, owner: Widget = field): AccessibleText {
  const w = field as TextWidget
  const { doc, anchor, head } = editStateOf(w)
  return {
    // Joining a long text takes time, which only a reader that asks for it should spend.
    get content() {
      return doc.string
    },
    multiLine: w.methods.lines() !== null,
    selection: [anchor, head],
    select: (from, position) => moveCaret(w, { position, upstream: false }, from),
    replace: w.methods.isEditable() ? (start, end, text) => replaceText(w, [start, end], text) : undefined,
    geometry: geometryOf(w, owner),
  }
}

/** A field without the focus will not lose it, which is when it would otherwise accept what was typed. */
function replaceText(w: TextWidget, range: readonly [number, number], text: string): void {
  edit(w, range, text)
  if (!w.focused) w.methods.commit()
}

function linkItems(w: TextWidget): Accessible['items'] {
  const links = (w.kind.methods.get('links')?.(w) ?? []) as readonly Link[]
  if (links.length === 0) return undefined
  const { doc, anchor, head } = editStateOf(w)
  const at = (index: number): AccessibleItem => {
    const { start, end, href } = links[index]!
    const text = doc.slice(start, end)
    return {
      role: 'link',
      name: text,
      description: href,
      focus: () => moveCaret(w, { position: end, upstream: true }, start),
      actions: { click: () => emit(w, 'hyperlinkUpdate', { href, text }) },
    }
  }
  // Tab selects a link whole.
  return { count: links.length, at, active: links.findIndex(({ start, end }) => start === anchor && end === head) }
}

export function describeText(widget: Widget): Accessible {
  const w = widget as TextWidget
  return {
    text: accessibleText(w),
    invalid: w.methods.isInvalid(),
    description: w.get('error') || undefined,
    items: linkItems(w),
  }
}
