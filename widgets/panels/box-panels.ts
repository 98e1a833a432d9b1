import { rect, type Size } from '../../runtime/geometry'
import { defineWidget } from '../../runtime/widget/define'
import type { Widget } from '../../runtime/widget/widget'
import { gapOption, panel } from './panel'

function total(items: readonly Widget[], gap: number, along: 0 | 1): Size {
  const sizes = items.map((item) => item.preferredSize)
  const length = sizes.reduce((sum, size) => sum + size[along], gap * Math.max(0, items.length - 1))
  const breadth = sizes.reduce((most, size) => Math.max(most, size[1 - along]!), 0)
  return along === 0 ? [length, breadth] : [breadth, length]
}

function boxPanel(name: string, doc: string, along: 0 | 1) {
  return defineWidget({
    name,
    doc,
    extends: panel,
    options: { gap: gapOption('The room between its children.') },
    measure: (w) => total(w.visibleItems, w.get('gap'), along),
    layout(w) {
      const { content, visibleItems } = w
      const room: Size = [content.width, content.height]
      const spare = room[along] - total(visibleItems, w.get('gap'), along)[along]
      const growing = visibleItems.filter((item) => item.maximumSize[along] === Infinity)
      let at = 0
      for (const item of visibleItems) {
        const length = item.preferredSize[along] + (growing.includes(item) ? Math.floor(spare / growing.length) : 0)
        const breadth = Math.min(room[1 - along]!, item.maximumSize[1 - along]!)
        const middle = (content.height - breadth) / 2
        item.place(
          along === 0
            ? rect(content.x + at, content.y + middle, length, breadth)
            : rect(content.x, content.y + at, breadth, length),
        )
        at += length + w.get('gap')
      }
    },
  })
}

export const horizontalPanel = boxPanel('horizontalPanel', 'Lays its children out in a row.', 0)
export const verticalPanel = boxPanel('verticalPanel', 'Lays its children out in a column.', 1)
