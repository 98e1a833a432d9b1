import type { AnyNode, Program } from 'acorn'
import { fullAncestor } from 'acorn-walk'
import { declaredNames, nameOf } from '../compile/syntax'
import { calleeName, dottedName, PathEvaluator, type Value } from './static-paths'

/**
 * What a module does with a string. `static` is an import that must succeed before it can run, `read` and `write` are
 * calls of `node:fs` and the like, `start` is a worker or a child process, and `mention` is anything else.
 */
export type Use = 'static' | 'import' | 'require' | 'read' | 'write' | 'start' | 'mention'

export interface Reference extends Value {
  readonly use: Use
  /** In the module's JavaScript. */
  readonly offset: number
}

const USES: ReadonlyArray<readonly [callee: RegExp, Use]> = [
  [/^(readFile|readTextFile|readTable|createReadStream|readdir|opendir|open)(Sync)?$/, 'read'],
  [/^(writeFile|writeTextFile|writeTable|appendFile|createWriteStream|mkdir)(Sync)?$/, 'write'],
  [/^(Worker|fork)$/, 'start'],
]

function useOf(node: AnyNode, parent: AnyNode): Use {
  if (parent.type === 'ImportExpression' && parent.source === node) return 'import'
  if ((parent.type !== 'CallExpression' && parent.type !== 'NewExpression') || parent.arguments[0] !== node)
    return 'mention'
  if (/^require(\.resolve)?$/.test(dottedName(parent.callee))) return 'require'
  return USES.find(([callee]) => callee.test(calleeName(parent)))?.[1] ?? 'mention'
}

function exportedNames({ body }: Program): string[] {
  return body.flatMap((node) =>
    node.type === 'ExportNamedDeclaration'
      ? [...declaredNames(node.declaration ?? null), ...node.specifiers.map(({ local }) => nameOf(local))]
      : [],
  )
}

/** Every string in a module that may name a file or a package, in the order of the text. */
export function referencesIn(program: Program, file: string): Reference[] {
  const evaluator = new PathEvaluator(program, file)
  const exported = new Set(exportedNames(program))
  // What is done with a constant shows where it is used, unless that is in another module.
  const definitions = new Set([...evaluator.constants].flatMap(([name, init]) => (exported.has(name) ? [] : [init])))
  const found: Reference[] = []
  const sources = new Set<AnyNode>()
  for (const node of program.body) {
    if (!('source' in node && node.source)) continue
    sources.add(node.source)
    found.push({ text: nameOf(node.source), anchored: false, use: 'static', offset: node.source.start })
  }

  const nodes: Array<[node: AnyNode, parent: AnyNode]> = []
  fullAncestor(program, (node, _state, ancestors) => nodes.push([node, ancestors.at(-2) ?? program]))
  // Outermost first, since evaluating an expression shows which others are only its parts.
  for (const [node, parent] of nodes.reverse()) {
    const values = evaluator.valuesOf(node)
    if (parent.type === 'CallExpression' && dottedName(parent.callee) === 'import.meta.resolve') {
      const packages = parent.arguments[0] === node ? values.filter(({ text }) => !text.startsWith('.')) : []
      found.push(...packages.map((value) => ({ ...value, use: 'import' as const, offset: node.start })))
    }
    const isDeclared = parent.type === 'VariableDeclarator' && parent.id === node
    if (isDeclared || evaluator.parts.has(node) || definitions.has(node) || sources.has(node)) continue
    const use = useOf(node, parent)
    for (const value of values) {
      if (use !== 'mention' || value.anchored || /\.\w/.test(value.text))
        found.push({ ...value, use, offset: node.start })
    }
  }
  return found.sort((a, b) => a.offset - b.offset)
}

/** The addresses of the pictures and pages that HTML or SVG links to. */
export function linksIn(markup: string): string[] {
  const { Parser }: typeof import('htmlparser2') = require('htmlparser2')
  const links: string[] = []
  new Parser({ onattribute: (name, value) => /^(src|(xlink:)?href)$/.test(name) && links.push(value) }).end(markup)
  return links
}
