import { existsSync } from 'node:fs'
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path'
import ts from 'typescript'
import { boundIn, declarationOf, parse, referencesIn } from './declarations'
import { ScriptWriter } from './script-writer'
import type { Step } from './transcript'

export interface ScriptOptions {
  /** Where the script will lie. */
  readonly directory: string
  /** Names that a script does not have. Statements that use them are left out. */
  readonly promptOnly: readonly string[]
  /** The names that each loaded script gave the prompt. */
  readonly exported?: ReadonlyMap<string, ReadonlySet<string>>
}

function quoted(text: string): string {
  return /['\\\p{Cc}]/u.test(text) ? JSON.stringify(text) : `'${text}'`
}

function specifierFor(path: string, directory: string): string {
  const route = relative(directory, path).split(sep).join('/')
  return quoted(route.startsWith('../') || isAbsolute(route) ? route : `./${route}`)
}

/** An entry's relative imports start from the folder `from`, and the script's from its own. */
function rebased(source: string, from: string, directory: string): string {
  const file = parse(source)
  const paths: ts.StringLiteralLike[] = []
  const visit = (node: ts.Node): void => {
    const { parent } = node
    const loads =
      parent &&
      (ts.isImportDeclaration(parent) ||
        (ts.isCallExpression(parent) && /^(import|require)$/.test(parent.expression.getText())))
    if (loads && ts.isStringLiteralLike(node) && /^\.\.?(\/|$)/.test(node.text)) paths.push(node)
    node.forEachChild(visit)
  }
  if (directory !== from) visit(file)
  const replace = (text: string, node: ts.StringLiteralLike): string =>
    text.slice(0, node.getStart()) + specifierFor(resolve(from, node.text), directory) + text.slice(node.end)
  return paths.reduceRight(replace, file.text)
}

/** An entry without the statements that need a `missing` name. Names that those declare become missing too. */
function usable(entry: ts.SourceFile, missing: Set<string>): string[] {
  const pieces = ['']
  for (const node of entry.statements) {
    const bound = boundIn(node)
    const kept = ![...referencesIn(node)].some((name) => missing.has(name) && !bound.has(name))
    for (const name of declarationOf(node).values) missing[kept ? 'delete' : 'add'](name)
    pieces.push(kept ? pieces.pop() + node.getFullText() : '')
  }
  const last = pieces.pop()
  return [...pieces, last ? last + entry.endOfFileToken.getFullText() : '']
}

/** A loaded script becomes an import at its place, which brings in those of its exports that the entries use. */
function sourcesOf(
  steps: readonly Step[],
  { directory, promptOnly, exported }: ScriptOptions,
): { sources: string[][]; leftOut: number } {
  const entries = steps.map((step) => ('entry' in step ? parse(step.entry) : undefined))
  const references = entries.map((file) => (file ? referencesIn(file) : new Set<string>()))
  const declared = entries.map((file) => file?.statements.flatMap((node) => declarationOf(node).values) ?? [])
  const missing = new Set(promptOnly.filter((name) => !declared.flat().includes(name)))
  let leftOut = 0
  const sources = steps.map((step, index) => {
    if ('load' in step) {
      const hidden = declared.slice(0, index).flat()
      const used = [...(exported?.get(step.load) ?? [])].filter(
        (name) => !hidden.includes(name) && references.some((names) => names.has(name)),
      )
      const exists = existsSync(step.load)
      for (const name of used) missing[exists ? 'delete' : 'add'](name)
      if (!exists) return []
      const names = used.length > 0 ? `const { ${used.join(', ')} } = ` : ''
      return [`${names}await import(${specifierFor(step.load, directory)})`]
    }
    const pieces = usable(entries[index]!, missing)
    leftOut += pieces.length - 1
    const from = step.file ? dirname(step.file) : process.cwd()
    return pieces.filter((piece) => piece.trim()).map((piece) => rebased(piece, from, directory))
  })
  return { sources, leftOut }
}

/** Where entries use `_` for the last value, each has to leave its value there. */
function keepingLastValue(entries: readonly ts.SourceFile[]): readonly ts.SourceFile[] {
  const declares = entries.some(({ statements }) => statements.some((node) => declarationOf(node).values.includes('_')))
  if (declares || !entries.some((entry) => referencesIn(entry, false).has('_'))) return entries
  const keep = (entry: ts.SourceFile): ts.SourceFile => {
    const last = entry.statements.at(-1)
    if (!last || !ts.isExpressionStatement(last) || declarationOf(last).assigned.length > 0) return entry
    const { expression } = last
    return parse(
      `${entry.text.slice(0, expression.getStart())}_ = (${expression.getText()}) ?? _${entry.text.slice(expression.end)}`,
    )
  }
  return [parse('let _: any'), ...entries.map(keep)]
}

interface SavedScript {
  readonly script: string
  /** How many of the steps it holds, whole or in part. */
  readonly count: number
  /** How many statements it lacks. */
  readonly leftOut: number
}

/** A script that does what the steps did. */
export function scriptOf(steps: readonly Step[], options: ScriptOptions): SavedScript {
  const { sources, leftOut } = sourcesOf(steps, options)
  const script = new ScriptWriter(keepingLastValue(sources.flat().map(parse))).write()
  return { script, count: sources.filter((pieces) => pieces.length > 0).length, leftOut }
}
