import { contrast, parseColor } from '../../runtime/kit'
import { memoize } from '../../runtime/kit/internal'

const READABLE = 4.5

/** Takes `color|behind`. Moves the colour towards black or white, as little as it takes to be read. */
const readable = memoize(2000, (key) => {
  const [color, behind] = key.split('|') as [string, string]
  const end = contrast('black', behind) > contrast('white', behind) ? 0 : 255
  const channels = (parseColor(color) ?? [0, 0, 0]).slice(0, 3)
  let moved = color
  for (let tenths = 1; tenths <= 10 && contrast(moved, behind) < READABLE; tenths++) {
    moved = `rgb(${channels.map((channel) => Math.round(channel + ((end - channel) * tenths) / 10)).join(', ')})`
  }
  return moved
})

export function readableOn(color: string, behind: string): string {
  return readable(`${color}|${behind}`)
}
