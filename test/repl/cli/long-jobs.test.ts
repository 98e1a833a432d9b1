import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import { Program, TEETER } from '../../e2e/program'
import { folderWith } from '../scripts/workbench'

const PRELUDE = `import { settle } from 'teeter/testing'
  const busy = (ms) => { for (const end = performance.now() + ms; performance.now() < end; ); return true }
  const t = table({ model: Array.from({ length: 6000 }, (_, id) => ({ id })) })
  const window = show!(frame({ content: t }))
  const later = (code) => new Promise((done) => { setTimeout(code); setTimeout(done, 5) }).then(settle)
`

function run(t, source: string) {
  const { directory } = folderWith({ 'app.ts': `${PRELUDE}${source}\ndispose!(window)` })
  const program = new Program([...TEETER, 'run', 'app.ts', '--time-limit', '0.5'], { cwd: directory })
  t.after(() => program.stop())
  return program.finish()
}

describe('the time limit and a long sort or filter', () => {
  test('waiting for one is not an endless loop', async (t) => {
    const source = `await later(() => {
      config!(t, { filter: () => busy(0.3) })
      scroll!(t, 'to', ['row', 5999])
      console.log('done')
    })`
    assert.deepEqual(await run(t, source), { status: 0, stdout: 'done\n', stderr: '' })
  })

  test('a filter or a compare that never ends is stopped once, and the table goes on', async (t) => {
    const source = `await later(() => config!(t, { filter: ({ id }) => busy(id < 5000 ? 0.01 : Infinity) }))
      await later(() => {
        config!(t, { filter: null, sort: 'id', columns: [{ key: 'id', compare: (a) => +busy(a < 5000 ? 0.01 : Infinity) }] })
        scroll!(t, 'to', ['row', 1])
      })
      selection!(t, 7)
      console.log(selection(t))`
    const { stdout, stderr } = await run(t, source)
    assert.deepEqual([stdout, stderr.match(/Stopped after/g)?.length], ['7\n', 2], stderr)
  })

  test('a loop that begins one after another is stopped', async (t) => {
    const source = `await later(() => {
      for (;;) { config!(t, { filter: () => busy(0.02) }); scroll!(t, 'to', ['row', 1]) }
    })`
    assert.match((await run(t, source)).stderr, /Stopped after 0.5 s/)
  })
})
