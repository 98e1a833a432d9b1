import { afterEach } from 'node:test'
import { describeReceipt } from '../../runtime/journal/receipt'
import { beginRun } from '../../runtime/reload/run'
import { drawFrames } from '../../runtime/window/scheduler'

const loaded = new Set<{ unload(): void }>()

afterEach(() => {
  for (const script of loaded) script.unload()
})

/**
 * A script without a file. `await script.save(code)` runs `code` as a save would and gives the receipt; with no
 * argument it saves the last code again. A run that throws is rolled back, and its error is thrown on.
 */
export function reloadable(label = '/scripts/test.ts') {
  let current = null
  let lastCode: () => unknown
  const script = {
    async save(code = lastCode, options = {}) {
      const run = beginRun(label, current, options)
      try {
        await run.scope.run(code)
      } catch (error) {
        run.rollback()
        throw error
      }
      const receipt = run.commit()
      current = run
      lastCode = code
      drawFrames()
      return describeReceipt(receipt)
    },
    get run() {
      return current
    },
    unload() {
      current?.end()
      current = null
      loaded.delete(script)
    },
  }
  loaded.add(script)
  return script
}
