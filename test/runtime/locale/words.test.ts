import assert from 'node:assert/strict'
import { afterEach, test } from 'node:test'
import { chooseFile, confirm, dialog, select, text, words } from 'teeter'
import { click, focused, press, typeText } from 'teeter/testing'
import { ENGLISH } from '../../../runtime/locale/words'
import '../../support/harness'
import { reloadable } from '../../support/reload'

afterEach(() => words!(null))

const textsIn = (w, kind) => select(w, kind).map((one) => text(one))

test('dialogs show the replaced words and answer as before', async () => {
  words!({ yes: 'Ja' })
  words!({ no: 'Nein', confirm: 'Frage' })
  const asked = confirm('Weiter?', { optionType: 'yesNo' })
  assert.deepEqual(textsIn(asked, 'button'), ['Ja', 'Nein'])
  await click(select(asked, 'button')[0])
  assert.equal(await asked, true)
  const other = dialog({ optionType: 'yesNo', defaultOption: 'No' })
  await press('enter')
  assert.equal(await other, 'no')
})

test('a detail is filled in as it is', async () => {
  words!({ noFileCalled: '{name} gibt es nicht.' })
  const asked = chooseFile()
  await typeText(focused(), '$& {name}')
  await press('enter')
  assert.ok(textsIn(asked, 'label').includes('$& {name} gibt es nicht.'))
})

test('a save takes back the words that the script no longer replaces', async () => {
  const script = reloadable()
  await script.save(() => words!({ ok: 'Gut', cancel: 'Abbrechen' }))
  await script.save(() => words!({ ok: 'Gut' }))
  assert.deepEqual([words().ok, words().cancel], ['Gut', 'Cancel'])
  script.unload()
})

test('a wrong name or detail is refused, and nothing is replaced', () => {
  assert.throws(() => words!({ ok: 'Gut', cancle: 'x' }), /no field 'cancle'.*'cancel'/s)
  assert.throws(() => words!({ ok: 'Gut', askReplace: '{file}?' }), /no \{file\}/)
  assert.deepEqual(words(), ENGLISH)
})
