// This folder is JavaScript because it runs before there is a build, or even a node_modules.
const { join } = require('node:path')
const { DIST, isCheckout, ensureBuilt, hasBuild } = require('./built')

/** Shared by all copies of the package, since a library of widgets may have brought its own. */
const INSTANCE = Symbol.for('teeter.instance')

const NO_PLUG_AND_PLAY = `Yarn's Plug'n'Play keeps packages in archives, and Teeter needs them as files. Do this, then try again:
  yarn config set nodeLinker node-modules
  yarn install`

/**
 * The one instance of Teeter in this process. A checkout is built again when it has changed, and a package that was
 * installed without its scripts is built on first use.
 * @param {import('../../bundle/load').Purpose} purpose
 * @returns {typeof import('../../bundle/entry')}
 */
function launch(purpose) {
  if (INSTANCE in globalThis) return Reflect.get(globalThis, INSTANCE)
  if (process.versions.pnp) require('./fail').fail(NO_PLUG_AND_PLAY)
  if (isCheckout()) ensureBuilt({ types: false })
  else if (!hasBuild()) ensureBuilt({ types: true })
  /** @type {typeof import('../../bundle/load')} */
  const { loadBundle } = require(join(DIST, 'load.js'))
  const bundle = loadBundle(purpose)
  Object.defineProperty(globalThis, INSTANCE, { value: bundle })
  return bundle
}

module.exports = { launch }
