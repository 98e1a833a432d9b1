import { type Position, positionAt } from './positions'

/** Text put into a line: where it starts in the edited line, and how long it is. */
export type Insertion = readonly [line: number, column: number, length: number]

/** Edits generated code so that its source map stays valid: lines never move, and columns only by `insertions`. */
export class CodeEditor {
  private readonly edits: Array<{ start: number; end: number; text: string }> = []

  constructor(private readonly code: string) {}

  /** Writes `text` over a stretch at least as long, and blanks the rest of it. */
  overwrite(start: number, end: number, text: string = ''): void {
    this.edits.push({ start, end, text: text + this.code.slice(start + text.length, end).replace(/./g, ' ') })
  }

  insert(at: number, text: string): void {
    this.edits.push({ start: at, end: at, text })
  }

  finish(): { code: string; insertions: Insertion[] } {
    const insertions: Insertion[] = []
    let code = ''
    let copied = 0
    for (const { start, end, text } of this.edits.sort((a, b) => a.start - b.start || a.end - b.end)) {
      code += this.code.slice(copied, start)
      if (start === end) {
        const { line, column } = positionAt(code, code.length)
        insertions.push([line, column, text.length])
      }
      code += text
      copied = end
    }
    return { code: code + this.code.slice(copied), insertions }
  }
}

export function positionBeforeEdits({ line, column }: Position, insertions: readonly Insertion[]): Position {
  const earlier = insertions.filter(([inLine, start]) => inLine === line && start < column)
  return { line, column: earlier.reduce((at, [, start, length]) => at - Math.min(length, column - start), column) }
}
