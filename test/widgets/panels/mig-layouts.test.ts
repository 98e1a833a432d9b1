import assert from 'node:assert/strict'
import { test } from 'node:test'
import { bounds, canvas, config, defineWidget, migPanel, option, optionTypes } from 'teeter'
import seesawCases from '../../fixtures/seesaw/mig.json'
import featureCases from '../../fixtures/seesaw/mig-features.json'
import { open } from '../../support/harness'

const lettered = defineWidget({
  name: 'lettered',
  doc: 'A block with a baseline.',
  options: { ascent: option(optionTypes.pixels, { default: 0, doc: 'Where the baseline is.', examples: [10] }) },
  baseline: (w) => w.get('ascent'),
})

function assertNear(actual, expected, what) {
  const near = expected.every((n, i) => Math.abs(n - actual[i]) <= 2)
  assert.ok(near, `${what} is [${actual}], and in MigLayout [${expected}]`)
}

function assertLaidOut(constraints, items, { preferredSize, size }, expected, name) {
  const panel = migPanel({ constraints, items })
  assertNear(config(panel, 'preferredSize'), preferredSize, `The preferred size of ${name}`)
  config!(panel, { size })
  items.forEach(([child], i) => {
    if (config(child, 'visible')) assertNear(Object.values(bounds(child)), expected[i], `Child ${i} of ${name}`)
  })
}

test("Seesaw's recorded migPanels are laid out alike", () => {
  seesawCases.forEach((recorded, i) => {
    const { options, children } = recorded.tree
    const items = children.map((child) => [canvas(child.options as object), Reflect.get(child, 'constraint') ?? ''])
    const expected = children.map((child) => recorded.bounds[child.options.id])
    assertLaidOut(options.constraints, items, recorded, expected, `case ${i}`)
  })
})

test("MigLayout's answers for the rest of its keywords are matched", () => {
  featureCases.forEach((recorded, i) => {
    const items = recorded.children.map(([constraint, minimumSize, preferredSize, ascent, visible]) => {
      const options: object = { minimumSize, preferredSize, visible }
      return [ascent === null ? canvas(options) : lettered({ ...options, ascent: Number(ascent) }), constraint]
    })
    assertLaidOut(recorded.constraints, items, recorded, recorded.bounds, `case ${i}`)
  })
})

test('a frame packs to a migPanel', () => {
  const window = open(migPanel([canvas({ size: [40, 20] }), canvas({ size: [30, 30] })]))
  assert.deepEqual(config(window, 'size'), [8 + 40 + 8 + 30 + 8, 8 + 30 + 8])
})
