import { StringDecoder } from 'node:string_decoder'

export type StreamName = 'stdout' | 'stderr'

/**
 * Shows `listener` all that anyone writes to `name`. What it takes, by giving `true`, goes no further.
 * Gives the function that ends this; overlapping interceptions end in the reverse order of their starts.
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
