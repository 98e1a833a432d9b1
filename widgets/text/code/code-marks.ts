import { clamp, type OptionType, refuse, optionTypes as t } from '../../../runtime/kit'
import { graphemeAt, snapToGrapheme, wordAt } from '../editing/boundaries'
import type { Doc } from '../editing/doc'

/** Something that is wrong at a place in a `codeEditor`. Lines and columns count from 1. */
export interface CodeMark {
  readonly line: number
  /** Without it, the whole line is marked. */
  readonly column?: number
  /** How many characters are marked. By default, the word at `column`. */
  readonly length?: number
  readonly message: string
  /** By default, `'error'`. */
  readonly severity?: 'error' | 'warning'
}

const fields = t.fields({
  line: t.integer({ min: 1 }),
  column: t.integer({ min: 1 }),
  length: t.integer({ min: 0 }),
  message: t.string,
  severity: t.choice('error', 'warning'),
})

const markType = {
  ...fields,
  parse(input: unknown) {
    const mark = fields.parse(input)
    return mark.line === undefined || mark.message === undefined ? refuse('It needs a line and a message.') : mark
  },
} as OptionType<CodeMark>

export const marksType = t.list(markType)

export interface PlacedMark {
  readonly from: number
  readonly to: number
  readonly mark: CodeMark
}

/** The position at a line and a column, both from 1, or the nearest that the text has. */
export function positionOf(doc: Doc, line: number, column: number): number {
  const { from, text } = doc.line(Math.min(line, doc.lineCount) - 1)
  return snapToGrapheme(doc, from + Math.min(column - 1, text.length))
}

function place(doc: Doc, mark: CodeMark): PlacedMark {
  const { line, column, length } = mark
  const { text, from: start } = doc.line(Math.min(line, doc.lineCount) - 1)
  const from = positionOf(doc, line, column ?? text.length - text.trimStart().length + 1)
  if (length !== undefined) return { from, to: Math.min(doc.length, from + length), mark }
  const end = start + text.length
  const isWord = /^[\p{L}\p{N}_]/u.test(doc.slice(from, from + 2))
  return { from, to: column === undefined ? end : Math.min(end, (isWord ? wordAt : graphemeAt)(doc, from)[1]), mark }
}

/** Marks where they are now: each stays with its text from when it was given. */
export class PlacedMarks {
  /** By their starts. */
  all: readonly PlacedMark[]

  constructor(
    readonly given: readonly CodeMark[],
    private doc: Doc,
  ) {
    this.all = given.map((mark) => place(doc, mark)).sort((a, b) => a.from - b.from)
  }

  follow(doc: Doc): void {
    const before = this.doc
    this.doc = doc
    if (doc === before || this.all.length === 0) return
    const { from, removed, inserted } = doc.changeFrom(before)
    const moved = (position: number, isEnd: boolean): number => {
      if (position < from || (position === from && (isEnd || removed > 0))) return position
      if (position >= from + removed) return position + inserted - removed
      // Indenting replaces many lines at once. Their marks stay as far from their ends as they were.
      const old = before.line(before.lineIndexAt(position))
      const { from: start, text } = doc.line(Math.min(old.index, doc.lineCount - 1))
      const column = Math.max(0, text.length - (old.from + old.text.length - position))
      return clamp(start + column, from, from + inserted)
    }
    this.all = this.all.map(({ from: start, to: end, mark }) => {
      const first = moved(start, false)
      return { from: first, to: Math.max(first, moved(end, true)), mark }
    })
  }

  /** Those that touch a range, its ends included. */
  within(start: number, end: number): PlacedMark[] {
    return this.all.filter(({ from, to }) => from <= end && to >= start)
  }

  onLineAt(position: number): PlacedMark[] {
    const { from, text } = this.doc.line(this.doc.lineIndexAt(position))
    return this.within(from, from + text.length)
  }
}

export function messagesOf(marks: readonly PlacedMark[]): string {
  return marks.map(({ mark }) => mark.message).join('\n')
}

export function isError({ mark }: PlacedMark): boolean {
  return mark.severity !== 'warning'
}
