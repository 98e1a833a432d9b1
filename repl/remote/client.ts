import { TeeterError } from '../../runtime/errors/teeter-error'
import type { StreamName } from '../prompt/output'
import { currentAddress } from './address'
import { type Request, type Result, receive, send, tryToConnect, VERSION } from './protocol'

export interface Answer extends Result {
  readonly ok: boolean
  /** All else that was printed meanwhile, on either stream. */
  readonly output: string
}

/** Sends a request to the listening prompt, and passes on what it prints. Aborting `signal` ends the wait. */
export async function ask(
  request: Request & { readonly structured?: boolean },
  onOutput: (text: string, stream: StreamName) => void,
  signal?: AbortSignal,
): Promise<{ status: number; result: Result | undefined }> {
  const socket = await tryToConnect(currentAddress())
  if (!socket) throw new TeeterError('No Teeter is listening. Start one with: teeter --listen')
  signal?.addEventListener('abort', () => socket.destroy())
  return new Promise((resolve, reject) => {
    receive(socket, ({ stdout, stderr, status, result }) => {
      if (typeof stdout === 'string') onOutput(stdout, 'stdout')
      if (typeof stderr === 'string') onOutput(stderr, 'stderr')
      if (typeof status === 'number') resolve({ status, result: result as Result | undefined })
    })
    socket.on('close', () => reject(new TeeterError('Teeter ended before it answered.')))
    send(socket, { version: VERSION, ...request })
  })
}

export function failure(error: unknown, output: string = ''): Answer {
  return { ok: false, value: null, output, error: error instanceof Error ? error.message : String(error), range: null }
}

/** The whole answer at once. It never rejects, and has an error whenever it is not `ok`. */
export async function answerTo(request: Request, signal?: AbortSignal): Promise<Answer> {
  let output = ''
  const collect = (text: string): void => {
    output += text
  }
  try {
    const { status, result } = await ask({ ...request, structured: true }, collect, signal)
    const { value, error, ...rest } = result ?? { value: null, error: null, range: null }
    // A command may print its own failure, and an older prompt always does.
    return { ok: status === 0, value, output, error: error ?? (status === 0 ? null : output.trim()), ...rest }
  } catch (error) {
    return failure(error, output)
  }
}
