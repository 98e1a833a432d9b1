const { readFileSync, rmSync, statSync, writeFileSync } = require('node:fs')
const { uptime } = require('node:os')
const { join } = require('node:path')
const { ROOT } = require('./built')
const { fail } = require('./fail')

const LOCK = join(ROOT, '.setup.lock')
const LONGEST_TURN_MS = 15 * 60_000

/**
 * Runs `work` while no other process sets up this folder. It should look again at whether there is anything to do.
 * @param {() => void} work
 */
function takeTurn(work) {
  for (let waits = 0; !lock(); waits++) {
    if (isAbandoned()) rmSync(LOCK, { force: true })
    if (waits === 40) process.stderr.write('teeter: waiting for another set-up of this folder\n')
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50)
  }
  try {
    work()
  } finally {
    rmSync(LOCK, { force: true })
  }
}

/** @returns {boolean} */
function lock() {
  try {
    writeFileSync(LOCK, String(process.pid), { flag: 'wx' })
    return true
  } catch (error) {
    const { code } = /** @type {NodeJS.ErrnoException} */ (error)
    if (code === 'EEXIST') return false
    return fail(`${ROOT} is not set up and cannot be written (${code}). Run \`teeter setup\` once as its owner.`)
  }
}

/** @returns {boolean} */
function isAbandoned() {
  let holder = 0
  try {
    const age = Date.now() - statSync(LOCK).mtimeMs
    // A process id means nothing after a restart.
    if (age > Math.min(LONGEST_TURN_MS, uptime() * 1000)) return true
    holder = Number(readFileSync(LOCK, 'utf8'))
    if (holder === 0) return age > 1000
    return !process.kill(holder, 0)
  } catch (error) {
    return /** @type {NodeJS.ErrnoException} */ (error).code === 'ESRCH'
  }
}

module.exports = { takeTurn }
