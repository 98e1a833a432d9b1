import { viewer, type Widget } from 'teeter'

export default function example(): Widget {
  return viewer({
    size: [420, 240],
    data: { planet: 'Mars', radius: 3390, moons: [{ name: 'Phobos' }, { name: 'Deimos' }] },
  })
}
