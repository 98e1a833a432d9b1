import assert from 'node:assert/strict'
import { it } from 'node:test'
import fc from 'fast-check'
import { config, editorPane, text } from 'teeter'
import { MarkList } from '../../../widgets/text/editing/mark-list'
import { mapped, marksIn, styled } from '../../../widgets/text/editing/marks'
import { Heights } from '../../../widgets/text/view/heights'

it('marks in chunks behave as one list does', () => {
  const step = fc.tuple(fc.constantFrom('a', 'b', null, true, false), fc.nat(2100), fc.nat(700), fc.nat(9))
  const property = fc.property(fc.array(step, { maxLength: 12 }), (steps) => {
    let [list, flat] = [MarkList.empty, []]
    for (let at = 0; at < 2000; at += 4) [list, flat] = [list.styled('a', at, at + 4), styled(flat, 'a', at, at + 4)]
    for (const [how, from, removed, inserted] of steps) {
      const [earlier, change] = [list, { from, removed, inserted }]
      const moves = typeof how === 'boolean'
      list = moves ? list.mapped(change, how) : list.styled(how, from, from + removed)
      flat = moves ? mapped(flat, change, how) : styled(flat, how, from, from + removed)
      assert.deepEqual(
        [list.all(), list.within(removed, removed + from)],
        [flat, marksIn(flat, removed, removed + from)],
      )
      assert.equal(list.equals(earlier), JSON.stringify(flat) === JSON.stringify(earlier.all()))
    }
  })
  fc.assert(property, { seed: 3, numRuns: 30 })
})

it('the heights of lines add up after lines come and go', () => {
  const property = fc.property(fc.array(fc.tuple(fc.nat(), fc.nat(400), fc.nat(600), fc.nat(50))), (steps) => {
    const [heights, plain] = [new Heights(), [10]]
    heights.reset(1, 10)
    for (const [at, most, added, height] of steps) {
      const line = at % plain.length
      const removed = Math.min(most, plain.length - line - 1)
      heights.set(line, height)
      plain[line] = height
      heights.splice(line + 1, removed, added)
      if (removed !== added) plain.splice(line + 1, removed, ...Array(added).fill(10))
      assert.equal(
        heights.total,
        plain.reduce((sum, each) => sum + each),
      )
    }
  })
  fc.assert(property, { seed: 3, numRuns: 100 })
})

it('HTML that is nested too deep is refused, and the pane keeps its text', () => {
  const [pane, deep] = [editorPane('Kept'), '<div>'.repeat(100_000)]
  assert.throws(() => text!(pane, deep), /nested at most 10000 deep/)
  assert.equal(text(pane), 'Kept')
  config!(pane, { contentType: 'text/plain', text: deep })
  assert.throws(() => config!(pane, { contentType: 'text/html' }), /nested at most 10000 deep/)
})
