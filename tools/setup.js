// `npm run setup`.
const { ensureBuilt } = require('../repl/setup/bootstrap/built')
const { launch } = require('../repl/setup/bootstrap/launch')
const { ensureDependencies } = require('./dependencies')

/**
 * Installs, builds and gets the SDL addon.
 * @param {readonly import('../repl/setup/system-packages').SystemPart[]} testPrograms
 * @returns {Promise<boolean>}
 */
async function setUp(testPrograms) {
  ensureDependencies()
  ensureBuilt({ types: true })
  const { runSetup, prepareParts } = launch('library').setup()
  return (await runSetup()) === 0 && prepareParts(testPrograms, 'Testing')
}

if (require.main === module) setUp([]).then((ready) => process.exit(ready ? 0 : 1))

module.exports = { setUp }
