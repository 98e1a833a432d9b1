// Builds the package when npm packs it or installs it from git. An install in the checkout itself needs no build.
const { ROOT, ensureBuilt } = require('../repl/setup/bootstrap/built')

const { npm_command: command = '', INIT_CWD: started = '' } = process.env
const installsHere = ['install', 'ci', 'update', 'uninstall'].includes(command) && started.startsWith(ROOT)
if (!installsHere) {
  require('./dependencies').ensureDependencies()
  ensureBuilt({ types: true })
}
