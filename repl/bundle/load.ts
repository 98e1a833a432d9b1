import { closeSync, fstatSync, mkdirSync, openSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { Script } from 'node:vm'
import { cacheDirectory } from '../../runtime/storage/locations'

/** V8 caches only the functions that have run, so each way of starting has a cache of its own. */
export type Purpose = 'run' | 'prompt' | 'library'

/** By then start-up is over, and what it needed is compiled. */
const SAVE_AFTER_MS = 2000

/** Runs dist/teeter.js, from V8's compiled code where an earlier run has left it. */
export function loadBundle(purpose: Purpose): typeof import('./entry') {
  const filename = join(__dirname, 'teeter.js')
  const descriptor = openSync(filename, 'r')
  const { size, mtimeMs, ctimeMs } = fstatSync(descriptor)
  const code = readFileSync(descriptor, 'latin1')
  closeSync(descriptor)

  // V8 itself checks only that the source is as long as before.
  const header = Buffer.from(`${JSON.stringify([filename, size, mtimeMs, ctimeMs, process.version, process.arch])}\n`)
  const cacheFile = join(cacheDirectory(), 'start', `${purpose}-${shortHash(filename)}.bin`)
  const cachedData = readCache(cacheFile, header)
  const wrapped = `(function (module, exports, require, __filename, __dirname, __load) {${code}\n})`
  const script = new Script(wrapped, { filename, cachedData })
  if (!cachedData || script.cachedDataRejected) saveLater(() => writeCache(cacheFile, header, script))

  const bundle = { exports: {} }
  const load = (specifier: string, options?: ImportCallOptions): Promise<unknown> => import(specifier, options)
  script.runInThisContext()(bundle, bundle.exports, require, filename, __dirname, load)
  return bundle.exports as typeof import('./entry')
}

function readCache(path: string, header: Buffer): Buffer | undefined {
  try {
    // Compiled code is trusted as it is, so it must be this user's.
    if (process.getuid && statSync(path).uid !== process.getuid()) return undefined
    const stored = readFileSync(path)
    const whole = stored.readUInt32LE(header.length) === stored.length
    return whole && header.equals(stored.subarray(0, header.length)) ? stored.subarray(header.length + 4) : undefined
  } catch {
    return undefined
  }
}

function writeCache(path: string, header: Buffer, script: Script): void {
  try {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 })
    const stored = Buffer.concat([header, Buffer.alloc(4), script.createCachedData()])
    stored.writeUInt32LE(stored.length, header.length)
    writeFileSync(`${path}.${process.pid}`, stored, { mode: 0o600 })
    renameSync(`${path}.${process.pid}`, path)
  } catch {
    // With a read-only home, Teeter just starts a little slower.
  }
}

function saveLater(save: () => void): void {
  process.once('exit', save)
  setTimeout(() => {
    process.off('exit', save)
    save()
  }, SAVE_AFTER_MS).unref()
}

/** Keeps two installations from overwriting each other's cache. node:crypto would take longer to load than this. */
function shortHash(text: string): string {
  return [...text].reduce((hash, character) => (hash * 31 + character.charCodeAt(0)) >>> 0, 0).toString(36)
}
