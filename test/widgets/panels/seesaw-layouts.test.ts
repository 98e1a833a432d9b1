import assert from 'node:assert/strict'
import { test } from 'node:test'
import * as teeter from 'teeter'
import cases from '../../fixtures/seesaw/layouts.json'
import { open } from '../../support/harness'

const { bounds, config, select } = teeter
const kinds = { ...teeter }

function build({ kind, options, children = undefined }) {
  const items = children?.map((child) => (child.constraint ? [build(child), child.constraint] : build(child)))
  return kinds[kind](items ? { ...options, items } : options)
}

function assertNear(actual, expected, what) {
  const near = expected.every((n, i) => Math.abs(n - actual[i]) <= 2)
  assert.ok(near, `${what} is [${actual}], and in Seesaw [${expected}]`)
}

cases.forEach((recorded, i) => {
  test(`${recorded.tree.kind} ${i} is laid out as in Seesaw`, () => {
    const root = build(recorded.tree)
    assertNear(config(root, 'preferredSize'), recorded.preferredSize, 'The preferred size')
    const window = open(root)
    assertNear(config(window, 'size'), recorded.preferredSize, 'The packed frame')
    config!(window, { size: [recorded.size[0], recorded.size[1]] })
    for (const [id, expected] of Object.entries(recorded.bounds)) {
      assertNear(Object.values(bounds(select(root, `#${id}`))), expected, id)
    }
  })
})
