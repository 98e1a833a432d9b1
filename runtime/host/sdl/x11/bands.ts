import type { Rect } from '../../../geometry'
import { type Bitmap, isOneColour } from '../../host'

/** Narrower rows are cheaper to send than to look at. */
const NARROWEST_FILL = 200

/** Whole rows of an area. If they are all one `colour`, 0xrrggbb, their pixels need not be sent. */
export interface Band extends Rect {
  height: number
  readonly colour: number | undefined
}

function colourOfRow({ data, width: stride }: Bitmap, x: number, y: number, width: number): number | undefined {
  const first = y * stride + x
  return width >= NARROWEST_FILL && isOneColour(data, first, width) ? data.readUIntLE(4 * first, 3) : undefined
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
