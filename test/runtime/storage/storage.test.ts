import assert from 'node:assert/strict'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import {
  appendFileSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterEach, beforeEach, mock, test } from 'node:test'
import { directoryFor } from '../../../runtime/storage/locations'
import { Log } from '../../../runtime/storage/log'
import { Store } from '../../../runtime/storage/store'

const FORMAT = { format: 'teeter-notes', version: 1 }
let home: string
let file: string
let warnings: string[]

beforeEach(() => {
  home = process.env.TEETER_HOME = mkdtempSync(join(tmpdir(), 'teeter-storage-'))
  file = join(home, 'data', 'settings.json')
  warnings = []
  mock.method(process.stderr, 'write', (text: string) => warnings.push(text) > 0)
})

afterEach(() => {
  mock.restoreAll()
  rmSync(home, { recursive: true, force: true })
})

function plant(text: string) {
  mkdirSync(join(home, 'data'))
  writeFileSync(file, text)
}

function writer(name: string, count: number) {
  const code = `
    const { Store } = require('./runtime/storage/store.ts'), { Log } = require('./runtime/storage/log.ts')
    const store = new Store('settings', 1), log = new Log(process.env.TEETER_HOME + '/log', ${JSON.stringify(FORMAT)})
    for (let i = 0; i < ${count}; i++) {
      store.set('${name}' + i, i)
      log.append({ by: '${name}', i })
      if (i === 20) console.log('under way')
    }`
  return spawn(process.execPath, ['--import', 'tsx', '-e', code], { stdio: ['ignore', 'pipe', 'inherit'] })
}

test('each platform has its customary folders, and TEETER_HOME overrides them', () => {
  const env = { HOME: '/home/a', XDG_CACHE_HOME: '/fast', XDG_DATA_HOME: 'relative', APPDATA: 'C:\\Roaming' }
  assert.equal(directoryFor('state', { platform: 'linux', env }), '/home/a/.local/state/teeter')
  assert.equal(directoryFor('cache', { platform: 'linux', env }), '/fast/teeter')
  assert.equal(directoryFor('data', { platform: 'linux', env }), '/home/a/.local/share/teeter')
  assert.equal(directoryFor('cache', { platform: 'darwin', env }), '/home/a/Library/Caches/teeter')
  assert.equal(directoryFor('data', { platform: 'win32', env }), 'C:\\Roaming\\teeter\\data')
  assert.equal(directoryFor('cache', { platform: 'linux', env: { ...env, TEETER_HOME: '/t' } }), '/t/cache')
})

test('values outlive the store, in a private file with a version', () => {
  new Store('settings', 1).set('__proto__', { zoom: 2 })
  assert.deepEqual(new Store('settings', 1).get('__proto__'), { zoom: 2 })
  assert.equal(JSON.parse(readFileSync(file, 'utf8')).version, 1)
  assert.deepEqual(readdirSync(join(home, 'data')), ['settings.json'])
  if (process.platform !== 'win32') assert.equal(statSync(file).mode & 0o777, 0o600)
  new Store('settings', 1).set('__proto__', undefined)
  assert.equal(new Store('settings', 1).get('__proto__'), undefined)
})

test('a damaged file is set aside', () => {
  plant('{"format": "teeter-sett')
  new Store('settings', 1).set('a', 1)
  const aside = readdirSync(join(home, 'data')).find((name) => name.includes('damaged'))!
  assert.equal(readFileSync(join(home, 'data', aside), 'utf8'), '{"format": "teeter-sett')
  assert.equal(new Store('settings', 1).get('a'), 1)
  assert.match(warnings.join(), /is damaged/)
})

test('a file that was saved in another encoding is set aside, not misread', () => {
  plant(Buffer.from('{"format":"teeter-settings","version":1,"values":{"a":"café"}}', 'latin1'))
  assert.equal(new Store('settings', 1).get('a'), undefined)
  assert.match(warnings.join(), /is damaged \(it is not UTF-8\)/)
})

test('a newer file is left alone, with one warning', () => {
  const newer = '{"format":"teeter-settings","version":2,"other":[]}'
  plant(newer)
  const store = new Store('settings', 1)
  store.set('a', 1)
  store.set('b', 2)
  assert.equal(store.get('a'), 1)
  assert.equal(readFileSync(file, 'utf8'), newer)
  assert.equal(warnings.length, 1)
  assert.match(warnings[0]!, /newer Teeter/)
})

test('a home that cannot be written costs one warning', () => {
  writeFileSync(join(home, 'data'), 'a file in the way, which stops root too')
  const store = new Store('settings', 1)
  store.set('a', 1)
  new Log(join(home, 'data', 'log'), FORMAT).append({})
  assert.equal(store.get('a'), 1)
  assert.equal(warnings.length, 1)
  assert.match(warnings[0]!, /TEETER_HOME/)
})

test('a log skips a torn line and goes on after it', () => {
  const log = new Log(join(home, 'log'), FORMAT)
  log.append({ n: 1 })
  appendFileSync(join(home, 'log'), '{"n":')
  log.append({ n: 2 })
  log.append({ n: 3 })
  assert.deepEqual(log.read(), [{ n: 1 }, { n: 2 }, { n: 3 }])
  log.keepLast(1)
  assert.deepEqual(log.read(), [{ n: 3 }])
})

test('a log names a damaged line, and keeps it for mending when it is cut back', () => {
  const [path, log] = [join(home, 'log'), new Log(join(home, 'log'), FORMAT)]
  log.append({ n: 1 })
  appendFileSync(path, '{"n":2},\n\n{"n":3}\n{"n":')
  assert.deepEqual(log.read(), [{ n: 1 }, { n: 3 }])
  assert.deepEqual(warnings, [`${path} is damaged at line 3 (it is not in Teeter's format). That line is skipped.\n`])
  log.keepLast(3)
  assert.match(readFileSync(path, 'utf8'), /^.*\n\{"n":2\},\n\{"n":3\}\n/)
})

test('two writers lose nothing, and one that is killed leaves the files usable', async () => {
  const [survivor, victim] = [writer('a', 100), writer('b', 1e6)]
  const finished = once(survivor, 'exit')
  await once(victim.stdout, 'data')
  victim.kill('SIGKILL')
  await Promise.all([finished, once(victim, 'exit')])
  const store = new Store('settings', 1)
  store.set('after', true)
  for (let i = 0; i < 100; i++) assert.equal(store.get(`a${i}`), i)
  assert.equal(store.get('b20'), 20)
  assert.deepEqual(warnings, [])
  assert.equal(new Log(join(home, 'log'), FORMAT).read().filter(({ by }) => by === 'a').length, 100)
})
