import ts from 'typescript'
import { TeeterError } from '../../runtime/errors/teeter-error'
import { CompileError } from '../compile/compile-error'
import { linesOf, offsetAt, positionAt } from '../compile/positions'
import { decodeSource } from '../compile/source-text'
import { transpile } from '../compile/transpile'
import type { Session } from '../prompt/session'
import { codeEndOf, continues } from '../replay/statements'
import { shortPath } from '../report/output'
import { SourceFiles } from '../scripts/source-files'
import type { Place, Point } from './protocol'
import type { Reply } from './reply'

interface Span {
  readonly start: number
  readonly end: number
}

/** The top-level statements of any text, however wrong. */
function statementsOf(source: string, file: string): Span[] {
  const { statements } = ts.createSourceFile(file, source, ts.ScriptTarget.Latest, true)
  const spans: Span[] = []
  statements.forEach((node, index) => {
    if (ts.isEmptyStatement(node)) return
    const before = statements[index - 1]
    const isOverload = before && ts.isFunctionDeclaration(before) && !before.body && continues(before, node)
    spans.push({ start: isOverload ? spans.pop()!.start : node.getStart(), end: codeEndOf(node, source) })
  })
  return spans
}

/** After a syntax error, what looks like a top-level statement may be part of a function. Later ones do not matter. */
function checkSyntaxUpTo(end: number, source: string, file: string): void {
  try {
    transpile(source, file)
  } catch (error) {
    if (!(error instanceof CompileError) || error.offset <= end) throw error
  }
}

/** The top-level statement around a place. Failing that, the one before it on its line, or else the one after. */
export function statementAt(source: string, { file, line, column }: Place): Span {
  const text = linesOf(source)[line - 1]
  if (text === undefined) throw new TeeterError(`${shortPath(file)} has no line ${line}.`)
  const lineStart = offsetAt(source, { line, column: 0 })
  const offset = lineStart + Math.min(column - 1, text.length)
  const onLine = statementsOf(source, file).filter(
    ({ start, end }) => end > lineStart && start <= lineStart + text.length,
  )
  const found = onLine.findLast(({ start }) => start <= offset) ?? onLine[0]
  checkSyntaxUpTo(found?.end ?? offset, source, file)
  if (!found) throw new TeeterError(`There is no statement on line ${line} of ${shortPath(file)}.`)
  return found
}

function pointAt(source: string, offset: number): Point {
  const { line, column } = positionAt(source, offset)
  return { line, column: column + 1 }
}

/** `teeter eval --at`: enters a statement of a file in that file's scope. `text` stands in for what is on disk. */
export async function runStatement(
  at: Place,
  text: string | undefined,
  session: Session,
  reply: Reply,
): Promise<boolean> {
  const inside = session.scopes.open(at.file)
  const { file } = inside
  const bytes = text === undefined ? new SourceFiles().read(file) : Buffer.from(text)
  if (!bytes) throw new TeeterError(`There is no file ${shortPath(file)}.`)
  const source = decodeSource(bytes, file)
  const { start, end } = statementAt(source, { ...at, file })
  reply.result.range = { start: pointAt(source, start), end: pointAt(source, end) }
  const code = source.slice(start, end)
  reply.withhold(() => session.frontend.echo(code, inside.label))
  return (await session.evaluate(code, { inside, excerpt: { file, source, offset: start } })).ok
}
