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
import { largest, sum } from '../panels/spans'
import { menu } from './menu'
import { adoptMenuEntry } from './menu-list'

const widthOf = (title: Widget): number => title.preferredSize[0]

/** Titles that do not fit go on another line, so that a small window hides none. */
function linesOf(titles: readonly Widget[], room: number): Widget[][] {
  const lines: Widget[][] = [[]]
  let used = 0
  for (const title of titles) {
    if (used > 0 && used + widthOf(title) > room) {
      lines.push([])
      used = 0
    }
    lines.at(-1)!.push(title)
    used += widthOf(title)
  }
  return lines
}

/** The places of its titles. Glue takes what its line has to spare. */
function titleAreas(bar: Widget, width: number): Rect[] {
  const { unit } = bar.theme.metrics
  const height = largest(bar.visibleItems, (title) => title.preferredSize[1])
  return linesOf(bar.visibleItems, width - 2 * unit).flatMap((line, index) => {
    const glues = line.filter((title) => title.isA('glue')).length
    const spare = Number.isFinite(width) ? Math.max(0, width - 2 * unit - sum(line, widthOf)) : 0
    let x = unit
    return line.map((title) => {
      const taken = widthOf(title) + (title.isA('glue') ? Math.floor(spare / glues) : 0)
      x += taken
      return rect(x - taken, unit / 2 + index * height, taken, height)
    })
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
  options: {
    items: itemsOption('Its menus. Those after a glue() go to the far end.', () => [
      [menu({ text: 'File', items: ['Open', 'Save'] })],
    ]),
  },
  children: { adopt: adoptMenuEntry },
  themed: { background: ({ colors }) => colors.window },
  read: { items: readItems },
  write: { items: writeItems },
  grows: 'horizontal',
  axis: () => 0,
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
