import { gridPanel, listbox, type Widget } from 'teeter'

const swatch = (color: string): string =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="14" height="14"><rect width="14" height="14" rx="4" fill="${color}"/></svg>`

export default function example(): Widget {
  const months = 'January February March April May June July August September October November December'.split(' ')
  return gridPanel({
    columns: 2,
    hgap: 12,
    items: [
      listbox({ model: months, selectedIndices: [2, 3, 5], accessibleName: 'Months' }),
      // Drag these into another order.
      listbox({
        model: ['tomato', 'orange', 'gold', 'mediumseagreen', 'dodgerblue', 'orchid'],
        renderer: (color: string) => ({ text: color, icon: swatch(color) }),
        dragEnabled: true,
        accessibleName: 'Colours',
      }),
    ],
  })
}
