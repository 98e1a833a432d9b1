import { clearTimeout, setTimeout } from 'node:timers'
import { programScope } from '../../runtime/journal/scope'
import type { CodeMark } from '../../widgets'
import { CompileError } from '../compile/compile-error'
import { type Position, positionAt } from '../compile/positions'
import { transpile } from '../compile/transpile'
import { currentProblems, onProblemsChanged } from '../report/current-problems'
import { describeError, placeOf } from '../report/format'
import { checkTypes } from '../types/service'
import { lineMap } from './line-changes'

/** Text is checked once the typing has paused for this long. */
const PAUSE_MS = 600
const MOST_WARNINGS = 100

/** Without a line, it is in another file or has no place. */
export type Diagnostic = CodeMark | { readonly message: string; readonly line?: undefined }

/** Something wrong in the file, as its text then was. */
interface Finding extends Position {
  readonly source: string
  readonly message: string
  readonly severity?: 'warning'
}

/** The findings are of one text. Each follows its line through edits, until that line is changed. */
function marksFor(findings: readonly Finding[], source: string): CodeMark[] {
  const moved = lineMap(findings[0]?.source ?? source, source)
  return findings.flatMap(({ line, column, message, severity }) => {
    const now = moved(line)
    return now === undefined ? [] : [{ line: now, column: column + 1, message, severity: severity ?? 'error' }]
  })
}

/** What is wrong with a file: the syntax and the types of the text in its editor, and the errors of the running program. */
export class Diagnostics {
  private syntax: Finding[] = []
  private types: Finding[] = []
  private timer: NodeJS.Timeout | undefined
  private checksTypes = false
  private closed = false
  private readonly stopListening: () => void

  constructor(
    private readonly file: string,
    private readonly text: () => string,
    private readonly show: (diagnostics: readonly Diagnostic[]) => void,
  ) {
    this.stopListening = onProblemsChanged(() => this.update())
  }

  checkSoon(): void {
    clearTimeout(this.timer)
    if (!this.closed) this.timer = programScope.run(() => setTimeout(() => this.check(), PAUSE_MS).unref())
  }

  close(): void {
    this.closed = true
    clearTimeout(this.timer)
    this.stopListening()
  }

  /** As the compiler reads it. */
  private get source(): string {
    return this.text().replaceAll('\r\n', '\n')
  }

  private check(): void {
    const { file, source } = this
    this.syntax = []
    try {
      if (/\.[cm]?[jt]s$/i.test(file)) transpile(source, file)
      if (/\.[cm]?ts$/i.test(file)) void this.checkTypes(source)
    } catch (error) {
      if (!(error instanceof CompileError)) throw error
      this.syntax = [{ ...error.location, message: describeError(error).message }]
    }
    this.update()
  }

  private async checkTypes(source: string): Promise<void> {
    if (this.checksTypes) return
    this.checksTypes = true
    // The terminal has said so if types cannot be checked.
    const warnings = await checkTypes([{ file: this.file, source }]).catch(() => [])
    this.checksTypes = false
    if (this.closed) return
    this.types = warnings
      .slice(0, MOST_WARNINGS)
      .map(({ offset, message }) => ({ ...positionAt(source, offset), source, message, severity: 'warning' }))
    this.update()
    if (source !== this.source) this.checkSoon()
  }

  private update(): void {
    const { file, source } = this
    const running = currentProblems().flatMap(({ message, frames }): Diagnostic[] => {
      const frame = frames.find((one) => one.file === file)
      if (!frame) return [{ message: frames[0] ? `${placeOf(frames[0])}: ${message}` : message }]
      // A syntax error may have been mended on another line.
      return frame.source !== source && message.startsWith('SyntaxError')
        ? []
        : marksFor([{ ...frame, message }], source)
    })
    const all = [...marksFor(this.syntax, source), ...running, ...marksFor(this.types, source)]
    this.show([...new Map(all.map((one) => [`${one.line} ${one.message}`, one])).values()])
  }
}
