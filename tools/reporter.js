const { relative } = require('node:path')
const { inspect } = require('node:util')

/**
 * Prints a line for each test file, then the failures in full, then Node's own summary.
 * @param {AsyncIterable<import('node:test/reporters').TestEvent>} events
 * @returns {AsyncGenerator<string>}
 */
module.exports = async function* report(events) {
  let file = { path: '', tests: 0, failed: 0, ms: 0 }
  /** @type {string[]} */
  const failures = []
  /** @type {string[]} */
  const summary = []
  /** @type {Map<string, string>} */
  const printed = new Map()
  const line = () => {
    const { path, tests, failed, ms } = file
    const count = failed ? `${failed} of ${tests} failed` : tests
    return path && `${failed ? '✖' : '✔'} ${relative('.', path)} (${count}, ${(ms / 1000).toFixed(1)} s)\n`
  }

  for await (const { type, data } of events) {
    if (type === 'test:stdout' || type === 'test:stderr') {
      const path = relative('.', data.file)
      printed.set(path, ((printed.get(path) ?? '') + data.message).slice(-4000))
    }
    if (type === 'test:diagnostic' && data.nesting === 0) summary.push(`ℹ ${data.message}\n`)
    if (type !== 'test:pass' && type !== 'test:fail') continue
    if (data.file?.endsWith('.test.ts') && data.file !== file.path) {
      yield line()
      file = { path: data.file, tests: 0, failed: 0, ms: 0 }
    }
    if (data.nesting === 0) file.ms += data.details.duration_ms
    if (data.details.type !== 'suite') file.tests++
    if (type !== 'test:fail' || data.todo) continue
    const error = /** @type {Error & { failureType?: string }} */ (data.details.error)
    if (error.failureType === 'subtestsFailed') continue
    file.failed++
    const path = relative('.', file.path)
    const output = printed.has(path) ? `\nThe file printed:\n${printed.get(path)}` : ''
    printed.delete(path)
    failures.push(`\n✖ ${data.name} (${path})\n${`${inspect(error.cause ?? error)}${output}`.replace(/^/gm, '  ')}\n`)
  }
  yield `${line()}${failures.join('')}\n${summary.join('')}`
}
