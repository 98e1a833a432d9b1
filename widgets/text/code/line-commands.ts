// Indenting and commenting.
import { edit, editWith, insert, moveCaret } from '../commands'
import type { Doc, Line } from '../editing/doc'
import { selectedRange } from '../editing/edit-state'
import { editStateOf } from '../text-state'
import { bracketAt, CLOSERS, OPENERS, partnerOf } from './brackets'
import { type CodeEditor, syntaxOf } from './code-state'
import { grammarOf } from './languages'
import { type Replacement, splice } from './splice'
import { STAGE, type Syntax } from './syntax'

const indentOf = (text: string): string => /^[ \t]*/.exec(text)![0]
const lineAt = (doc: Doc, position: number): Line => doc.line(doc.lineIndexAt(position))
const unitOf = (w: CodeEditor): string => (w.get('useTabs') ? '\t' : ' '.repeat(w.get('tabSize')))
const isBlank = (text: string): boolean => text.trim() === ''

/** The parse of the last key may still be under way. One that cannot take long is finished first. */
function settledSyntax(w: CodeEditor): Syntax {
  const syntax = syntaxOf(w)
  const { parsing } = w.state
  if (parsing && parsing.end <= STAGE) parsing.job.finish()
  return syntax
}

/** A selection that ends at the start of a line does not take that line. */
function selectedLines(w: CodeEditor): Line[] {
  const editState = editStateOf(w)
  const { doc } = editState
  const [start, end] = selectedRange(editState)
  const first = doc.lineIndexAt(start)
  return Array.from({ length: doc.lineIndexAt(Math.max(start, end - 1)) - first + 1 }, (_, i) => doc.line(first + i))
}

/** How many characters go from the end of an indent to bring it back to the tab stop before. */
function stepBack(w: CodeEditor, indent: string): number {
  const spaces = indent.length - indent.lastIndexOf('\t') - 1
  return spaces === 0 ? Math.min(1, indent.length) : ((spaces - 1) % w.get('tabSize')) + 1
}

/** Indents the selected lines. With nothing selected, types as far as the next tab stop. */
export function indent(w: CodeEditor): void {
  const { doc, anchor, head } = editStateOf(w)
  const unit = unitOf(w)
  if (anchor === head) {
    const before = doc.slice(lineAt(doc, head).from, head)
    insert(w, unit.slice((before.length - before.lastIndexOf('\t') - 1) % unit.length), 'typing')
    return
  }
  const lines = selectedLines(w).filter(({ text }) => text !== '')
  splice(
    w,
    lines.map(({ from }) => [from, from, unit]),
  )
}

export function outdent(w: CodeEditor): void {
  const removals = selectedLines(w).flatMap(({ from, text }): Replacement[] => {
    const own = indentOf(text)
    return own === '' ? [] : [[from + own.length - stepBack(w, own), from + own.length, '']]
  })
  splice(w, removals)
}

/** Backspace in an indent goes back to the tab stop before. Returns whether the caret was in one. */
export function eraseIndent(w: CodeEditor): boolean {
  const { doc, anchor, head } = editStateOf(w)
  const { from, text } = lineAt(doc, head)
  const applies = anchor === head && head > from && head <= from + indentOf(text).length
  if (applies) edit(w, [head - stepBack(w, text.slice(0, head - from)), head], '', 'deleting')
  return applies
}

/** Home goes to where the line's text starts. Returns false if the caret is there already. */
export function moveToIndent(w: CodeEditor, extending: boolean): boolean {
  const { doc, anchor, head } = editStateOf(w)
  const { from, text } = lineAt(doc, head)
  const position = from + indentOf(text).length
  if (position !== head) moveCaret(w, { position, upstream: false }, extending ? anchor : position)
  return position !== head
}

/** The new line keeps the indent, and takes one more after an opening bracket, whose partner gets a line of its own. */
export function breakLine(w: CodeEditor): void {
  editWith(w, (before) => {
    const { doc } = before
    const [start, end] = selectedRange(before)
    const [first, last] = [lineAt(doc, start), lineAt(doc, end)]
    const [left, right] = [first.text.slice(0, start - first.from), last.text.slice(end - last.from)]
    const own = indentOf(left)
    const opener = OPENERS.indexOf(bracketAt(settledSyntax(w), first.from + left.trimEnd().length - 1) ?? ' ')
    const opens = !isBlank(left) && opener >= 0
    const inner = doc.lineEnd + own + (opens ? unitOf(w) : '')
    const outer = opens && right.trimStart()[0] === CLOSERS[opener] ? doc.lineEnd + own : ''
    // A line that had only an indent is left empty, and text that moves down starts at the new indent.
    const [from, to] = isBlank(left) ? [first.from, end] : [start, end + indentOf(right).length]
    const head = from + inner.length
    return { doc: doc.replace(from, to, inner + outer), anchor: head, head }
  })
}

/** After a closing bracket was typed at the start of a line, lines it up with the line of its partner. */
export function alignCloser(w: CodeEditor): void {
  const { doc, head } = editStateOf(w)
  const { from, text } = lineAt(doc, head)
  const own = indentOf(text)
  if (head !== from + own.length + 1) return
  const syntax = settledSyntax(w)
  // Until it is parsed, it might be in a string.
  const partner = syntax.parser && syntax.parsedTo < head ? undefined : partnerOf(syntax, head - 1)
  const wanted = partner === undefined ? own : indentOf(lineAt(doc, partner).text)
  if (wanted !== own) splice(w, [[from, from + own.length, wanted]])
}

/** Comments the selected lines out, or back in if they all are comments. */
export function toggleComment(w: CodeEditor): void {
  const { lineComment, blockComment } = grammarOf(w.get('language'))
  const [open, close] = lineComment ? [lineComment, ''] : (blockComment ?? [])
  if (open === undefined || close === undefined) return
  const selected = selectedLines(w)
  const lines = selected.length > 1 ? selected.filter(({ text }) => !isBlank(text)) : selected
  const isComment = ({ text }: Line): boolean =>
    text.trimStart().startsWith(open) && text.trim().slice(open.length).endsWith(close)
  const margin = lines.reduce((least, { text }) => Math.min(least, indentOf(text).length), Infinity)
  const add = ({ from, text }: Line): Replacement[] => {
    const opening: Replacement = [from + margin, from + margin, `${open} `]
    return close ? [opening, [from + text.length, from + text.length, ` ${close}`]] : [opening]
  }
  const remove = ({ from, text }: Line): Replacement[] => {
    const [start, end] = [text.indexOf(open), text.trimEnd().length]
    const first = start + open.length + Number(text[start + open.length] === ' ')
    const last = Math.max(first, end - close.length - Number(text[end - close.length - 1] === ' '))
    const opening: Replacement = [from + start, from + first, '']
    return close ? [opening, [from + last, from + end, '']] : [opening]
  }
  splice(w, lines.flatMap(lines.every(isComment) ? remove : add))
}
