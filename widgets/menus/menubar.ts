import {
  defineWidget,
  itemsOption,
  type Rect,
  readItems,
  rect,
  translate,
  type Widget,
  writeItems,
} from '../../runtime/kit'
import { menu } from './menu'
import { adoptMenuEntry } from './menu-list'

/** The places of its titles. Those that do not fit go on another line, so that a small window hides none. */
function titleAreas(bar: Widget, width: number): Rect[] {
  const { unit } = bar.theme.metrics
  const sizes = bar.visibleItems.map((title) => title.preferredSize)
  const height = Math.max(0, ...sizes.map((size) => size[1]))
  let [x, y] = [unit, unit / 2]
  return sizes.map(([wanted]) => {
    if (x > unit && x + wanted > width - unit) [x, y] = [unit, y + height]
    x += wanted
    return rect(x - wanted, y, wanted, height)
  })
}

function heightAt(bar: Widget, width: number): number {
  const { unit, hairline } = bar.theme.metrics
  const last = titleAreas(bar, width).at(-1)
  return last ? last.y + last.height + unit / 2 + hairline : 0
}

export const menubar = defineWidget({
  name: 'menubar',
  doc: "A row of menus, for a frame's menubar option.",
  role: 'menubar',
  shorthand: 'items',
  options: { items: itemsOption('Its menus.', () => [[menu({ text: 'File', items: ['Open', 'Save'] })]]) },
  children: { adopt: adoptMenuEntry },
  themed: { background: ({ colors }) => colors.window },
  read: { items: readItems },
  write: { items: writeItems },
  grows: 'horizontal',
  measure(w) {
    const last = titleAreas(w, Infinity).at(-1)
    return [last ? last.x + last.width + w.theme.metrics.unit : 0, heightAt(w, Infinity)]
  },
  heightFor: heightAt,
  minimum: (w) => [0, heightAt(w, Infinity)],
  layout(w) {
    const { content } = w
    const areas = titleAreas(w, content.width)
    for (const [i, title] of w.visibleItems.entries()) title.place(translate(areas[i]!, content.x, content.y))
  },
  paint(w, p) {
    const { hairline } = p.theme.metrics
    p.fill(rect(0, w.height - hairline, w.width, hairline), p.theme.colors.divider)
  },
})
