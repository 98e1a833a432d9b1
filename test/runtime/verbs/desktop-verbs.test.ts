import assert from 'node:assert/strict'
import { test } from 'node:test'
import { clipboard, fontFamilies, label, text } from 'teeter'
import { click, press, screenshot } from 'teeter/testing'
import { open } from '../../support/harness'

test('clipboard is what fields copy to and paste from', async () => {
  const field = text('Ada')
  open(field)
  await click(field)
  await press('mod+a', 'mod+c')
  assert.equal(clipboard(), 'Ada')
  clipboard!('Bo')
  await press('mod+v')
  assert.equal(text(field), 'Bo')
  assert.throws(() => clipboard!(undefined), /clipboard: .*the text/)
  assert.equal(clipboard(), 'Bo')
})

test('fontFamilies gives names that fonts take, the bundled ones first', async () => {
  const families = fontFamilies()
  const drawn = (family) => screenshot(open(label({ text: 'Ag', font: { name: family } })))
  assert.deepEqual(await drawn(families[0]), await drawn('sans-serif'))
  assert.deepEqual(await drawn(families[1]), await drawn('monospace'))
  assert.deepEqual(fontFamilies(), [...new Set(families)])
})
