import assert from 'node:assert/strict'
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { test } from 'node:test'
import { config, select, selection, theme, value, valueAt } from 'teeter'
import { click, hover, press } from 'teeter/testing'
import { loadScript, reloadScripts, unloadScript } from '../../repl/scripts/loaded'
import { until } from '../e2e/until'
import { assertPixel } from '../support/harness'

test('the file map links its boxes, canvases, table and tree, and survives a reload', async (t) => {
  const root = mkdtempSync(join(tmpdir(), 'teeter-map-'))
  mkdirSync(join(root, 'docs/old'), { recursive: true })
  for (const [name, size] of Object.entries({
    'top.md': 1,
    'docs/a.txt': 100,
    'docs/b.png': 300,
    'docs/old/c.txt': 5,
  })) {
    writeFileSync(join(root, name), 'x'.repeat(size))
  }
  process.argv[2] = root
  await loadScript(join(__dirname, '../../scripts/file-map.ts'), { watch: false })
  t.after(() => {
    unloadScript()
    rmSync(root, { recursive: true })
  })
  const offered = () => ['#sub', '#type'].map((id) => config(select(id), 'model'))
  const facts = () => [0, 2].map((row) => valueAt(select('#facts'), row).value)

  await click(select('#top'))
  await press('down', 'enter')
  assert.deepEqual(offered(), [
    ['.', 'old'],
    ['All types', '.txt', '.png'],
  ])

  await hover(select('#tiles'), [20, 5])
  assert.deepEqual(facts(), ['b.png', '300 bytes'])
  assertPixel(select('#bands'), theme().colors.warning)
  await hover(select('#bands'), [5, 5])
  assert.deepEqual(facts(), ['a.txt', '100 bytes'])
  assertPixel(select('#tiles'), theme().colors.warning, 5, 5)

  selection!(select('#sub'), 'old')
  await click(select('#folders'), [60, 12])
  await press('right')
  await until('the folder to be read', () => select('#folders').invoke('rowCount') === 3)
  await reloadScripts()
  assert.deepEqual([value(select('#top')), value(select('#sub')), offered()[1]], ['docs', 'old', ['All types', '.txt']])
})
