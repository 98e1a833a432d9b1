import type { Socket } from 'node:net'
import { stripVTControlCharacters } from 'node:util'
import { intercept, type StreamName } from '../prompt/output'
import type { Session } from '../prompt/session'
import { type Result, send } from './protocol'

/** The answer to one request. Until it is finished, the sender gets a copy of all that the prompt prints. */
export class Reply {
  readonly result: Result = { value: null, error: null, range: null }
  /** Settles when the sender has gone. */
  readonly abandoned: Promise<void>
  private readonly stops: Array<() => void>
  private withholding = false
  /** The next write is in `result` already. */
  private answering = false

  constructor(
    private readonly socket: Socket,
    private readonly session: Session,
    private readonly structured: boolean,
  ) {
    this.abandoned = new Promise((resolve) => socket.once('close', resolve))
    this.stops = (['stdout', 'stderr'] as const).map((stream) => intercept(stream, (text) => this.copy(stream, text)))
    if (structured) session.on('answer', this.takeAnswer)
  }

  /** What `print` prints is for the person at the prompt alone. */
  withhold(print: () => void): void {
    this.withholding = true
    print()
    this.withholding = false
  }

  finish(ok: boolean): void {
    for (const stop of this.stops) stop()
    this.session.off('answer', this.takeAnswer)
    send(this.socket, { status: ok ? 0 : 1, result: this.structured ? this.result : undefined })
    this.socket.end()
  }

  private readonly takeAnswer = (kind: 'value' | 'error', text: string): void => {
    const earlier = this.result[kind]
    this.result[kind] = (earlier === null ? '' : `${earlier}\n`) + stripVTControlCharacters(text)
    this.answering = true
  }

  private copy(stream: StreamName, output: string): false {
    const text = stripVTControlCharacters(output)
    if (!this.withholding && !this.answering)
      send(this.socket, stream === 'stdout' ? { stdout: text } : { stderr: text })
    this.answering = false
    return false
  }
}
