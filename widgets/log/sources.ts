import type { Readable } from 'node:stream'
import { setImmediate } from 'node:timers/promises'
import { type OptionType, refuse, unowned, type Widget } from '../../runtime/kit'

export type Source = Readable | AsyncIterable<string | Uint8Array>

const LONGEST_TURN_MS = 10

const isSource = (input: unknown): input is Source => Symbol.asyncIterator in Object(input)

export const sourceType: OptionType<Source | readonly Source[]> = {
  name: 'stream | list of streams',
  parse(input) {
    if ([input].flat().every(isSource)) return Array.isArray(input) ? [...input] : (input as Source)
    return refuse('stdout' in Object(input) ? 'Give its streams: [child.stdout, child.stderr].' : '')
  },
}

/** A log, as its sources see it. */
export interface Reader {
  readonly widget: Widget
  take(chunk: unknown, source: Source): void
  fail(error: unknown): void
}

/**
 * A stream is listened to once, however many runs of a script show it. So nothing is lost or shown twice at a save,
 * and a program is not held up by a stream that has lost its log.
 */
const readersOf = new WeakMap<Source, Set<Reader>>()

function currentReaders(readers: Set<Reader>): Reader[] {
  for (const reader of readers) if (reader.widget.disposed) readers.delete(reader)
  // While a save is under way, the old log takes the output, and hands it on if the save succeeds.
  const settled = [...readers].filter(({ widget }) => widget.owner.status !== 'pending')
  return settled.length > 0 ? settled : [...readers]
}

/** An iterator that never waits would keep the event loop from turning. */
async function* pausing(source: AsyncIterable<unknown>): AsyncGenerator<unknown> {
  let turned = performance.now()
  for await (const chunk of source) {
    yield chunk
    if (performance.now() - turned < LONGEST_TURN_MS) continue
    await setImmediate()
    turned = performance.now()
  }
}

function open(source: Source): Set<Reader> {
  const readers = new Set<Reader>()
  const { Readable }: typeof import('node:stream') = require('node:stream')
  const stream = source instanceof Readable ? source : Readable.from(pausing(source))
  stream.on('data', (chunk) => {
    for (const reader of currentReaders(readers)) reader.take(chunk, source)
  })
  stream.on('error', (error) => currentReaders(readers)[0]?.fail(error))
  readersOf.set(source, readers)
  return readers
}

export function subscribe(source: Source, reader: Reader): void {
  ;(readersOf.get(source) ?? unowned(() => open(source))).add(reader)
}

export function unsubscribe(source: Source, reader: Reader): void {
  readersOf.get(source)?.delete(reader)
}
