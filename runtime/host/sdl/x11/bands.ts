import type { Rect } from '../../../geometry'
import type { Bitmap } from '../../host'

/** Narrower rows are cheaper to send than to look at. */
const NARROWEST_FILL = 200

/** Whole rows of an area. If they are all one `colour`, 0xrrggbb, their pixels need not be sent. */
export interface Band extends Rect {
  height: number
  readonly colour: number | undefined
}

function colourOfRow({ data, width: stride }: Bitmap, x: number, y: number, width: number): number | undefined {
  if (width < NARROWEST_FILL) return undefined
  const start = 4 * (y * stride + x)
  const end = start + 4 * width
  // A row is one colour if it equals itself moved by a pixel.
  return data.compare(data, start + 4, end, start, end - 4) === 0 ? data.readUIntLE(start, 3) : undefined
}

/** Cuts an area of a frame into bands that are either one colour or at most `mostPixels` large. */
export function inBands(frame: Bitmap, { x, y: top, width, height }: Rect, mostPixels: number): Band[] {
  const bands: Band[] = []
  for (let y = top; y < top + height; y++) {
    const colour = colourOfRow(frame, x, y, width)
    const last = bands.at(-1)
    if (last && last.colour === colour && (colour !== undefined || (last.height + 1) * width <= mostPixels))
      last.height++
    else bands.push({ x, y, width, height: 1, colour })
  }
  return bands
}
