import { intersect, isEmpty, type Rect, rect } from '../../geometry'
import { Cache } from '../memo'
import { createCanvas, type Graphics } from '../skia'
import type { Sprite } from './pixels'

/** Skia is quickest with long rows, and a small patch must not cost much. */
const [TILE_WIDTH, TILE_HEIGHT] = [1024, 256]
const KEPT_BYTES = 12 * 2 ** 20
/** A cache entry's overhead in bytes, besides its pixels. */
const ENTRY_BYTES = 400

/** Has Skia draw, and takes the pixels of `area`. The canvas is fresh, so no command is ever replayed twice. */
export function render(area: Rect, draw: (g: Graphics) => void): Sprite {
  const canvas = createCanvas(area.width, area.height)
  try {
    const g = canvas.getContext('2d')
    g.translate(-area.x, -area.y)
    draw(g)
    const bytes = canvas.toBufferSync('raw', { colorType: 'bgra', premultiplied: true })
    const { buffer, byteOffset } = bytes.byteOffset % 4 === 0 ? bytes : new Uint8Array(bytes)
    return { ...area, inks: new Int32Array(buffer, byteOffset, area.width * area.height) }
  } finally {
    canvas.dispose()
  }
}

/**
 * The tiles of a fixed grid over `bounds` that overlap `wanted`. Skia antialiases an edge differently where a clip cuts
 * it, so whole tiles are drawn and a pixel comes out the same in any repaint.
 */
export function tilesOf(bounds: Rect, wanted: Rect): Rect[] {
  const tiles: Rect[] = []
  const shown = intersect(bounds, wanted)
  if (isEmpty(shown)) return tiles
  for (let y = shown.y - ((shown.y - bounds.y) % TILE_HEIGHT); y < shown.y + shown.height; y += TILE_HEIGHT) {
    for (let x = shown.x - ((shown.x - bounds.x) % TILE_WIDTH); x < shown.x + shown.width; x += TILE_WIDTH) {
      tiles.push(intersect(rect(x, y, TILE_WIDTH, TILE_HEIGHT), bounds))
    }
  }
  return tiles
}

const kept = new Cache<Sprite>(KEPT_BYTES, (sprite, key) => sprite.inks.byteLength + 2 * key.length + ENTRY_BYTES)

/** A cached `render`. `key` must identify everything that `draw` depends on. */
export function renderOnce(key: string, tile: Rect, draw: (g: Graphics) => void): Sprite {
  return kept.get(`${tile.x} ${tile.y} ${key}`, () => render(tile, draw))
}
