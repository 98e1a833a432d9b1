const { existsSync } = require('node:fs')
const { dirname, join } = require('node:path')

/**
 * The command line that runs npm. On Windows `npm` is a batch file, which only a shell could start.
 * @param {string[]} args
 * @returns {[command: string, args: string[]]}
 */
function npm(...args) {
  const beside = join(dirname(process.execPath), 'node_modules', 'npm', 'bin', 'npm-cli.js')
  const cli = [process.env.npm_execpath, beside].find((path) => path?.endsWith('npm-cli.js') && existsSync(path))
  const quiet = [...args, '--no-audit', '--no-fund']
  return cli ? [process.execPath, [cli, ...quiet]] : ['npm', quiet]
}

module.exports = { npm }
