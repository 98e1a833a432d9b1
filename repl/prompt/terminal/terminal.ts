import { constants } from 'node:os'
import { printable } from '../../../runtime/errors/printable'
import { programScope } from '../../../runtime/journal/scope'
import { print } from '../../report/output'
import { complete } from '../complete/complete'
import { styled } from '../palette'
import type { Frontend, Session } from '../session'
import { CURSOR } from './columns'
import { Editor } from './editor'
import { entryLines } from './highlight'
import { History } from './history'
import { type Key, KeyReader } from './keys'
import { Screen } from './screen'
import { Tty } from './tty'

/** An entry that takes this long says how to get out of it. */
const PATIENCE_MS = 1000

interface Question {
  readonly text: string
  typed: string
  answer(yes: boolean): void
}

/** The prompt on a terminal. It decides whom a key is for: the editor, a question, or the entry that is running. */
export class Terminal implements Frontend {
  readonly interactive: boolean = true
  readonly print: Frontend['print'] = print
  readonly status: number = 0
  private readonly tty: Tty = new Tty((text) => this.screen.print(text))
  private readonly screen: Screen = new Screen(this.tty, () => this.view())
  private readonly history = new History()
  private readonly editor = new Editor({
    history: this.history.entries,
    isFinished: (text) => this.session.isFinished(text),
    complete: (text, cursor) => complete(text, cursor, this.session),
    changed: () => this.screen.refresh(),
  })
  private session!: Session
  private state: 'editing' | 'running' | 'waiting' | 'closed' = 'running'
  private readonly questions: Question[] = []
  /** Keys wait here while an entry runs. */
  private readonly typedAhead: Key[] = []
  private warnedOfLeaving = false

  /** Takes over the terminal. Keys are kept until `run`. */
  open(session: Session): void {
    this.session = session
    const reader = new KeyReader((key) => this.receive(key))
    const hangUp = (): void => session.close(128 + constants.signals.SIGHUP)
    this.tty.take()
    process.stdin.setEncoding('utf8')
    // Typed-ahead keys can be handed back from within any scope.
    process.stdin.on('data', (chunk: string) => programScope.run(() => reader.read(chunk)))
    process.stdin.on('end', hangUp).on('error', hangUp)
    process.stdout.on('resize', () => this.screen.refresh())
    process.on('SIGHUP', hangUp)
    process.on('SIGTERM', () => session.close(128 + constants.signals.SIGTERM))
    process.on('SIGINT', () => this.receive({ name: 'ctrl+c' }))
    process.on('exit', () => this.close())
    session.on('close', () => this.close())
    console.clear = () => this.screen.clear()
  }

  run(): void {
    if (this.state === 'closed') return
    this.state = 'editing'
    this.drain()
  }

  echo(source: string, where?: string): void {
    this.screen.commit(entryLines(source, where))
  }

  confirm(text: string): Promise<boolean> {
    return new Promise((answer) => {
      this.questions.push({ text: `${printable(text)} (y/N)`, typed: '', answer })
      this.drain()
    })
  }

  private close(): void {
    if (this.state === 'closed') return
    const unsent = this.state === 'editing' ? this.editor.take() : ''
    this.state = 'closed'
    this.questions.length = 0
    this.history.add(unsent)
    this.screen.commit(unsent ? entryLines(unsent, this.where) : [])
    this.tty.release()
  }

  private view(): string[] {
    const [question] = this.questions
    if (question) return [`${question.text} ${question.typed}${CURSOR}`]
    if (this.state === 'waiting') return [styled('dim', '  waiting  (Ctrl-C gives up)')]
    return this.state === 'editing' ? this.editor.lines(this.screen.width, this.where) : []
  }

  private get where(): string | undefined {
    return this.session.scopes.current?.label
  }

  private get listening(): boolean {
    return this.state === 'editing' || this.questions.length > 0
  }

  private receive(key: Key): void {
    if (key.name === 'ctrl+c' && !this.listening) {
      this.typedAhead.length = 0
      this.session.interrupt()
    } else {
      this.typedAhead.push(key)
      this.drain()
    }
  }

  private drain(): void {
    while (this.listening && this.typedAhead.length > 0) {
      const key = this.typedAhead.shift()!
      if (this.questions[0]) this.reply(this.questions[0], key)
      else this.edit(key)
    }
    this.screen.refresh()
  }

  private reply(question: Question, { name, text = '' }: Key): void {
    if (name === 'text' || name === 'paste') question.typed += printable(text)
    if (name === 'backspace') question.typed = question.typed.replace(/.$/u, '')
    if (!['enter', 'ctrl+c', 'ctrl+d', 'escape'].includes(name)) return
    this.questions.shift()
    this.screen.commit([`${question.text} ${question.typed}`])
    question.answer(name === 'enter' && /^y(es)?$/i.test(question.typed.trim()))
  }

  private edit(key: Key): void {
    const { editor, warnedOfLeaving } = this
    this.warnedOfLeaving = false
    if (key.name === 'ctrl+c' && !editor.searching) this.cancel(warnedOfLeaving)
    else if (key.name === 'ctrl+d' && editor.draft.text === '') this.session.close()
    else if (key.name === 'ctrl+l') this.screen.clear()
    else if (key.name === 'ctrl+z') this.suspend()
    else if (editor.press(key)) void this.submit(editor.take())
  }

  private cancel(warned: boolean): void {
    const text = this.editor.take()
    if (text) {
      // Several lines are too much work to lose to one key.
      if (text.trim().includes('\n')) this.history.add(text.trimEnd())
      this.screen.commit([entryLines(text, this.where).join('\n') + styled('dim', '^C')])
    } else if (this.session.interrupt()) return
    else if (warned) this.session.close()
    else {
      this.editor.hint = 'To leave, press Ctrl-C again or Ctrl-D.'
      this.warnedOfLeaving = true
    }
  }

  private suspend(): void {
    this.screen.commit([])
    this.tty.suspend()
  }

  private async submit(text: string): Promise<void> {
    this.state = 'running'
    this.echo(text, this.where)
    this.history.add(text.trimEnd())
    const impatience = setTimeout(() => {
      if (this.state === 'running') this.state = 'waiting'
      this.screen.refresh()
    }, PATIENCE_MS)
    try {
      await this.session.submit(text)
    } finally {
      clearTimeout(impatience)
      this.run()
    }
  }
}
