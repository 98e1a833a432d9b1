import assert from 'node:assert/strict'
import { once } from 'node:events'
import { chmodSync, copyFileSync, existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { dirname, join } from 'node:path'
import { describe, type TestContext, test } from 'node:test'
import { create } from 'tar'
import { packageManager, prebuiltAdvice } from '../../../repl/setup/package-manager'
import { findAddons, SDL_PACKAGE_VERSION as VERSION } from '../../../runtime/host/sdl/addon'
import { Program, ROOT, scratchFolder } from '../../e2e/program'

const ARCHIVE = `/v${VERSION}/sdl.node-v${VERSION}-${process.platform}-${process.arch}.tar.gz`

function release(fill: (addon: string) => void): Buffer {
  const cwd = scratchFolder()
  fill(join(cwd, 'sdl.node'))
  writeFileSync(join(cwd, 'libSDL2.so'), '')
  chmodSync(cwd, 0o777)
  return create({ cwd, gzip: true, sync: true }, ['.']).read()
}

/** Like GitHub, it redirects to where the file is. */
async function mirror(t: TestContext, body: Buffer | undefined): Promise<string> {
  const server = createServer(({ url }, response) => {
    if (url === `/mirror${ARCHIVE}`) response.writeHead(302, { location: '/file' }).end()
    else response.writeHead(url === '/file' && body ? 200 : 404).end(body)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  t.after(() => server.close())
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/mirror/`
}

/** Set-up with an empty home, no compiler, and nothing from the package's install step. */
async function setUp(address: string) {
  const home = scratchFolder()
  const env = { HOME: home, TMPDIR: home, PATH: home, TEETER_SDL_DOWNLOAD: address, TSX_DISABLE_CACHE: '1' }
  const code = `require('./repl/setup/install-addon.ts').installAddon(null)
    .then(() => console.log(require('./runtime/host/sdl/addon.ts').findAddons()[0]), (e) => console.error(e.message))`
  const hidePrebuilt = `const exists = fs.existsSync; fs.existsSync = (p) => !/kmamal/.test(p) && exists(p);`
  const program = new Program([process.execPath, '-r', 'tsx/cjs', '-e', hidePrebuilt + code], { cwd: ROOT, env })
  return { home, ...(await program.finish()) }
}

describe('the download of the addon', { skip: process.platform !== 'linux', concurrency: 2 }, () => {
  const working = () => release((addon) => copyFileSync(findAddons()[0], addon))

  test('it needs no compiler, and the libraries come along', async (t) => {
    const { home, stdout, stderr } = await setUp(await mirror(t, working()))
    assert.match(stderr, /^teeter: downloading the SDL addon from 127.0.0.1:\d+ \.* done in \d+ s\n$/)
    assert.ok(stdout.startsWith(join(home, '.cache', 'teeter')))
    assert.ok(existsSync(join(dirname(stdout), 'libSDL2.so')))
  })

  const failures: Array<[string, () => Buffer | undefined, RegExp]> = [
    ['there is no such file', () => undefined, /could not be downloaded: the server answered 404/],
    ['a sign-in page comes instead', () => Buffer.from('<html>'.repeat(200)), /could not be downloaded: .*TAR_/],
    ['it is cut short', () => working().subarray(0, 20_000), /could not be downloaded: .*unexpected end/],
    ['it does not load', () => release((addon) => writeFileSync(addon, 'x')), /does not load here/],
  ]
  for (const [title, body, reason] of failures) {
    test(`a build is tried if ${title}`, async (t) => {
      const { home, stdout, stderr } = await setUp(await mirror(t, body()))
      assert.match(stderr, reason)
      assert.match(stderr, /Building the SDL addon needs a C\+\+ compiler/)
      assert.deepEqual([stdout, readdirSync(home).filter((name) => /teeter|cache/.test(name))], ['', []])
    })
  }

  test('a setting that is no address is refused', async () => {
    assert.match((await setUp('no')).stderr, /^TEETER_SDL_DOWNLOAD takes an http or https address, or off; not 'no'/)
  })
})

test('advice is in the commands of the package manager that installed Teeter', () => {
  const layouts = [
    ['.package-lock.json', 'teeter', /`npx teeter setup`.*npm rebuild/s],
    ['.modules.yaml', '.pnpm/teeter@1/node_modules/teeter', /`pnpm exec teeter setup`.*--allow-build/s],
    ['.yarn-integrity', 'teeter', /`yarn teeter setup`.*yarn install --force/s],
    ['.yarn-state.yml', 'teeter', /`yarn teeter setup`.*dependenciesMeta/s],
  ] as const
  for (const [marker, place, advice] of layouts) {
    const modules = join(scratchFolder(), 'node_modules')
    mkdirSync(join(modules, place), { recursive: true })
    writeFileSync(join(modules, marker), '')
    assert.match(prebuiltAdvice(packageManager(join(modules, place))), advice)
  }
})
