import ts from 'typescript'
import { property, quote } from '../../../widgets/printing/literal'
import { findAll } from './syntax'

/** Code that is put together last, since it may hold text that other edits change. Its first line is not indented. */
export type Fragment = () => string

interface Edit {
  readonly start: number
  readonly end: number
  readonly text: Fragment
}

/** Stands for a line break inside a literal, after which nothing may be indented. A decoded source has none. */
const LITERAL_BREAK = '\r'

function isTextual(node: ts.Node): node is ts.LiteralLikeNode {
  return ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node)
}

function withLiteralBreaks(file: ts.SourceFile): string {
  return findAll(file, isTextual)
    .filter((node) => node.getText().includes('\n'))
    .reduce(
      (text, node) =>
        text.slice(0, node.getStart()) + node.getText().replaceAll('\n', LITERAL_BREAK) + text.slice(node.end),
      file.text,
    )
}

export function indented(code: string, indentation: string): string {
  return code.replace(/\n(?!\n)/g, `\n${indentation}`)
}

/** Edits of one file. They nest: text that is moved takes the edits inside it along. */
export class Editor {
  readonly text: string
  /** One level of the file's indentation. */
  readonly unit: string
  private readonly prefersDouble: boolean
  private readonly edits = new Map<string, Edit>()

  constructor(readonly file: ts.SourceFile) {
    this.text = withLiteralBreaks(file)
    this.unit = /[[{(]\n(\t| {2,8})[^\s*]/.exec(this.text)?.[1] ?? '  '
    const marks = findAll(file, ts.isStringLiteral).map((node) => this.text[node.getStart()])
    this.prefersDouble = 2 * marks.filter((mark) => mark === '"').length > marks.length
  }

  /** A string literal in the quotes of `like`, or else in the file's. */
  quote(text: string, like?: ts.Node): string {
    const single = quote(text)
    if (!(like && ts.isStringLiteral(like) ? this.text[like.getStart()] === '"' : this.prefersDouble)) return single
    return `"${single.slice(1, -1).replace(/\\.|"/g, (found) => ({ "\\'": "'", '"': '\\"' })[found] ?? found)}"`
  }

  property(name: string, code: Fragment): Fragment {
    const key = property(name, '').replace(quote(name), () => this.quote(name))
    return () => key + code()
  }

  lineStart(offset: number): number {
    return offset === 0 ? 0 : this.text.lastIndexOf('\n', offset - 1) + 1
  }

  indentationAt(offset: number): string {
    return /^[ \t]*/.exec(this.text.slice(this.lineStart(offset), offset))![0]
  }

  /** Replaces an earlier edit of the same stretch. */
  put(start: number, end: number, text: Fragment): void {
    this.edits.set(`${start} ${end}`, { start, end, text })
  }

  replace(node: ts.Node, code: Fragment): void {
    const start = node.getStart()
    // A shorthand property and a method each have to become a name and a value.
    const name = ts.isShorthandPropertyAssignment(node.parent) ? node : ts.isMethodDeclaration(node) && node.name
    const key = name ? `${name.getText()}: ` : ''
    this.put(start, node.end, () => key + indented(code(), this.indentationAt(start)))
  }

  /** A stretch as it is after the edits in it. */
  render(start: number, end: number, counts: (edit: Edit) => boolean = () => true): string {
    const inside = [...this.edits.values()].filter((edit) => edit.start >= start && edit.end <= end && counts(edit))
    const length = (edit: Edit): number => edit.end - edit.start || this.text.length + 1
    let [text, at] = ['', start]
    for (const edit of inside.sort((a, b) => a.start - b.start || length(b) - length(a))) {
      if (edit.start < at) continue
      text += this.text.slice(at, edit.start) + edit.text()
      at = edit.end
    }
    return text + this.text.slice(at, end)
  }

  /** A node's code for use in another place, whatever has been put in its own. */
  lift(node: ts.Node): Fragment {
    const [start, { end }] = [node.getStart(), node]
    const isInner = (edit: Edit): boolean => edit.start > start || edit.end < end
    return () => this.render(start, end, isInner).replaceAll(`\n${this.indentationAt(start)}`, '\n')
  }

  get result(): string {
    return this.render(0, this.text.length).replaceAll(LITERAL_BREAK, '\n')
  }
}
