import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, test } from 'node:test'
import { pathToFileURL } from 'node:url'
import { Program, ROOT, scratchFolder } from '../e2e/program'
import { NEEDS_X11, Screen } from '../e2e/screen'

/** Tests download nothing from GitHub. The window comes from the addon in this user's cache. */
const NO_DOWNLOAD = { '@kmamal/sdl': false, esbuild: false }

const FILES = {
  'esm.mjs': `
    import { createRequire } from 'node:module'
    import { button, listen, show } from 'teeter'
    import { click } from 'teeter/testing'
    const require = createRequire(import.meta.url)
    const go = button('Go')
    listen(go, 'action', () => console.log('clicked', require('teeter').button === button))
    show(go)
    await click(go)`,
  'commonjs.cjs': `
    const { config, label } = require('teeter')
    const compilers = Object.keys(require.cache).filter((path) => /typescript|ts-node|oxc|esbuild/.test(path))
    console.log(config(label('Hi'), 'text'), compilers)`,
  'right.ts': `
    import { button, config, listen } from 'teeter'
    import { click } from 'teeter/testing'
    const go = config!(button({ text: 'Go' }), { enabled: false })
    listen(go, 'mouseClicked', (event) => event.x + event.clickCount)
    void click(go)`,
  'wrong.ts': `import { button, listen } from 'teeter'
    button({ txet: 'Go' })
    listen(button('Go'), 'mouseKlicked', () => {})`,
}

async function run(command: string[], cwd: string, env = process.env): Promise<string> {
  const { status, stdout, stderr } = await new Program(command, { cwd, env }).finish()
  assert.equal(status, 0, `${command.join(' ')}\n${stdout}${stderr}`)
  return stdout
}

async function tarball(): Promise<string> {
  const folder = scratchFolder()
  const name = await run(['npm', 'pack', '--silent', '--pack-destination', folder], ROOT)
  return join(folder, name.trim())
}

/** A repository of the files as they are now, committed or not. */
async function gitUrl(): Promise<string> {
  const folder = scratchFolder()
  const listed = execFileSync('git', ['ls-files', '-zco', '--exclude-standard'], { cwd: ROOT, encoding: 'utf8' })
  for (const path of listed.split('\0')) {
    if (path && !path.startsWith('test/') && existsSync(join(ROOT, path))) cpSync(join(ROOT, path), join(folder, path))
  }
  const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'))
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ ...manifest, allowScripts: NO_DOWNLOAD }))
  const git = ['git', '-c', 'user.name=test', '-c', 'user.email=test@example.invalid', '-c', 'commit.gpgsign=false']
  for (const args of [['init'], ['add', '-A'], ['commit', '-m', 'Test']]) await run([...git, ...args], folder)
  return `git+${pathToFileURL(folder)}`
}

async function install(...args: string[]): Promise<string> {
  const folder = scratchFolder()
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ type: 'module', allowScripts: NO_DOWNLOAD }))
  await run(['npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...args], folder)
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text)
  return folder
}

async function importsWork(folder: string): Promise<void> {
  const options = { cwd: folder, env: { ...process.env, TEETER_HEADLESS: '1', FORCE_COLOR: '0' } }
  assert.equal(await run([process.execPath, 'esm.mjs'], folder, options.env), 'clicked true\n')
  const commonJs = await new Program([process.execPath, 'commonjs.cjs'], options).finish()
  assert.deepEqual(commonJs, { status: 0, stdout: 'Hi []\n', stderr: '' })
}

async function typesWork(folder: string, ...flags: string[]): Promise<void> {
  const tsc = ['node_modules/.bin/tsc', '--noEmit', '--strict', '--module', 'nodenext', '--pretty', 'false', ...flags]
  const { stdout } = await new Program([...tsc, 'right.ts', 'wrong.ts'], { cwd: folder }).finish()
  assert.deepEqual(stdout.match(/^\S[^,]*/gm), ['wrong.ts(2', 'wrong.ts(3'], stdout)
}

/** Kinds that are built from `teeter` and `teeter/kit` alone compile against the published types, and work. */
async function ownKindsWork(folder: string): Promise<void> {
  cpSync(join(ROOT, 'test', 'fixtures', 'kit'), folder, { recursive: true })
  await run(['node_modules/.bin/tsc', '--strict', '--module', 'nodenext', '--outDir', 'out', 'main.ts'], folder)
  const env = { ...process.env, TEETER_HEADLESS: '1' }
  assert.equal(await run([process.execPath, 'out/main.js'], folder, env), 'They work.\n')
}

async function windowReloads(folder: string, env = {}): Promise<void> {
  const screen = await Screen.start()
  const save = (colour: string) =>
    writeFileSync(
      join(folder, 'app.ts'),
      `const ink: string = '${colour}'\nshow!(label({ text: 'Hello', foreground: ink, font: { size: 40 } }))`,
    )
  save('#ff0000')
  const program = new Program(['npx', '--no', 'teeter', 'app.ts'], { cwd: folder, env: { ...screen.env, ...env } })
  try {
    await screen.shows('#ff0000')
    save('#0000ff')
    await screen.shows('#0000ff')
    assert.equal((await program.finish()).status, 0)
  } catch (cause) {
    throw new Error(`It printed:\n${program.stdout}${program.stderr}`, { cause })
  } finally {
    await program.stop()
    await screen.stop()
  }
}

describe('Teeter works when installed in an empty folder', { ...NEEDS_X11, concurrency: 2 }, () => {
  let packed: Promise<string>
  let repository: Promise<string>

  test('from a git URL', async () => {
    repository ??= gitUrl()
    const folder = await install(await repository)
    await importsWork(folder)
    await windowReloads(folder)
    await typesWork(folder, '--skipLibCheck')
  })

  test('from a git URL with --ignore-scripts', async () => {
    repository ??= gitUrl()
    const folder = await install(await repository, '--ignore-scripts')
    await importsWork(folder)
    await windowReloads(folder)
    await typesWork(folder, '--skipLibCheck')
  })

  test('from the tarball, beside TypeScript 7, which checks the declarations too', async () => {
    packed ??= tarball()
    const folder = await install(await packed, 'typescript@7')
    await typesWork(folder)
    await ownKindsWork(folder)
    await importsWork(folder)
    await windowReloads(folder)
  })

  test('from the tarball with --ignore-scripts, with no system fonts and nowhere to store files', async () => {
    packed ??= tarball()
    const folder = await install(await packed, '--ignore-scripts')
    writeFileSync(join(folder, 'fonts.conf'), '<fontconfig></fontconfig>')
    await windowReloads(folder, { FONTCONFIG_FILE: join(folder, 'fonts.conf'), TEETER_HOME: '/dev/null/home' })
    await importsWork(folder)
  })
})
