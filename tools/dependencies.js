const { spawnSync } = require('node:child_process')
const { lstatSync, readFileSync } = require('node:fs')
const { join } = require('node:path')
const { ROOT } = require('../repl/setup/bootstrap/built')
const { fail } = require('../repl/setup/bootstrap/fail')
const { npm } = require('../repl/setup/bootstrap/npm')
const { takeTurn } = require('../repl/setup/bootstrap/turn')

/**
 * @param {string} path
 * @returns {Record<string, { version?: string, optional?: boolean }>}
 */
function packagesIn(path) {
  try {
    return JSON.parse(readFileSync(join(ROOT, path), 'utf8')).packages
  } catch {
    return {}
  }
}

/** @returns {boolean} */
function areInstalled() {
  // A linked node_modules is another folder's to keep.
  if (lstatSync(join(ROOT, 'node_modules'), { throwIfNoEntry: false })?.isSymbolicLink()) return true
  // npm writes this record when an install is complete.
  const installed = packagesIn('node_modules/.package-lock.json')
  return Object.entries(packagesIn('package-lock.json')).every(
    ([path, { version, optional }]) =>
      path === '' || (installed[path] ? installed[path].version === version : optional),
  )
}

/** Makes node_modules match the lock file. */
function ensureDependencies() {
  if (!process.features.require_module) fail(`Node 20.19, 22.12 or later is needed, and this is ${process.version}`)
  if (areInstalled()) return
  let succeeded = true
  takeTurn(() => {
    if (areInstalled()) return
    process.stderr.write('teeter: installing dependencies\n')
    const [command, args] = npm('ci', '--include=dev', '--include=optional', '--loglevel=error')
    // Standard input may hold entries for the prompt, and standard output is for their values.
    succeeded = spawnSync(command, args, { cwd: ROOT, stdio: ['ignore', 2, 2] }).status === 0
  })
  if (!succeeded) fail('`npm ci` failed')
}

module.exports = { ensureDependencies }
