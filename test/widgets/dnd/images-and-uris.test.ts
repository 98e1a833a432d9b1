import assert from 'node:assert/strict'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { after, test } from 'node:test'
import { pathToFileURL } from 'node:url'
import { bitmap, config, exportWidget, gridPanel, label, listbox, text } from 'teeter'
import { drag } from 'teeter/testing'
import { NO_MODIFIERS } from '../../../runtime/host/host'
import { assertPixel, hostWindow, open, takeProblems } from '../../support/harness'
import { pointAt } from '../../support/probes'
import { assertNothingStale, row } from '../data/support'

const folder = mkdtempSync(join(tmpdir(), 'teeter-drop-'))
after(() => rmSync(folder, { recursive: true }))

const HOME = 'https://example.org/'
const exporting = (data) => label({ text: 'Source', transferHandler: { export: { start: () => data } } })

function red() {
  const image = bitmap(200, 100)
  image.context.fillStyle = 'red'
  image.context.fillRect(0, 0, 200, 100)
  return image
}

/** A target that notes which of its importers took what. */
function beside(source, forms = ['image', 'files', 'uris', 'data', 'text']) {
  const taken = []
  const importers = Object.fromEntries(forms.map((form) => [form, (drop) => taken.push([form, drop.data])]))
  const target = label({ transferHandler: { import: importers } })
  open(gridPanel({ rows: 1, items: [source, target] }), { size: [400, 200] })
  const fromDesktop = (files, text = null) =>
    hostWindow(target).send({ type: 'drop', x: 300, y: 50, modifiers: NO_MODIFIERS, files, text })
  return { target, taken, fromDesktop }
}

test('an image is dragged from export.start or as an icon, and follows the pointer', async () => {
  const image = red()
  for (const source of [exporting(image), label({ icon: image, dragEnabled: true })]) {
    const { target, taken } = beside(source)
    pointAt(source, 'pointerDown')
    pointAt(target, 'pointerMove', { x: 10, y: 10 })
    assertPixel(target, 'red', 60, 40)
    pointAt(target, 'pointerUp', { x: 10, y: 10 })
    assert.deepEqual([taken.length, taken[0][0], taken[0][1] === image], [1, 'image', true])
    assertNothingStale(target)
  }
})

test('a label with an icon still gives its text', async () => {
  const source = label({ text: 'Red', icon: red(), dragEnabled: true })
  const { target, taken } = beside(source, ['data'])
  await drag(source, target)
  assert.deepEqual(taken, [['data', 'Red']])
})

test('URLs are dragged as URIs, and as text', async () => {
  const url = new URL(HOME)
  for (const source of [
    exporting(url),
    exporting([url]),
    exporting(HOME),
    listbox({ model: [url], dragEnabled: true, selectedIndices: [0] }),
  ]) {
    const { target, taken } = beside(source)
    await drag(source, row(0), target)
    assert.deepEqual(taken, [['uris', [HOME]]])
  }
  const [source, field] = [exporting(url), text()]
  open(gridPanel({ rows: 1, items: [source, field] }))
  await drag(source, field)
  assert.equal(text(field), HOME)
})

test('text from the desktop is URIs only if all of its lines are', () => {
  const { taken, fromDesktop } = beside(label())
  const others = [`See ${HOME}`, `${HOME}\nand more`, 'std::map', 'C:\\Users', '# Title', 'http://']
  for (const dropped of [`# Links\r\n${HOME}\r\nmailto:ada@example.org\r\n`, ...others]) fromDesktop([], dropped)
  assert.deepEqual(taken, [['uris', [HOME, 'mailto:ada@example.org']], ...others.map((other) => ['text', other])])
})

test('one image file from the desktop is an image, and files are URIs', async () => {
  const path = join(folder, 'a #1.png')
  await exportWidget(label({ size: [30, 20] }), path)
  const { target, taken, fromDesktop } = beside(label(), ['image', 'uris'])
  const { href } = pathToFileURL(path)
  fromDesktop([path])
  fromDesktop([], href)
  fromDesktop([path, path])
  assert.deepEqual(
    taken.map(([form, data]) => [form, data.size ?? data]),
    [
      ['image', [30, 20]],
      ['image', [30, 20]],
      ['uris', [href, href]],
    ],
  )
  config!(target, { transferHandler: { import: (drop) => taken.push([drop.image.size, drop.uris]) } })
  fromDesktop([path])
  assert.deepEqual(taken.at(-1), [[30, 20], [href]])
})

test('a damaged image is reported only to a target that wants the image', () => {
  const path = join(folder, 'damaged.png')
  writeFileSync(path, 'not a picture')
  const [plain, wanting] = [beside(label(), ['files']), beside(label())]
  plain.fromDesktop([path])
  assert.deepEqual([plain.taken, takeProblems()], [[['files', [path]]], []])
  wanting.fromDesktop([path])
  assert.match(takeProblems()[0].message, /damaged/)
  assert.deepEqual(wanting.taken, [])
})
