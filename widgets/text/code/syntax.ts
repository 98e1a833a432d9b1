import type { ChangedRange, Input, Parser, TreeFragment } from '@lezer/common'
import type { Steps } from '../../../runtime/kit/internal'
import { Doc } from '../editing/doc'
import { type Token, tokensOf } from './tokens'

/** A longer line is neither parsed nor coloured, since one step of a parser could take any time over it. */
export const LONGEST_LINE = 4000
/** A tree is built in one step, so a long text is parsed in stages of at least this many characters. */
export const STAGE = 20_000

let lezer: typeof import('@lezer/common') | undefined

function fragments(): typeof TreeFragment {
  lezer ??= require('@lezer/common') as typeof import('@lezer/common')
  return lezer.TreeFragment
}

/** A line at a time, with spaces in place of one that is too long. */
function inputOf(doc: Doc): Input {
  return {
    length: doc.length,
    lineChunks: false,
    chunk(position) {
      const { from, text } = doc.line(doc.lineIndexAt(position))
      const end = from + text.length
      if (position >= end) return doc.slice(position, position + 1)
      const rest = text.length > LONGEST_LINE ? ' '.repeat(end - position) : text.slice(position - from)
      return rest + doc.slice(end, end + 2).match(/^\r?\n|/)![0]
    },
    read: (from, to) => doc.slice(from, to),
  }
}

/** An edit of a long line changes what the parser sees of all of it. */
function changedRange(before: Doc, after: Doc): ChangedRange {
  const { from, removed, inserted } = after.changeFrom(before)
  const lineAt = (doc: Doc, position: number) => doc.line(doc.lineIndexAt(position))
  const [first, last] = [lineAt(after, from), lineAt(after, from + inserted)]
  const lines = [first, last, lineAt(before, from), lineAt(before, from + removed)]
  const whole = lines.some(({ text }) => text.length > LONGEST_LINE)
  const start = whole ? first.from : from
  const tail = whole ? Math.max(0, last.from + last.text.length - from - inserted) : 0
  return { fromA: start, toA: from + removed + tail, fromB: start, toB: from + inserted + tail }
}

/**
 * What is known of a text's syntax. It is parsed only as far as it is looked at, and again only around an edit.
 * Until then, what the edit left alone keeps the tokens that it had.
 */
export class Syntax {
  doc: Doc = Doc.empty
  /** Up to here the tokens are those of the text as it is. */
  parsedTo = 0
  /** A new list whenever tokens may have changed. */
  fragments: readonly TreeFragment[] = []

  constructor(readonly parser: Parser | undefined) {}

  follow(doc: Doc): void {
    if (doc === this.doc) return
    if (this.fragments.length > 0) {
      const change = changedRange(this.doc, doc)
      this.fragments = fragments().applyChanges(this.fragments, [change], 0)
    }
    Object.assign(this, { doc, parsedTo: 0 })
  }

  /** The steps must not be taken after the text has changed. */
  *parse(end: number): Steps<void> {
    const { doc, parser } = this
    while (parser && this.parsedTo < end) {
      const reusable = Math.max(this.parsedTo, this.fragments[0]?.from === 0 ? this.fragments[0].to : 0)
      const stop = Math.min(end, reusable + Math.max(STAGE, reusable >> 4))
      const parse = parser.startParse(inputOf(doc), this.fragments)
      if (stop < doc.length) parse.stopAt(stop)
      let tree = parse.advance()
      for (; !tree; tree = parse.advance()) yield parse.parsedPos / end
      this.fragments = fragments().addTree(tree, this.fragments, stop < doc.length)
      this.parsedTo = stop
    }
  }

  /** In order, and cut to the range. */
  tokens(start: number, end: number): Token[] {
    let done = start
    return this.fragments.flatMap(({ from, to, tree, offset }) => {
      const [first, last] = [Math.max(done, from), Math.min(end, to)]
      if (first >= last) return []
      done = last
      return tokensOf(tree, offset, first, last)
    })
  }
}
