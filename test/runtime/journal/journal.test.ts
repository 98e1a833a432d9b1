import assert from 'node:assert/strict'
import { test } from 'node:test'
import fc from 'fast-check'
import {
  add,
  allFrames,
  atom,
  button,
  config,
  dispose,
  frame,
  label,
  listen,
  onDispose,
  remove,
  replace,
  show,
  theme,
  verticalPanel,
} from 'teeter'
import { click, settle } from 'teeter/testing'
import { Scope } from '../../../runtime/journal/scope'
import { open } from '../../support/harness'
import { promptEntry } from '../../support/probes'

const texts = (panel) => config(panel, 'items').map((item) => config(item, 'text'))

test("taking back one owner's write leaves a later owner's", () => {
  const w = label('first')
  const second = promptEntry(() => config!(w, { text: 'second', background: 'red' }))
  const third = promptEntry(() => config!(w, { text: 'third' }))
  second.undo()
  assert.deepEqual([config(w, 'text'), config(w, 'background')], ['third', null])
  third.undo()
  assert.equal(config(w, 'text'), 'first')
  third.redo()
  second.redo()
  assert.deepEqual([config(w, 'text'), config(w, 'background')], ['third', 'red'])
})

test('listeners, atoms, windows, the theme and disposal are undone and redone', async () => {
  const [go, doomed, count] = [button('Go'), label('Doomed'), atom(0)]
  const panel = verticalPanel([go, doomed])
  open(panel)
  const before = allFrames().length
  const scope = promptEntry(() => {
    listen(go, 'action', () => count.swap((n) => n + 1))
    count.set(10)
    show!(frame({ title: 'Extra' }))
    theme!('dark')
    dispose!(doomed)
  })
  const facts = () => [count.get(), allFrames().length - before, theme().name, texts(panel)]
  scope.undo()
  await click(go)
  assert.deepEqual(facts(), [0, 0, 'light', ['Go', 'Doomed']])
  scope.redo()
  await click(go)
  assert.deepEqual(facts(), [11, 1, 'dark', ['Go']])
})

test('what an entry does after an await is its own', async () => {
  const w = label('before')
  const scope = new Scope('prompt', 'an entry')
  await scope.run(async () => {
    await settle()
    config!(w, { text: 'after' })
  })
  scope.undo()
  assert.equal(config(w, 'text'), 'before')
})

test('code that outlives its scope changes nothing', () => {
  const [panel, calls] = [verticalPanel(), []]
  const scope = promptEntry(() => {})
  scope.end()
  scope.run(() => {
    add!(panel, 'late')
    listen(panel, 'propertyChange', () => calls.push('listener'))
    onDispose(() => calls.push('disposed'))
  })
  config!(panel, { gap: 3 })
  assert.deepEqual([texts(panel), calls], [[], ['disposed']])
})

test('an animation does not grow the journal', () => {
  const [w, panel] = [label(), verticalPanel()]
  const scope = promptEntry(() => {
    for (let i = 0; i < 2000; i++) {
      config!(w, { text: i })
      config!(panel, { items: [label(i)] })
      listen(w, 'mouse', () => {})()
      dispose!(frame())
    }
  })
  assert.equal(scope.effects.size, 2)
  assert.equal(w.cell('text').layers.length, 1)
})

test('entries that are settled leave one layer between them', () => {
  const w = label()
  for (let i = 0; i < 100; i++) promptEntry(() => config!(w, { text: i })).settle()
  assert.equal(w.cell('text').layers.length, 1)
  assert.equal(config(w, 'text'), '99')
})

test('any edits of a tree are undone and redone exactly', () => {
  const edit = fc.tuple(fc.nat(4), fc.nat(2), fc.nat(7), fc.nat(7))
  const property = fc.property(
    fc.array(fc.array(edit, { minLength: 1, maxLength: 3 }), { maxLength: 10 }),
    (entries) => {
      const panels = [0, 1, 2].map((i) => verticalPanel({ text: `panel ${i}` }))
      const all = [...panels, ...[0, 1, 2, 3, 4].map((i) => label(i))]
      const picture = () => JSON.stringify(panels.map(texts))
      const apply = ([verb, p, a, b]) => {
        const edits = [
          () => add!(panels[p], all[a], all[b]),
          () => remove!(all[a]),
          () => replace!(panels[p], all[a], all[b]),
          () => config!(panels[p], { items: [all[a], all[b]] }),
          () => add!(panels[p], all[a]),
        ]
        const before = picture()
        try {
          edits[verb]()
        } catch (error) {
          assert.equal(error.name, 'TeeterError')
          assert.equal(picture(), before)
        }
      }
      const steps = entries.map((edits) => ({
        before: picture(),
        scope: promptEntry(() => edits.forEach(apply)),
        after: picture(),
      }))
      for (const { scope, before } of steps.toReversed()) {
        scope.undo()
        assert.equal(picture(), before)
      }
      for (const { scope, after } of steps) {
        scope.redo()
        assert.equal(picture(), after)
      }
    },
  )
  fc.assert(property, { seed: 1, numRuns: 400 })
})
