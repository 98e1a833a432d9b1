import { test } from 'node:test'
import { combobox, listbox, table, tree } from 'teeter'
import { click } from 'teeter/testing'
import { assertPixel, open } from '../../support/harness'

const renderer = () => ({ text: 'A', foreground: 'white', background: 'navy' })

test("a renderer's background stays under its text in a closed combobox", () => {
  const w = combobox({ model: ['a'], renderer })
  open(w)
  assertPixel(w, 'navy', 40, 14)
})

for (const [make, y] of [
  [() => listbox({ model: ['a'], renderer }), 16],
  [() => tree({ model: ['a'], renderer }), 16],
  [() => table({ model: [{ a: 1 }], columns: [{ key: 'a', renderer }] }), 41],
]) {
  test(`and in a selected row: ${make}`.replace(/\(\) ?=> ?|\(\{.*/g, ''), async () => {
    const w = make()
    open(w)
    await click(w, { x: 90, y })
    assertPixel(w, 'navy', 90, y)
  })
}
