import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import { bind, frame, listbox, model, presentationModel, selection, show, slider, state, value } from 'teeter'
import { asUser } from '../../../runtime/journal/scope'
import '../../support/harness'
import { reloadable } from '../../support/reload'

function tied(first, make) {
  const held = state('n', first)
  return { w: make(held), read: () => held.get() }
}

function chained(held, w, side = w) {
  bind(held, side)
  bind(side, held)
  return w
}

const WAYS = {
  'an option': (first) => tied(first, (held) => slider({ value: held })),
  'a shared model': (first) => tied(first, (held) => slider({ model: held })),
  'two chains': (first) => tied(first, (held) => chained(held, slider())),
  "a list's selection": (first) => tied(first, (held) => chained(held, listbox({ model: [2, 5, 7] }))),
  'an edited property'(first) {
    const bean = state('n', model({ n: first })).get()
    return { w: presentationModel(bean).edit('n', slider()), read: () => bean.n }
  },
}

for (const [way, build] of Object.entries(WAYS)) {
  describe(`state that is bound through ${way}`, () => {
    async function afterSaving(last) {
      const script = reloadable()
      let made: ReturnType<typeof build>
      const save = (first) =>
        script.save(() => {
          made = build(first)
          show!(frame({ content: made.w }))
        })
      await save(2)
      asUser(() => selection!(made.w, 5))
      await save(2)
      asUser(() => selection!(made.w, 7))
      const receipt = await save(last)
      return { values: [made.read(), value(made.w)], receipt }
    }

    test('starts from a new first value that its widget was last built with', async () => {
      const { values, receipt } = await afterSaving(5)
      assert.deepEqual(values, [5, 5])
      assert.match(receipt, /reset.*state ["']n["']/i)
    })

    test("keeps the user's value while the first value stays", async () => {
      assert.deepEqual((await afterSaving(2)).values, [7, 7])
    })
  })
}
