import { setTimeout as sleep } from 'node:timers/promises'
import { printable } from '../../runtime/errors/printable'
import { TeeterError } from '../../runtime/errors/teeter-error'
import { print } from '../report/output'
import { endOfEntry } from './evaluate/entry-bounds'
import type { Frontend, Session } from './session'

/** A read this long may have been cut in the middle of an entry, so the next read is awaited briefly. */
const FULL_READ = 4096
const NEXT_READ_MS = 20

/** What a legacy code page or UTF-16 turns into when it is read as UTF-8. */
const MISREAD = /[\0\ufffd]/

function refuseEncoding(): never {
  throw new TeeterError('This entry is not in UTF-8, so it was not run. Save the input with the encoding UTF-8.')
}

/** Entries from a pipe or a file, or from a terminal too simple for the editor. */
export class PipedInput implements Frontend {
  readonly interactive: boolean = Boolean(process.stdin.isTTY)
  readonly print: Frontend['print'] = print
  private session!: Session
  private text = ''
  private ended = false
  private mayBeCut = false
  private failed = false
  private readonly waiting: Array<() => void> = []

  /** The exit status so far. */
  get status(): number {
    return this.failed && !this.interactive ? 1 : 0
  }

  echo(source: string, where: string = ''): void {
    print(
      source.replace(/^.*/gm, (line, offset) => `${offset === 0 ? `${where}>` : '|'} ${printable(line)}`),
      'stderr',
    )
  }

  /** The next line is the answer if it is a yes or a no. Any other is left to be the next entry. */
  async confirm(question: string): Promise<boolean> {
    print(`${printable(question)} (y/N)`, 'stderr')
    while (!this.text.includes('\n') && !this.ended) await this.more()
    const [line, yes] = /^[ \t]*(?:(y|yes)|n|no)[ \t]*\r?\n/i.exec(this.text) ?? ['']
    this.text = this.text.slice(line.length)
    return yes !== undefined
  }

  /** Starts to read. Entries are kept until `run`. */
  open(session: Session): void {
    this.session = session
    this.listen()
    session.on('close', () => {
      this.text = ''
      this.ended = true
    })
    // If nothing is left that could settle the entry, Node would exit silently in the middle of it.
    process.on('beforeExit', () =>
      session.interrupt(new TeeterError('This entry waits for something that can never happen.')),
    )
  }

  /** Runs each entry to its end before the next, and closes the session at the end of input. */
  async run(): Promise<void> {
    const { session } = this
    for (let entry = await this.next(); entry !== undefined; entry = await this.next()) {
      const ok = await (MISREAD.test(entry) ? session.attempt(refuseEncoding) : session.submit(entry))
      if (!ok) this.failed = true
    }
    if (this.interactive) process.stderr.write('\n')
    session.close()
  }

  private listen(): void {
    const receive = (text: string, ended: boolean): void => {
      this.text += text
      this.ended = ended
      this.mayBeCut = text.length >= FULL_READ
      for (const wake of this.waiting.splice(0)) wake()
    }
    const end = (): void => receive(this.text && !this.text.endsWith('\n') ? '\n' : '', true)
    process.stdin.setEncoding('utf8')
    process.stdin.on('data', (text: string) => receive(text, false))
    process.stdin.on('end', end).on('error', end)
  }

  private more(): Promise<void> {
    return new Promise((wake) => this.waiting.push(wake))
  }

  private async next(): Promise<string | undefined> {
    for (;;) {
      const end = endOfEntry(this.text, (name) => this.session.commands.has(name))
      if (end !== undefined && this.mayBeCut && !this.text.includes('\n', end)) {
        this.mayBeCut = false
        await Promise.race([this.more(), sleep(NEXT_READ_MS)])
      } else if (end !== undefined || this.ended) {
        const entry = this.text.slice(0, end)
        this.text = this.text.slice(entry.length)
        return entry ? entry.replace(/^\ufeff/, '').replace(/\r\n/g, '\n') : undefined
      } else {
        if (this.interactive) process.stderr.write(this.text ? '| ' : `${this.session.scopes.current?.label ?? ''}> `)
        await this.more()
      }
    }
  }
}
