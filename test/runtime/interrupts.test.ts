import assert from 'node:assert/strict'
import { test } from 'node:test'
import { runInNewContext } from 'node:vm'
import { Dynamic, DynamicSet, recoverFromInterrupt } from '../../runtime/errors/interrupts'

function spin() {
  for (;;);
}

/** Stops `code` as the time limit does, without running its `finally` blocks. */
function interrupt(code: () => void) {
  assert.throws(() => runInNewContext('code()', { code }, { timeout: 200 }), /timed out/)
  recoverFromInterrupt()
}

test('a dynamic variable is restored after a return and after a throw', () => {
  const level = new Dynamic(0)
  const seen = level.with(1, () => {
    assert.throws(() => level.with(2, () => assert.fail('inner')), /inner/)
    return level.value
  })
  assert.deepEqual([seen, level.value], [1, 0])
})

test('an interrupt resets a variable and reports its innermost value, once', () => {
  const stopped: string[] = []
  const name = new Dynamic('none', (value) => stopped.push(value))
  interrupt(() => name.with('outer', () => name.with('inner', spin)))
  recoverFromInterrupt()
  assert.deepEqual([name.value, stopped], ['none', ['inner']])
})

test('calls that outlive an interrupt restore their own values', () => {
  const level = new Dynamic(0)
  level.with(1, () => {
    level.with(2, () => interrupt(() => level.with(3, spin)))
    assert.equal(level.value, 1)
  })
  assert.equal(level.value, 0)
})

test('a dynamic set skips a re-entrant call, and an interrupt empties it', () => {
  const active = new DynamicSet<string>()
  active.unlessActive('a', () => active.unlessActive('a', () => assert.fail('entered twice')))
  assert.equal(active.size, 0)
  interrupt(() => active.unlessActive('a', spin))
  assert.equal(active.size, 0)
})
