// `npm test [-- file or folder... --node-flag...]`.
const { spawnSync } = require('node:child_process')
const { mkdtempSync, readdirSync, rmSync, statSync } = require('node:fs')
const { availableParallelism, tmpdir } = require('node:os')
const { join, resolve } = require('node:path')
const { pathToFileURL } = require('node:url')
const { ROOT } = require('../repl/setup/bootstrap/built')
const { setUp } = require('./setup')
const { programsFor, suiteOf } = require('./test-programs')

const FILE_TIMEOUT_MS = 10 * 60_000

/**
 * @param {string} path
 * @returns {string[]}
 */
function testFiles(path) {
  if (!statSync(path).isDirectory()) return [path]
  const names = readdirSync(path, { recursive: true, encoding: 'utf8' })
  return names.filter((name) => name.endsWith('.test.ts')).map((name) => join(path, name))
}

/**
 * @param {string[]} argv
 * @returns {Promise<number>}
 */
async function test(argv) {
  const isLinux = process.platform === 'linux'
  const named = argv.filter((arg) => !arg.startsWith('-')).map((path) => resolve(process.env.INIT_CWD ?? '.', path))
  const usual = () => testFiles(join(ROOT, 'test')).filter((file) => !suiteOf(file))
  const files = (named.length > 0 ? named.flatMap(testFiles) : usual()).sort()
  // Tests download nothing from GitHub.
  process.env.TEETER_SDL_DOWNLOAD = 'off'
  if (!(await setUp(programsFor(files)))) return 1

  const flags = [
    `--test-reporter=${pathToFileURL(join(__dirname, 'reporter.js'))}`,
    `--test-timeout=${FILE_TIMEOUT_MS}`,
    `--test-concurrency=${availableParallelism()}`,
    ...argv.filter((arg) => arg.startsWith('-')),
  ]
  // Tests touch neither the user's files nor their desktop.
  const { DISPLAY: _x11, WAYLAND_DISPLAY: _wayland, ...inherited } = process.env
  const home = mkdtempSync(join(tmpdir(), 'teeter-test-'))
  const env = { ...inherited, TEETER_HOME: home, ...(isLinux ? {} : { TEETER_HEADLESS: '1' }) }
  const args = ['--import', 'tsx', '--test', ...flags, ...files]
  const { status } = spawnSync(process.execPath, args, { cwd: ROOT, env, stdio: ['ignore', 1, 2] })
  rmSync(home, { recursive: true, force: true })
  return status ?? 1
}

test(process.argv.slice(2)).then((status) => process.exit(status))
