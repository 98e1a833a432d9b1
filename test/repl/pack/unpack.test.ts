import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import {
  chmodSync,
  chownSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs'
import { dirname, join } from 'node:path'
import { describe, test } from 'node:test'
import { archiveOf } from '../../../repl/pack/archive'
import type { Entry } from '../../../repl/pack/contents'
import { unpack } from '../../../repl/pack/packed/unpack'
import { scratchFolder } from '../../e2e/program'

/** Gives what starts a small program from the first of `places` that will do. */
async function packed(code = 'code') {
  const source = join(scratchFolder(), 'notes.txt')
  writeFileSync(source, 'notes', { mode: 0o755 })
  const entries = new Map<string, Entry>([
    ['app/lib/a.js', { kind: 'text', text: code }],
    ['app/node_modules/a', { kind: 'link', target: 'app/lib' }],
    ['app/empty', { kind: 'text', text: '' }],
    ['app/notes.txt', { kind: 'copy', source, writable: true }],
  ])
  const { manifest, bytes } = await archiveOf(entries, { name: 'my app', script: '', teeter: '' })
  return (...places: string[]) =>
    unpack(
      manifest,
      bytes,
      places.map((place) => () => place),
    )
}

const newPlace = () => join(scratchFolder(), 'packed')
const read = (...parts: string[]) => readFileSync(join(...parts), 'utf8')
const endedProcess = () => spawnSync(process.execPath, ['--version']).pid

test('what was deleted or cut short comes back, and data that the program changed stays', async () => {
  const [start, place] = [await packed(), newPlace()]
  const folder = start(place)
  const all = () => ['node_modules/a/a.js', 'empty', 'notes.txt'].map((name) => read(folder, 'app', name))
  assert.deepEqual(all(), ['code', '', 'notes'])
  rmSync(join(folder, 'app/node_modules'), { recursive: true })
  rmSync(join(folder, 'app/empty'))
  writeFileSync(join(folder, 'app/lib/a.js'), 'co')
  writeFileSync(join(folder, 'app/notes.txt'), 'my own notes')
  assert.equal(start(place), folder)
  assert.deepEqual(all(), ['code', '', 'my own notes'])
})

test('the draft of a start that was killed is removed, and that of one still running is not', async () => {
  const [start, place] = [await packed(), newPlace()]
  const lib = join(start(place), 'app/lib')
  rmSync(join(lib, 'a.js'))
  for (const pid of [endedProcess(), process.ppid]) writeFileSync(join(lib, `a.js.${pid}-0.tmp`), 'c')
  start(place)
  assert.deepEqual(readdirSync(lib).sort(), ['a.js', `a.js.${process.ppid}-0.tmp`])
})

test('each version has its own folder, which goes after a month unused', async () => {
  const place = newPlace()
  const folders = []
  for (const code of ['old', 'running', 'recent']) folders.push((await packed(code))(place))
  writeFileSync(join(folders[0], '.last-start'), String(endedProcess()))
  writeFileSync(join(folders[2], '.last-start'), String(endedProcess()))
  for (const folder of folders.slice(0, 2)) utimesSync(join(folder, '.last-start'), 0, 0)
  ;(await packed('new'))(place)
  assert.deepEqual(folders.map(existsSync), [false, true, true])
})

describe('only a private folder is used', { skip: process.platform === 'win32' }, () => {
  test('what is unpacked is for this user alone', async () => {
    const folder = (await packed())(newPlace())
    const modes = ['..', '.', 'app/lib/a.js', 'app/notes.txt'].map((name) => statSync(join(folder, name)).mode & 0o777)
    assert.deepEqual(modes, [0o700, 0o700, 0o600, 0o700])
  })

  const spoilers: Record<string, (place: string) => void> = {
    'other users have access to it': (place) => {
      mkdirSync(place)
      chmodSync(place, 0o755)
    },
    'other users can change': (place) => chmodSync(dirname(place), 0o777),
    'it is a link': (place) => symlinkSync(scratchFolder(), place),
    EEXIST: (place) => writeFileSync(place, ''),
    ...(process.getuid?.() === 0 && {
      'it belongs to another user': (place: string) => {
        mkdirSync(place, { mode: 0o700 })
        chownSync(place, 1234, 1234)
      },
    }),
  }
  for (const [reason, spoil] of Object.entries(spoilers)) {
    test(reason, async () => {
      const [start, bad, good] = [await packed(), newPlace(), newPlace()]
      spoil(bad)
      assert.throws(() => start(bad), new RegExp(`nowhere to unpack.*\\n  ${bad}: ${reason}.*\\nSet TEETER_HOME`))
      assert.equal(dirname(start(bad, good)), good)
    })
  }
})
