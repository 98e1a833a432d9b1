import { basename, dirname } from 'node:path'
import { config, currentTheme, defineWidget, rect, shrink, type Widget, type WidgetOf, word } from '../../runtime/kit'
import { button } from '../controls'
import { panel } from '../panels'
import { chevronGlyph } from '../panels/glyphs'
import { shownName } from './folder-listing'

/** In theme units: the room for a chevron, and what stays free after the last crumb, to click on. */
const [CHEVRON_WIDTH, FREE_WIDTH] = [3, 6]

/** The items that show, with their widths. They are the root, the ellipsis, and then the other folders. */
function fitted(items: readonly Widget[], room: number, between: number): Map<Widget, number> {
  const [root, ellipsis, ...rest] = items
  if (!root || !ellipsis) return new Map()
  const widthOf = (crumb: Widget): number => crumb.preferredSize[0]
  const total = (crumbs: readonly Widget[]): number => crumbs.reduce((sum, c) => sum + widthOf(c) + between, -between)
  let shown = [root, ...rest]
  for (let hidden = 1; hidden < rest.length && total(shown) > room; hidden++)
    shown = [root, ellipsis, ...rest.slice(hidden)]
  const lack = Math.max(0, total(shown) - room)
  return new Map(shown.map((crumb) => [crumb, Math.max(0, widthOf(crumb) - (crumb === shown.at(-1) ? lack : 0))]))
}

export const breadcrumbs = defineWidget({
  name: 'breadcrumbs',
  doc: 'The folders of a path, as buttons. Where room is short, those in the middle give way to an ellipsis.',
  extends: panel,
  role: 'group',
  grows: 'horizontal',
  measure: (w) => [0, w.theme.metrics.controlHeight],
  layout(w) {
    const { unit, focusWidth } = w.theme.metrics
    const { y, width, height, x: left } = shrink(w.content, focusWidth)
    const widths = fitted(w.items, width - FREE_WIDTH * unit, CHEVRON_WIDTH * unit)
    let x = left
    for (const crumb of w.items) {
      crumb.shown = widths.has(crumb)
      crumb.place(rect(x, y, widths.get(crumb) ?? crumb.preferredSize[0], height))
      if (crumb.shown) x += crumb.width + CHEVRON_WIDTH * unit
    }
    w.repaint()
  },
  paint(w, p) {
    const { colors, metrics } = p.theme
    const { unit, radius, indicator, focusWidth } = metrics
    p.box(w.content, { fill: colors.control, stroke: colors.outline, radius })
    let x = w.content.x + focusWidth
    for (const crumb of w.items.filter(({ shown }) => shown).slice(0, -1)) {
      x += crumb.width + CHEVRON_WIDTH * unit
      const [left, top] = [x - (CHEVRON_WIDTH * unit + indicator) / 2, w.content.y + (w.content.height - indicator) / 2]
      p.glyph(chevronGlyph(p), rect(left, top, indicator, indicator), {
        stroke: colors.mutedText,
      })
    }
  },
})

/** From the root down to `folder`. */
function foldersTo(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [...foldersTo(dirname(folder)), folder]
}

/** Shows the way to a folder. The ellipsis leads to the last of the folders that it stands for. */
export function showCrumbs(w: WidgetOf<typeof breadcrumbs>, folder: string, go: (folder: string) => void): void {
  const { unit } = currentTheme().metrics
  const crumb = (options: object): Widget =>
    button({ opaque: false, margin: [0, 1.5 * unit, 0, 1.5 * unit], ...options })
  const paths = foldersTo(folder)
  const crumbs = paths.map((path) =>
    crumb({
      text: shownName(basename(path) || path),
      tip: shownName(path),
      action: () => go(path),
      ...(path === folder && { font: 'bold' }),
    }),
  )
  const ellipsis = crumb({
    text: '…',
    accessibleName: word('moreFolders'),
    action: () => go(paths[crumbs.findLastIndex(({ shown }) => !shown)] ?? folder),
  })
  config(w, { items: crumbs.toSpliced(1, 0, ellipsis) })
}
