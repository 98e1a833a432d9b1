import ts from 'typescript'
import { CompileError } from '../compile/compile-error'
import { transpile } from '../compile/transpile'
import type { Step } from '../transcript/transcript'
import { Sources } from './source/sources'
import { findAll, isInside, isVariableUse } from './source/syntax'
import { leave } from './unkeepable'

type FunctionNode = ts.ArrowFunction | ts.FunctionExpression | ts.FunctionDeclaration | ts.MethodDeclaration

export interface TypedFunction {
  /** As an expression. */
  readonly source: string
  /** The variables that it takes from outside its entry. */
  readonly names: readonly string[]
}

function isFunction(node: ts.Node): node is FunctionNode {
  return [ts.isArrowFunction, ts.isFunctionExpression, ts.isFunctionDeclaration, ts.isMethodDeclaration].some((is) =>
    is(node),
  )
}

export function parse(code: string): ts.SourceFile {
  return ts.createSourceFile('entry.ts', code, ts.ScriptTarget.Latest, true)
}

/** The outermost function in a piece of code. */
export function functionIn(code: string): FunctionNode | undefined {
  return findAll(parse(code), isFunction)[0]
}

/** A function as JavaScript, in the compiler's own layout, so that it equals the text of the function that runs. */
function compiled(source: string): string | undefined {
  for (const expression of [`(${source})`, `({ ${source} })`]) {
    try {
      return transpile(expression, 'entry.ts').code
    } catch (error) {
      if (!(error instanceof CompileError)) throw error
    }
  }
  return undefined
}

function asExpression(node: FunctionNode): string {
  const { text } = node.getSourceFile()
  const indentation = /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', node.getStart()) + 1))![0]
  if (!ts.isMethodDeclaration(node)) return indentation + node.getText().replace(/^export\s+(default\s+)?/, '')
  const head = `${node.modifiers?.length ? 'async ' : ''}function${node.asteriskToken ? '*' : ''} `
  return indentation + head + text.slice(node.name.end, node.end)
}

function freeNamesOf(found: FunctionNode): string[] {
  const sources = new Sources([{ file: '/entry.ts', source: found.getSourceFile().text }])
  const node = sources.all(isFunction).find(({ pos, end }) => pos === found.pos && end === found.end)!
  if (
    ts.isArrowFunction(node) &&
    /\b(this|arguments)\b/.test(node.getText()) &&
    ts.findAncestor(node.parent, ts.isFunctionLike)
  )
    leave('its function depends on the function that it was made in')
  return findAll(node, isVariableUse).flatMap((name) => {
    const declaration = sources.declarationOf(name)
    if (!declaration) return name.text === 'arguments' ? [] : name.text
    return isInside(declaration, node) ? [] : leave(`its function uses the prompt's variable '${name.text}'`)
  })
}

/** Finds functions in the entries, since a function's own text has lost its types and does not show what it captured. */
export class TypedFunctions {
  private index: Map<string | undefined, FunctionNode[]> | undefined

  constructor(private readonly steps: readonly Step[]) {}

  find(fn: object): TypedFunction {
    // The prompt renames a declared function.
    const key = compiled(String(fn).replace(/^([^(]*)\$\$\(/, '$1('))
    const found = (key && this.all().get(key)) || leave('its function was not typed at the prompt')
    return { source: asExpression(found.at(-1)!), names: [...new Set(found.flatMap(freeNamesOf))] }
  }

  private all(): Map<string | undefined, FunctionNode[]> {
    if (this.index) return this.index
    this.index = new Map()
    for (const node of this.steps.flatMap((step) => ('entry' in step ? findAll(parse(step.entry), isFunction) : []))) {
      const key = compiled(ts.isMethodDeclaration(node) ? node.getText() : asExpression(node))
      this.index.set(key, [...(this.index.get(key) ?? []), node])
    }
    return this.index
  }
}
