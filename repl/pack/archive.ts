import { createHash } from 'node:crypto'
import { readFile, stat } from 'node:fs/promises'
import { availableParallelism } from 'node:os'
import { promisify } from 'node:util'
import { brotliCompress, constants } from 'node:zlib'
import type { Entry } from './contents'
import type { Manifest, PackedFile } from './packed/manifest'

/** Higher qualities take many times as long to save a tenth. */
const BROTLI = { params: { [constants.BROTLI_PARAM_QUALITY]: 6, [constants.BROTLI_PARAM_LGWIN]: 24 } }

export interface Archive {
  readonly manifest: Manifest
  readonly bytes: Buffer
}

type Compressed = Omit<PackedFile, 'range'> & { readonly bytes: Buffer }

async function compress(path: string, entry: Exclude<Entry, { kind: 'link' }>): Promise<Compressed> {
  const plain = entry.kind === 'text' ? Buffer.from(entry.text) : await readFile(entry.source)
  return {
    path,
    size: plain.length,
    bytes: await promisify(brotliCompress)(plain, BROTLI),
    ...(entry.kind === 'copy' && entry.writable && { writable: true }),
    ...(entry.kind === 'copy' && ((await stat(entry.source)).mode & 0o100) !== 0 && { executable: true }),
  }
}

/** Compresses each file by itself, so that one can be unpacked without the others. Paths are those in the archive. */
export async function archiveOf(
  entries: ReadonlyMap<string, Entry>,
  { name, script, teeter }: { name: string; script: string; teeter: string },
  stop?: AbortSignal,
): Promise<Archive> {
  const compressed: Compressed[] = []
  const waiting = [...entries].entries()
  const work = async (): Promise<void> => {
    for (const [index, [path, entry]] of waiting) {
      stop?.throwIfAborted()
      if (entry.kind !== 'link') compressed[index] = await compress(path, entry)
    }
  }
  await Promise.all(Array.from({ length: availableParallelism() }, work))

  let end = 0
  const parts = compressed.flat()
  const files = parts.map(({ bytes, ...file }): PackedFile => {
    end += bytes.length
    return { ...file, range: [end - bytes.length, end] }
  })
  const links = [...entries].flatMap(([path, entry]) => (entry.kind === 'link' ? [{ path, target: entry.target }] : []))
  const bytes = Buffer.concat(parts.map((part) => part.bytes))
  const listing = { script, teeter, files, links }
  const hash = createHash('sha256').update(JSON.stringify(listing)).update(bytes).digest('hex').slice(0, 16)
  return { manifest: { id: `${name.replace(/[^\w-]+/g, '_').slice(0, 40)}-${hash}`, ...listing }, bytes }
}
