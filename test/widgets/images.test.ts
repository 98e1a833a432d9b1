import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { test } from 'node:test'
import { inspect } from 'node:util'
import {
  bitmap,
  busyIndicator,
  button,
  canvas,
  config,
  hide,
  horizontalPanel,
  ImageData,
  icon,
  icons,
  label,
  listbox,
  loadImage,
  Path2D,
  theme,
  toSource,
} from 'teeter'
import { settle } from 'teeter/testing'
import { drawFrames } from '../../runtime/window/scheduler'
import { ICON_NAMES_FILE, iconNamesSource } from '../../tools/icon-names'
import { assertPixel, open } from '../support/harness'
import { assertSnapshot } from '../support/snapshot'

function filled(color, size = 10) {
  const sheet = bitmap(size, size)
  sheet.context.fillStyle = color
  sheet.context.fillRect(0, 0, size, size)
  return sheet
}

test('widgets that show a bitmap follow it', () => {
  const sheet = filled('red')
  const items = [
    label({ icon: sheet }),
    label({ icon: icon(sheet, 30) }),
    canvas((w, g) => g.drawImage(sheet, 0, 0, w.width, w.height)),
  ]
  open(horizontalPanel(items))
  for (const color of ['blue', 'lime']) {
    sheet.context.fillStyle = color
    sheet.context.fillRect(0, 0, 10, 10)
    for (const w of items) assertPixel(w, color)
  }
})

test('pixels and the context see what the other wrote', async () => {
  const sheet = filled('red', 4)
  const shown = label({ icon: sheet })
  open(shown)
  assert.deepEqual([...sheet.pixels.slice(0, 4)], [255, 0, 0, 255])
  sheet.pixels.fill(255)
  await settle()
  assertPixel(shown, 'white')
  sheet.pixels[0] = 7
  sheet.context.fillRect(1, 0, 1, 1)
  assert.deepEqual([...sheet.context.getImageData(0, 0, 2, 1).data], [7, 255, 255, 255, 255, 0, 0, 255])
})

test("showing a bitmap leaves its context's transform, clip and path alone", () => {
  const sheet = filled('red', 4)
  const g = sheet.getContext('2d')
  g.translate(1, 0)
  g.rect(0, 0, 1, 4)
  g.clip()
  g.fillStyle = 'blue'
  assert.equal(sheet.pixels[4], 255)
  g.fill()
  assert.deepEqual([...sheet.pixels.slice(0, 12)], [255, 0, 0, 255, 0, 0, 255, 255, 255, 0, 0, 255])
})

test('a bitmap has the guards of a canvas', () => {
  assert.throws(() => bitmap(0, 5), /the width cannot be 0/)
  assert.throws(() => bitmap(1e5, 1e5), /too large/)
  assert.throws(() => bitmap(2, 2).context.getImageData(0, 0, 1e5, 1e5), /too large/)
  assert.throws(() => bitmap(2, 2).context.canvas.dispose(), /cannot be disposed of/)
  assert.throws(() => new ImageData(1e5, 1e5), /too large/)
})

test('loadImage takes bytes and data URLs, and fetches nothing', async () => {
  const png = filled('gold').context.canvas.toBufferSync('png')
  for (const source of [png, `data:image/png;base64,${png.toString('base64')}`, new Blob([png])]) {
    const [image, sheet] = [await loadImage(source), bitmap(1, 1)]
    sheet.context.drawImage(image, 0, 0)
    assert.deepEqual([image.width, ...sheet.pixels], [10, 255, 215, 0, 255])
  }
  await assert.rejects(loadImage('missing.png'), /loadImage.*There is no file/)
  await assert.rejects(loadImage('https://example.invalid/a.png'), /Nothing is fetched/)
})

test("Path2D and ImageData are Skia's, which is not loaded for them at the start", () => {
  class Square extends Path2D {}
  const [g, path] = [bitmap(2, 2).context, new Square('M0 0h2v2h-2z')]
  g.fill(path)
  const pixels = g.getImageData(0, 0, 1, 1)
  assert.deepEqual(
    [path instanceof Path2D, new Path2D() instanceof Square, pixels instanceof ImageData, pixels.data[3]],
    [true, false, true, 255],
  )
  const code =
    "require('./widgets'); console.log(Object.keys(require.cache).filter((path) => /skia-canvas|lucide|chart\\.js|anser/.test(path)))"
  assert.equal(String(execFileSync(process.execPath, ['--import', 'tsx', '-e', code])).trim(), '[]')
})

test('stock icons have the colour of the text', async () => {
  const items = [
    button({ text: 'Save', icon: icons.save }),
    button({ text: 'Save', icon: icons.save, enabled: false }),
    button({ text: 'Go', icon: icons.circlePlay, background: 'navy' }),
    listbox({
      model: ['a', 'b'],
      selectedIndices: [0],
      visibleRowCount: 2,
      renderer: (text) => ({ text, icon: icons.database }),
    }),
    canvas({ size: [48, 48], paint: (_, g) => g.drawImage(icons.palette, 0, 0, 48, 48) }),
  ]
  const window = open(horizontalPanel({ gap: 8, items }), { border: 8 })
  theme!('dark')
  await assertSnapshot('stock-icons', window)
})

test('stock icons are known by name', () => {
  assert.throws(() => icons.foldrOpen, /Did you mean 'folderOpen'/)
  assert.equal(toSource(button({ icon: icons.save })), 'button({ icon: icons.save })')
  assert.equal(toSource(label({ icon: icon(icons.save, 32) })), 'label({ icon: icon(icons.save, 32) })')
  assert.match(inspect([icons.save, icons]), /icons\.save,\s+\[\d+ icons/)
  assert.equal(readFileSync(ICON_NAMES_FILE, 'utf8'), iconNamesSource())
})

test('a busy indicator runs a timer only while it shows', (t) => {
  t.mock.timers.enable({ apis: ['setTimeout'] })
  const ring = busyIndicator()
  open(horizontalPanel([ring, label('Work')]))
  const turns = () => {
    const before = ring.state.frame
    for (let i = 0; i < 5; i++) {
      drawFrames()
      t.mock.timers.tick(100)
    }
    return ring.state.frame - before
  }
  assert.equal(turns(), 5)
  config!(ring, { busy: false })
  assert.equal(turns(), 0)
  config!(ring, { busy: true })
  hide!(ring)
  assert.equal(turns(), 0)
  t.mock.timers.reset()
})
