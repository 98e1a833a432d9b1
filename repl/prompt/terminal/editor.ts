import { printable } from '../../../runtime/errors/printable'
import type { Completion } from '../complete/completion'
import { Nesting } from '../evaluate/tokens'
import { styled } from '../palette'
import { Draft } from './draft'
import { entryLines } from './highlight'
import { HistorySearch } from './history-search'
import type { Key } from './keys'
import { Menu } from './menu'

/** What the editor needs from around it. */
export interface EditorContext {
  readonly history: readonly string[]
  isFinished(text: string): boolean
  complete(text: string, cursor: number): Completion | Promise<Completion>
  /** The view changed other than by a key. */
  changed(): void
}

type Place = 'left' | 'right' | 'wordLeft' | 'wordRight' | 'spaceLeft' | 'lineStart' | 'lineEnd'

const MOVES: Record<string, Place> = {
  left: 'left',
  right: 'right',
  home: 'lineStart',
  end: 'lineEnd',
  'ctrl+b': 'left',
  'ctrl+f': 'right',
  'ctrl+a': 'lineStart',
  'ctrl+e': 'lineEnd',
  'alt+b': 'wordLeft',
  'alt+f': 'wordRight',
  'alt+left': 'wordLeft',
  'alt+right': 'wordRight',
  'ctrl+left': 'wordLeft',
  'ctrl+right': 'wordRight',
}
const DELETES: Record<string, Place> = { backspace: 'left', delete: 'right', 'ctrl+d': 'right' }
const KILLS: Record<string, Place> = {
  'ctrl+k': 'lineEnd',
  'ctrl+u': 'lineStart',
  'ctrl+w': 'spaceLeft',
  'alt+d': 'wordRight',
  'alt+backspace': 'wordLeft',
  'ctrl+delete': 'wordRight',
}
const INDENT = '  '
/** Only this many lines around the cursor are coloured, to keep typing fast in a long paste. No terminal shows more. */
const LINES_IN_REACH = 150

/** A multi-line editor for entries. It deals in keys and lines of text, and knows nothing of the terminal. */
export class Editor {
  draft = new Draft()
  /** One line of advice under the input, until the next key. */
  hint: string | undefined
  private menu: Menu | undefined
  private search: HistorySearch | undefined
  /** While going through the history: where it stands, and what had been typed. */
  private recall: { index: number; typed: string } | undefined
  private killed = ''
  private lastKey: Key = { name: '' }

  constructor(private readonly context: EditorContext) {}

  get searching(): boolean {
    return this.search !== undefined
  }

  /** Empties the editor and gives what it held. */
  take(): string {
    const { text } = this.draft
    this.draft = new Draft()
    this.hint = this.menu = this.search = this.recall = undefined
    this.lastKey = { name: '' }
    return text
  }

  lines(width: number, where?: string): string[] {
    const hint = this.search?.status ?? this.hint
    const below = this.menu?.lines(width) ?? (hint ? [styled('dim', `  ${printable(hint)}`)] : [])
    const { text, cursor, before } = this.draft
    const above = before.split('\n').slice(-LINES_IN_REACH).join('\n')
    const rest = text.slice(cursor).split('\n', LINES_IN_REACH).join('\n')
    return [...entryLines(above + rest, where, above.length), ...below]
  }

  /** Returns whether the key submitted the draft. */
  press(key: Key): boolean {
    const previous = this.lastKey
    this.lastKey = key
    this.hint = undefined
    if (this.search) {
      const state = this.search.press(key)
      if (state !== 'more') this.search = undefined
      if (state !== 'accepted') return false
    }
    if (key.name !== 'tab' && key.name !== 'shift+tab') this.menu = undefined
    if (key.name !== 'text' || previous.name !== 'text' || key.text === ' ') this.draft.checkpoint()
    if (key.name === 'enter' && this.context.isFinished(this.draft.text)) return true
    this.edit(key, previous)
    return false
  }

  private edit({ name, text = '' }: Key, previous: Key): void {
    const { draft } = this
    if (MOVES[name]) draft.cursor = draft[MOVES[name]]
    else if (DELETES[name]) draft.replaceTo(draft[DELETES[name]], '')
    else if (KILLS[name]) this.kill(KILLS[name], previous.name in KILLS)
    else if (name === 'text') this.type(text)
    else if (name === 'paste') draft.insert(text)
    else if (name === 'enter' || name === 'alt+return' || name === 'alt+enter') this.breakLine()
    else if (name === 'up' || name === 'ctrl+p') this.travel(-1)
    else if (name === 'down' || name === 'ctrl+n') this.travel(1)
    else if (name === 'tab' || name === 'shift+tab') this.tab(name === 'tab' ? 1 : -1)
    else if (name === 'ctrl+r') this.search = new HistorySearch(this.context.history, draft)
    else if (name === 'ctrl+y') draft.insert(this.killed)
    else if (name === 'ctrl+t') this.transpose()
    else if (name === 'ctrl+_') draft.undo()
  }

  private get atIndentation(): boolean {
    return this.draft.lineStart > 0 && /^\s*$/.test(this.draft.before.slice(this.draft.lineStart))
  }

  private type(text: string): void {
    const { draft } = this
    const closes = /^[)\]}]$/.test(text) && this.atIndentation && draft.before.endsWith(INDENT)
    draft.replaceTo(draft.cursor - (closes && !Nesting.of(draft.before).literal ? INDENT.length : 0), text)
  }

  private breakLine(): void {
    const { draft } = this
    const line = draft.before.slice(draft.lineStart)
    const { literal, awaited } = Nesting.of(draft.before)
    const indentation = /^\s*/.exec(line)![0] + (/[([{]\s*$/.test(line) ? INDENT : '')
    draft.insert(literal ? '\n' : `\n${indentation}`)
    if (this.lastKey.name !== 'enter') return
    const missing =
      draft.cursor === draft.text.length && awaited.length > 0 ? awaited.toReversed().join('') : 'the rest'
    this.hint = `waiting for ${missing}  (Ctrl-C starts afresh)`
  }

  private kill(place: Place, adding: boolean): void {
    const { draft } = this
    const position = place === 'lineEnd' && draft.lineEnd === draft.cursor ? draft.right : draft[place]
    const backwards = position < draft.cursor
    const removed = draft.replaceTo(position, '')
    const kept = adding || !removed ? this.killed : ''
    this.killed = backwards ? removed + kept : kept + removed
  }

  private transpose(): void {
    const { draft } = this
    if (draft.cursor === draft.lineEnd && draft.cursor > draft.lineStart) draft.cursor = draft.left
    if (draft.cursor === draft.lineStart) return
    const moved = draft.replaceTo(draft.left, '')
    draft.cursor = draft.right
    draft.insert(moved)
  }

  private travel(direction: -1 | 1): void {
    const { draft } = this
    if (draft.moveByLine(direction)) return
    const { history } = this.context
    const { index: from, typed } = this.recall ?? { index: history.length, typed: draft.text }
    const index = from + direction
    if (index < 0 || index > history.length) return
    this.recall = index < history.length ? { index, typed } : undefined
    draft.set(history[index] ?? typed)
  }

  private tab(direction: -1 | 1): void {
    if (this.menu) this.menu.step(direction)
    else if (this.atIndentation && !/[{,]\s*$/.test(this.draft.before)) this.draft.insert(INDENT)
    else this.complete()
  }

  private complete(): void {
    const { draft, lastKey } = this
    const offer = (completion: Completion): void => {
      this.menu = Menu.offer(completion, draft)
      this.hint = completion.candidates.length > 0 ? undefined : 'no completions'
    }
    const answer = this.context.complete(draft.text, draft.cursor)
    if (!(answer instanceof Promise)) {
      offer(answer)
      return
    }
    this.hint = 'asking TypeScript…'
    void answer.then((completion) => {
      if (this.lastKey !== lastKey) return
      offer(completion)
      this.context.changed()
    })
  }
}
