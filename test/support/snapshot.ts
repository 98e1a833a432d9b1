import assert from 'node:assert/strict'
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { Canvas, Image } from 'skia-canvas'
import { theme } from 'teeter'
import { screenshot } from 'teeter/testing'

/** Anti-aliasing differs a little between processors. A moved edge or a changed glyph is far more than this. */
const MOST_DIFFERENT_PIXELS = 4

function draw(...pngs) {
  const images = pngs.map((png) => new Image(png))
  const canvas = new Canvas(
    images.reduce((sum, { width }) => sum + width, 0),
    images[0].height,
    { gpu: false },
  )
  images.reduce((x, image) => {
    canvas.getContext('2d').drawImage(image, x, 0)
    return x + image.width
  }, 0)
  return canvas
}

/**
 * Compares a widget, light and dark side by side, with `test/snapshots/<name>.png`.
 * `UPDATE_SNAPSHOTS=1` writes that file instead.
 */
export async function assertSnapshot(name, w) {
  const shots = []
  for (const look of ['dark', 'light'] as const) {
    theme!(look)
    shots.unshift(await screenshot(w))
  }
  const actual = draw(...shots)
  const path = join(__dirname, '../snapshots', `${name}.png`)
  if (process.env.UPDATE_SNAPSHOTS) {
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(path, actual.toBufferSync('png'))
  }
  assert.ok(existsSync(path), `There is no snapshot ${name}. Run with UPDATE_SNAPSHOTS=1, and look at it.`)
  const expected = draw(readFileSync(path))
  const { width, height } = actual
  const { default: pixelmatch } = await import('pixelmatch')
  const different =
    width === expected.width && height === expected.height
      ? pixelmatch(actual.toBufferSync('raw'), expected.toBufferSync('raw'), undefined, width, height, {
          threshold: 0.02,
        })
      : width * height
  if (different <= MOST_DIFFERENT_PIXELS) return
  writeFileSync(path.replace(/\.png$/, '.actual.png'), actual.toBufferSync('png'))
  assert.fail(`${different} pixels differ from the snapshot ${name}. See ${name}.actual.png beside it.`)
}
