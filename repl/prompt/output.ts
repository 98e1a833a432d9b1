import { StringDecoder } from 'node:string_decoder'

export type StreamName = 'stdout' | 'stderr'

/**
 * Passes `listener` everything that is written to `name`. If it returns `true`, the text is not written. Returns the
 * remover. Overlapping interceptions must be removed in reverse order.
 */
export function intercept(name: StreamName, listener: (text: string) => boolean): () => void {
  const stream = process[name]
  const { write } = stream
  const decoder = new StringDecoder()
  stream.write = (...args: [chunk: string | Uint8Array, ...rest: unknown[]]): boolean => {
    const [chunk] = args
    if (!listener(typeof chunk === 'string' ? chunk : decoder.write(chunk))) return Reflect.apply(write, stream, args)
    const written = args.find((argument) => typeof argument === 'function')
    if (written) process.nextTick(written, null)
    return true
  }
  return () => {
    stream.write = write
  }
}

export function flushOutput(): Promise<unknown> {
  return Promise.all([process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write('', done))))
}
