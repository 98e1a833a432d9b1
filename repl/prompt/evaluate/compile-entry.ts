import type { AnyNode, ImportDeclaration, Program, VariableDeclaration } from 'acorn'
import { simple } from 'acorn-walk'
import { CodeEditor, positionBeforeEdits } from '../../compile/code-editor'
import { registerCode } from '../../compile/code-registry'
import { LOADER } from '../../compile/module-code'
import { offsetAt, type Position, positionAt } from '../../compile/positions'
import { declaredNames, nameOf, parseTranspiled } from '../../compile/syntax'
import { translate } from './dialect'
import { NameUsage } from './name-usage'

/** The parameter through which an entry reaches the prompt's variables. */
export const VARIABLES = '$$variables'

export interface EntryImport {
  readonly specifier: string
  /** `name` is an export's, or `*` for the whole namespace. */
  readonly names: ReadonlyArray<{ readonly name: string; readonly as: string }>
}

/** Where in a file an entry was taken from, which is where its errors are reported. */
export interface Excerpt {
  readonly file: string
  readonly source: string
  readonly offset: number
}

export interface CompiledEntry {
  readonly standard: string
  /** An async function, whose first line is not in the source. It gives the entry's last value, in an array. */
  readonly code: string
  /** Names that it may get local copies of. A declaration sets both copy and variable. */
  readonly copyable: ReadonlySet<string>
  readonly filename: string
  readonly imports: readonly EntryImport[]
  readonly declared: ReadonlyMap<string, VariableDeclaration['kind']>
  /** Names that it assigns to at the top level, which declares them if nothing has. */
  readonly assigned: readonly string[]
  /** It ends in an expression that is evaluated for its value, so even `undefined` is printed. */
  readonly asks: boolean
}

export function importOf(node: ImportDeclaration): EntryImport {
  const names = node.specifiers.map((part) => {
    const whole = part.type === 'ImportDefaultSpecifier' ? 'default' : '*'
    return { name: part.type === 'ImportSpecifier' ? nameOf(part.imported) : whole, as: part.local.name }
  })
  return { specifier: nameOf(node.source), names }
}

/**
 * Turns an entry's top-level declarations into assignments to the prompt's variables. So a name can be declared
 * again, a failed initialiser leaves it as it was, and earlier functions see its latest value.
 */
class EntryRewriter {
  readonly editor: CodeEditor
  readonly imports: EntryImport[] = []
  readonly declared = new Map<string, VariableDeclaration['kind']>()
  readonly assigned: string[] = []
  readonly functions: string[] = []
  readonly copyable: Set<string>
  asks = false
  private readonly usage: NameUsage

  constructor(
    private readonly code: string,
    program: Program,
  ) {
    this.editor = new CodeEditor(code)
    this.usage = new NameUsage(program)
    this.copyable = this.usage.onlyRead()
    if (code.startsWith('#!')) this.editor.overwrite(0, 2, '//')
    const statements = program.body.flatMap((statement) => this.withoutExport(statement))
    for (const statement of statements) this.rewrite(statement)
    const last = statements.findLast(({ type }) => type !== 'EmptyStatement')
    if (last?.type === 'ExpressionStatement') this.giveValue(last.expression, last)
    const useLoader = ({ start }: AnyNode): void => this.editor.overwrite(start, start + LOADER.length, LOADER)
    simple(program, {
      ImportExpression: useLoader,
      MetaProperty: (node) => node.meta.name === 'import' && useLoader(node),
    })
  }

  /** A pasted script may export things. There is nobody to import them, so they are only declared. */
  private withoutExport(node: AnyNode): AnyNode[] {
    if (!node.type.startsWith('Export')) return [node]
    const inner = 'declaration' in node ? (node.declaration as AnyNode | null) : null
    if (inner?.type.endsWith('Declaration') && (node.type === 'ExportNamedDeclaration' || declaredNames(inner)[0])) {
      this.editor.overwrite(node.start, inner.start)
      return [inner]
    }
    if (inner) {
      this.editor.overwrite(node.start, node.start + 'export default'.length, '0,')
      this.editor.insert(node.end, ';')
    } else this.editor.overwrite(node.start, node.end)
    return []
  }

  private rewrite(node: AnyNode): void {
    if (node.type === 'ImportDeclaration') this.rewriteImport(node)
    else if (node.type === 'VariableDeclaration') this.rewriteVariables(node)
    else if (node.type === 'ClassDeclaration') {
      this.editor.insert(node.start, `${node.id!.name} = `)
      this.declare(node.id!.name, 'let', node)
      this.editor.insert(node.end, ';')
    } else if (node.type === 'FunctionDeclaration') {
      // Renamed, it is still hoisted but no longer shadows the prompt's variable.
      this.declared.set(node.id!.name, 'let')
      this.functions.push(node.id!.name)
      this.editor.insert(node.id!.end, '$$')
    } else if (node.type === 'ExpressionStatement' && node.expression.type === 'AssignmentExpression') {
      if (node.expression.operator === '=') this.assigned.push(...declaredNames(node.expression.left))
    }
  }

  private rewriteImport(node: ImportDeclaration): void {
    this.imports.push(importOf(node))
    this.editor.overwrite(node.start, node.end)
  }

  private rewriteVariables(node: VariableDeclaration): void {
    if (node.kind.endsWith('using')) return
    // After a comma, a pattern's brace cannot be taken for a block.
    this.editor.overwrite(node.start, node.start + node.kind.length, '0,')
    for (const declarator of node.declarations) {
      if (!declarator.init) this.editor.insert(declarator.end, ' = void 0')
      for (const name of declaredNames(declarator.id)) this.declare(name, node.kind, declarator)
    }
  }

  private declare(name: string, kind: VariableDeclaration['kind'], { end }: AnyNode): void {
    this.declared.set(name, kind)
    // Only the prompt's variable can tell a read before initialisation from a read of `undefined`.
    if (kind === 'var' || this.usage.isReadBefore(name, end)) this.copyable.delete(name)
    if (this.copyable.has(name)) this.editor.insert(end, `, ${VARIABLES}.${name} = ${name}`)
  }

  private giveValue(expression: AnyNode, { start, end }: AnyNode): void {
    this.asks = !/^(Call|Await)/.test(expression.type)
    // The array keeps a promise from being awaited.
    this.editor.insert(start, 'return [(')
    this.editor.insert(this.code[end - 1] === ';' ? end - 1 : end, ')]')
  }
}

/** `file` is what errors call the entry, unless it is an excerpt. */
export function compileEntry(source: string, file: string, excerpt?: Excerpt): CompiledEntry {
  const translation = translate(source, file)
  const { standard } = translation
  const rewriter = new EntryRewriter(translation.code, parseTranspiled(translation, standard, file))
  const { imports, declared, assigned, functions, copyable, asks, editor } = rewriter
  const { code: body, insertions } = editor.finish()
  const hoisted = functions.map((name) => `${VARIABLES}.${name} = ${LOADER}.named(${name}$$, '${name}');`).join(' ')
  const filename = registerCode({
    file: excerpt?.file ?? file,
    source: excerpt?.source ?? standard,
    originalPosition(line, column): Position {
      const position = positionBeforeEdits({ line: Math.max(1, line - 1), column }, insertions)
      const own = translation.originalPosition(position.line, position.column)
      return excerpt ? positionAt(excerpt.source, excerpt.offset + offsetAt(standard, own)) : own
    },
  })
  const code = `async function () { 'use strict'; ${hoisted}\n${body}\n}`
  return { standard, code, copyable, filename, imports, declared, assigned, asks }
}
