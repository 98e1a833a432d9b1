import assert from 'node:assert/strict'
import { test } from 'node:test'
import { computed, progressBar, task, value } from 'teeter'
import '../../support/harness'
import { promptEntry } from '../../support/probes'
import { reloadable } from '../../support/reload'

/** A task whose runs the test ends. */
function manual() {
  const runs = []
  const made = task(
    (progress, name) => new Promise((resolve, reject) => runs.push({ progress, name, resolve, reject })),
  )
  const status = computed(() => [made.running, made.result, made.error, made.progress].map((part) => part.get()))
  return { ...made, runs, status }
}

test('its atoms follow a run, and are never seen half changed', async () => {
  const { run, runs, status, progress, note } = manual()
  const seen = [status.get()]
  const bar = progressBar({ value: progress })
  status.subscribe((now) => seen.push(now))
  const result = run('a')
  runs[0].progress.set(40, 'Reading')
  assert.deepEqual([runs[0].name, value(bar), note.get()], ['a', 40, 'Reading'])
  runs[0].resolve(7)
  assert.equal(await result, 7)
  assert.deepEqual(seen, [
    [false, null, null, 0],
    [true, null, null, 0],
    [true, null, null, 40],
    [false, 7, null, 40],
  ])
})

test('a new run cancels the last, whose outcome counts for nothing', async () => {
  const { run, runs, status, cancel } = manual()
  const [first, second] = [run(), run()]
  assert.deepEqual(
    runs.map(({ progress }) => [progress.cancelled, progress.signal.aborted]),
    [
      [true, true],
      [false, false],
    ],
  )
  runs[0].progress.set(50)
  runs[0].reject(new Error('aborted'))
  assert.deepEqual([await first, status.get()], [null, [true, null, null, 0]])
  cancel()
  runs[1].resolve(1)
  assert.deepEqual([await second, status.get()], [null, [false, null, null, 0]])
})

test('a failure is kept in error until the next run, and is told if nothing reads that', async (t) => {
  const warn = t.mock.method(console, 'warn', () => {})
  const failing = task(() => assert.fail('down'))
  assert.equal(await failing.run(), null)
  assert.match(warn.mock.calls[0].arguments[0], /failed, and nothing reads its error: .*down/)
  assert.equal(failing.error.get().message, 'down')
  const again = failing.run()
  assert.equal(failing.error.get(), null)
  await again
  assert.equal(warn.mock.callCount(), 1)
})

test('a good save cancels it and says so, a failed one does not, and undo does', async () => {
  const script = reloadable()
  let made = null
  await script.save(() => {
    made = manual()
    made.run()
  })
  await assert.rejects(script.save(() => assert.fail()))
  assert.equal(made.running.get(), true)
  assert.equal(await script.save(() => {}), 'stopped the task')
  assert.deepEqual([made.running.get(), made.runs[0].progress.cancelled], [false, true])
  const other = manual()
  promptEntry(() => other.run()).undo()
  assert.equal(other.running.get(), false)
})
