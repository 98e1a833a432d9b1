import { spinner, table, type Widget } from 'teeter'

export default function example(): Widget {
  return table({
    model: {
      columns: [
        { key: 'name', text: 'Planet' },
        { key: 'kind', text: 'Kind', editor: ['Rock', 'Gas', 'Ice'] },
        {
          key: 'radius',
          text: 'Radius',
          renderer: (km: number) => `${km.toLocaleString('en')} km`,
          editor: () => spinner({ min: 1, step: 10 }),
        },
        { key: 'rings', text: 'Rings', editor: 'boolean' },
      ],
      rows: [
        { name: 'Mercury', kind: 'Rock', radius: 2440, rings: false },
        { name: 'Earth', kind: 'Rock', radius: 6371, rings: false },
        { name: 'Mars', kind: 'Rock', radius: 3390, rings: false },
        { name: 'Jupiter', kind: 'Gas', radius: 69911, rings: true },
        { name: 'Saturn', kind: 'Gas', radius: 58232, rings: true },
        { name: 'Neptune', kind: 'Ice', radius: 24622, rings: true },
      ],
    },
    sort: { key: 'radius', descending: true },
    selectedIndices: [1],
    visibleRowCount: 7,
    accessibleName: 'Planets',
  })
}
