import ts from 'typescript'
import { transpile } from '../compile/transpile'
import { isComment, namesIn, tokenize } from '../prompt/evaluate/tokens'

/** What one step of a replay runs. */
export interface Statement {
  readonly code: string
  /** Counts from 1. */
  readonly line: number
  /** The comments above it, without their markers. */
  readonly narration: string
  /** Functions that it needs and that the script declares further down. */
  readonly hoisted: readonly string[]
}

export interface ReplayScript {
  readonly statements: readonly Statement[]
  /** The comments after the last statement. */
  readonly epilogue: string
}

interface Piece {
  readonly node: ts.Statement
  code: string
  readonly line: number
  narration: string
}

const FOR_TOOLS = /^\s*(@ts-|biome-ignore|eslint-|prettier-ignore|\/\s*<reference)/

function narrationIn(trivia: string): string {
  const parts = [...tokenize(trivia.replace(/^#!.*/, ''))].map((token) => {
    if (!isComment(token)) return token.type === 'LineTerminatorSequence' ? '\n' : ''
    if (token.type === 'SingleLineComment') return token.value.replace(/^\/\/ ?/, '')
    return token.value.replace(/^\/\*+ ?|\s*\*+\/$/g, '').replace(/^[ \t]*\* ?/gm, '')
  })
  const lines = parts.join('').split('\n')
  return lines
    .filter((line) => !FOR_TOOLS.test(line))
    .join('\n')
    .trim()
}

/** A statement ends before a semicolon that is there to guard the next. */
export function codeEndOf(node: ts.Statement, text: string): number {
  const last = node.getLastToken()
  const guards = last?.kind === ts.SyntaxKind.SemicolonToken && text.slice(last.pos, last.getStart()).includes('\n')
  return guards ? last.pos : node.end
}

/** With the comment on its last line. */
function endOf(node: ts.Statement, text: string): number {
  const end = codeEndOf(node, text)
  return ts.getTrailingCommentRanges(text, end)?.at(-1)?.end ?? end
}

/** The signatures of an overloaded function go with its body. */
export function continues(before: ts.Statement, node: ts.Statement): boolean {
  return ts.isFunctionDeclaration(before) && ts.isFunctionDeclaration(node) && before.name?.text === node.name?.text
}

function merge(into: Piece, { code, narration }: Piece): void {
  into.code += `\n${code}`
  into.narration = [into.narration, narration].filter(Boolean).join('\n\n')
}

/** All imports form the first step, as they run first in a script. Modules that they share then run once. */
function grouped(pieces: readonly Piece[]): Piece[] {
  const [imports, ...moreImports] = pieces.filter(({ node }) => ts.isImportDeclaration(node))
  for (const piece of moreImports) merge(imports!, piece)
  const rest: Piece[] = []
  for (const piece of pieces.filter(({ node }) => !ts.isImportDeclaration(node))) {
    const before = rest.at(-1)
    if (before && continues(before.node, piece.node)) merge(before, piece)
    else rest.push(piece)
  }
  return imports ? [imports, ...rest] : rest
}

function withHoisting(pieces: readonly Piece[]): Statement[] {
  const undeclared = new Map(
    pieces.flatMap(({ node, code }) => (ts.isFunctionDeclaration(node) && node.name ? [[node.name.text, code]] : [])),
  )
  const neededBy = (code: string): string[] =>
    [...namesIn(code)].flatMap((name) => {
      const declaration = undeclared.get(name)
      undeclared.delete(name)
      return declaration ? [declaration, ...neededBy(declaration)] : []
    })
  return pieces.map(({ node, code, line, narration }) => {
    if (ts.isFunctionDeclaration(node) && node.name) undeclared.delete(node.name.text)
    return { code, line, narration, hoisted: neededBy(code) }
  })
}

/** Cuts a script at its top-level statements, or throws the `CompileError` that running it would. */
export function parseReplayScript(text: string, path: string): ReplayScript {
  transpile(text, path)
  const file = ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true)
  let offset = 0
  const pieces = file.statements
    .filter((node) => !ts.isEmptyStatement(node))
    .map((node): Piece => {
      const start = node.getStart()
      const narration = narrationIn(text.slice(offset, start))
      offset = endOf(node, text)
      return {
        node,
        code: text.slice(start, offset),
        line: file.getLineAndCharacterOfPosition(start).line + 1,
        narration,
      }
    })
  return { statements: withHoisting(grouped(pieces)), epilogue: narrationIn(text.slice(offset)) }
}
