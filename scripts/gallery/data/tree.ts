import { tree, type Widget } from 'teeter'

export default function example(): Widget {
  return tree({
    model: {
      text: 'Instruments',
      children: [
        { text: 'Strings', children: ['Violin', 'Cello', 'Harp'] },
        { text: 'Winds', children: [{ text: 'Brass', children: ['Horn', 'Tuba'] }, 'Flute'] },
        { text: 'Percussion', children: ['Timpani', 'Marimba'] },
      ],
    },
    expandedPaths: [['Instruments', 'Winds']],
    selectedPaths: [['Instruments', 'Strings', 'Cello']],
    editable: true,
    accessibleName: 'Orchestra',
  })
}
