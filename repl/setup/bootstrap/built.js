const { existsSync, readdirSync, readFileSync, statSync } = require('node:fs')
const { join } = require('node:path')

const ROOT = join(__dirname, '..', '..', '..')
const DIST = join(ROOT, 'dist')
const TYPES = join(DIST, 'types')
/** Written last, with the fingerprint of the source. */
const STAMP = join(DIST, 'stamp')

/** @returns {boolean} */
function isCheckout() {
  return existsSync(join(ROOT, 'tools'))
}

/** @returns {boolean} */
function hasBuild() {
  return existsSync(STAMP)
}

/**
 * Changes when a source file is added, removed or written.
 * @returns {string}
 */
function fingerprint() {
  let [count, bytes, times] = [0, 0, 0]
  /** @param {string} path */
  const visit = (path) => {
    const file = statSync(path, { throwIfNoEntry: false })
    if (!file) return
    if (file.isDirectory()) {
      for (const name of readdirSync(path)) if (!name.startsWith('.')) visit(`${path}/${name}`)
      return
    }
    count++
    bytes += file.size
    times = (times + Math.floor(file.mtimeMs)) % 2 ** 48
  }
  for (const name of ['repl', 'runtime', 'widgets', 'package.json', 'package-lock.json']) visit(join(ROOT, name))
  return `${count} ${bytes} ${times}`
}

/** @returns {boolean} */
function isCurrent() {
  return hasBuild() && readFileSync(STAMP, 'utf8') === fingerprint()
}

/**
 * Builds what is missing or stale. Declarations take seconds, so only those who need them ask.
 * @param {{ types: boolean }} wanted
 */
function ensureBuilt({ types }) {
  if (isCurrent() && (!types || existsSync(TYPES))) return
  // In a process of its own, so that the compiler's memory is given back.
  const { status } = require('node:child_process').spawnSync(
    process.execPath,
    [join(__dirname, 'build.js'), ...(types ? ['--types'] : [])],
    { stdio: ['ignore', 2, 2] },
  )
  if (status !== 0) require('./fail').fail(`the build in ${ROOT} failed`)
}

module.exports = { ROOT, DIST, TYPES, STAMP, isCheckout, hasBuild, fingerprint, isCurrent, ensureBuilt }
