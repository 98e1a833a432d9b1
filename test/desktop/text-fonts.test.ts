// Text in the Noto fonts, which the tests of `npm test` do without.
import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { it } from 'node:test'
import { Image } from 'skia-canvas'
import { exportWidget, label, styledText, styleText, text } from 'teeter'
import { resolveFont } from '../../runtime/paint/font'
import { createCanvas } from '../../runtime/paint/skia'
import { lineOf } from '../../runtime/paint/text/paragraph'
import { drawFrames } from '../../runtime/window/scheduler'
import { shown } from '../widgets/text/probes'

const font = resolveFont({ size: 16 })
const SAMPLES = ['שָׁלוֹם', 'السَّلَام', 'क्षत्रिय', 'ผู้ใหญ่', '日本語です。', '한국어']

function glyphsOf(runs): number[] {
  const ids = []
  for (const { glyphs } of runs) glyphs.eachGlyph((id) => ids.push(id))
  return ids
}

function rowsOf(w) {
  drawFrames()
  return w.state.scene.rows.map(({ layout, row }) => layout.shaped(row))
}

async function pixelsOf(w): Promise<Buffer> {
  const image = new Image(await exportWidget(w, 'png'))
  const canvas = createCanvas(image.width, image.height)
  canvas.getContext('2d').drawImage(image, 0, 0)
  return canvas.toBufferSync('raw')
}

it('finds a font for each script, and shapes it as Skia does', () => {
  const g = createCanvas(1, 1).getContext('2d')
  for (const sample of SAMPLES) {
    const ids = glyphsOf(lineOf(sample, font).runs)
    assert.ok(ids.length > 0 && !ids.includes(0), sample)
    font.applyTo(g, sample)
    assert.ok(Math.abs(font.width(sample) - g.measureText(sample).width) < 0.01, sample)
  }
})

it('keeps a word in one font where the first lacks a letter of it', () => {
  assert.equal(lineOf('ہے', font).runs.length, 1)
  assert.equal(lineOf('بہت', font).runs.length, 1)
})

it('joins Arabic letters across a change of style', () => {
  const w = shown(styledText({ text: 'مستقبل', styles: { red: { color: 'red' } } }))
  const whole = glyphsOf(rowsOf(w)[0].runs)
  styleText!(w, 'red', 2, 2)
  assert.equal(rowsOf(w)[0].runs.length, 3)
  assert.deepEqual(glyphsOf(rowsOf(w)[0].runs), whole)
})

it('sets a very long line as it sets a short one', () => {
  for (const word of ['مستقبل ', 'AVATAR To ', '👩‍👩‍👧 ']) {
    const [row] = rowsOf(shown(text(word.repeat(300))))
    const { width } = lineOf(word.repeat(2), resolveFont())
    assert.ok(Math.abs(row.width - (width + 298 * (width - resolveFont().width(word)))) < 0.01, word)
  }
})

it('fills wrapped rows of Arabic and of joined emoji', () => {
  for (const word of ['في بيت ', '👩‍👩‍👧']) {
    const w = shown(text({ text: word.repeat(200), multiLine: true, wrapLines: true }))
    for (const { width } of rowsOf(w)) assert.ok(width > 0.85 * w.state.textLayout.room, word)
  }
})

it('draws a heart in colour only with U+FE0F, on screen and in an SVG', async () => {
  const hasRed = (pixels) => pixels.some((red, i) => i % 4 === 0 && red > 200 && pixels[i + 1] < 100)
  assert.deepEqual([hasRed(await pixelsOf(label('❤\ufe0f'))), hasRed(await pixelsOf(label('❤')))], [true, false])
  assert.match(String(await exportWidget(label('❤\ufe0f'), 'svg')), /<image/)
})

it('leaves other scripts to Skia where there is no fc-match', () => {
  const code = `const { resolveFont } = require('./runtime/paint/font')
    console.log(JSON.stringify(${JSON.stringify(SAMPLES)}.map((text) => resolveFont({ size: 16 }).width(text))))`
  const output = execFileSync(process.execPath, ['--import', 'tsx', '-e', code], { env: { ...process.env, PATH: '' } })
  for (const [i, width] of JSON.parse(String(output)).entries())
    assert.ok(Math.abs(width / font.width(SAMPLES[i]) - 1) < 0.1, SAMPLES[i])
})
