// This folder is JavaScript because it runs before there is a build, or even a node_modules.
const { join } = require('node:path')
const { DIST, isCheckout, ensureBuilt, hasBuild } = require('./built')

/** @type {typeof import('../../bundle/entry') | undefined} */
let bundle

/**
 * The one instance of Teeter in this process. A checkout is built again when it has changed, and a package that was
 * installed without its scripts is built on first use.
 * @param {import('../../bundle/load').Purpose} purpose
 * @returns {typeof import('../../bundle/entry')}
 */
function launch(purpose) {
  if (bundle) return bundle
  if (isCheckout()) ensureBuilt({ types: false })
  else if (!hasBuild()) ensureBuilt({ types: true })
  /** @type {typeof import('../../bundle/load')} */
  const { loadBundle } = require(join(DIST, 'load.js'))
  bundle = loadBundle(purpose)
  return bundle
}

module.exports = { launch }
