import { setImmediate } from 'node:timers'

/**
 * Has V8 collect this thread's garbage and hand the memory back. Left alone, it lets a busy heap grow to several times
 * what is in use. The inspector can ask for this without a flag, which would void the compiled code that is cached.
 */
export function collectGarbage(): Promise<void> {
  const { Session }: typeof import('node:inspector') = require('node:inspector')
  const session = new Session()
  session.connect()
  return new Promise((resolve) => {
    session.post('HeapProfiler.collectGarbage', () => setImmediate(() => resolve(session.disconnect())))
  })
}
