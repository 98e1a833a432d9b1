import { compileFunction } from 'node:vm'
import type { AnyNode, ClassBody, Identifier, Literal, ModuleDeclaration, Program } from 'acorn'
import type { ClassInfo } from '../../runtime/reload/classes'
import { CodeEditor, type Insertion } from './code-editor'
import { sourceTypeOf } from './dialect'
import { type Position, positionAt } from './positions'
import { declaredNames, nameOf, parseTranspiled } from './syntax'
import { accessorsOf, exposeTopLevel, type TopLevelName } from './top-level'
import { transpile } from './transpile'

/**
 * What compiled code calls its loader. Being as long as `import`, it stands in for that word
 * in `import()` and `import.meta` without moving a column.
 */
export const LOADER = '$$load'
const DEFAULT = '$$dflt'

/** `name` is an export's, or `*` for the whole namespace. `at` is in the transpiled code. */
export interface ImportedName {
  readonly name: string
  readonly as: string
  readonly at: Position
}

export interface Request {
  readonly specifier: string
  readonly at: Position
  /** They become variables. */
  readonly imports: ImportedName[]
  readonly reexports: ImportedName[]
  /** `export * from` */
  reexportsAll: boolean
}

/** A file made ready to run. It is plain data, so that it can be cached. */
export interface ModuleCode {
  /**
   * Code that returns a generator function. Its first step hands the loader a getter for each export and a setter
   * for each import; its second runs the file. So cycles work as between ES modules, yet the code can be
   * collected after a reload, which Node's own modules cannot. The first line is not in the source.
   */
  readonly code: string
  readonly requests: readonly Request[]
  readonly hasExports: boolean
  readonly awaits: boolean
  readonly mappings: string
  readonly insertions: readonly Insertion[]
  /** If it was compiled for the prompt, its first step also hands over the means to read and write these. */
  readonly names?: readonly TopLevelName[] | undefined
}

function classInfoOf({ body }: ClassBody): ClassInfo {
  const members = body.flatMap((member) => (member.type === 'StaticBlock' || member.static ? [] : [member]))
  return {
    private: members.some(({ key }) => key.type === 'PrivateIdentifier'),
    fields: members.flatMap(({ type, key, value, computed }) =>
      type === 'PropertyDefinition' && value && !computed && key.type === 'Identifier' ? [key.name] : [],
    ),
  }
}

/** Removes the module syntax from JavaScript and records the imports and exports. Classes register with the loader. */
class ModuleRewriter {
  readonly editor: CodeEditor
  readonly requests: Request[] = []
  /** From the exported name to the variable. */
  readonly exports: Map<string, string> = new Map()
  awaits = false

  constructor(
    private readonly code: string,
    program: Program,
  ) {
    this.editor = new CodeEditor(code)
    if (code.startsWith('#!')) this.editor.overwrite(0, 2, '//')
    for (const statement of program.body) {
      if (/^(Import|Export)/.test(statement.type)) this.rewriteDeclaration(statement as ModuleDeclaration)
    }
    this.rewriteExpressions(program)
  }

  private request(source: Literal): Request {
    const at = positionAt(this.code, source.start)
    const request = { specifier: nameOf(source), at, imports: [], reexports: [], reexportsAll: false }
    this.requests.push(request)
    return request
  }

  private imported(name: string, as: Identifier | Literal, { start }: AnyNode): ImportedName {
    return { name, as: nameOf(as), at: positionAt(this.code, start) }
  }

  private rewriteDeclaration(node: ModuleDeclaration): void {
    if (node.type === 'ExportDefaultDeclaration') {
      const { declaration } = node
      const [name] = declaration.type.endsWith('Declaration') ? declaredNames(declaration) : []
      this.exports.set('default', name ?? DEFAULT)
      this.editor.overwrite(node.start, node.start + 'export default'.length, name ? '' : `const ${DEFAULT} =`)
      this.editor.insert(node.end, ';')
      return
    }
    if (node.type === 'ExportNamedDeclaration' && node.declaration) {
      for (const name of declaredNames(node.declaration)) this.exports.set(name, name)
      this.editor.overwrite(node.start, node.start + 'export'.length)
      return
    }
    this.editor.overwrite(node.start, node.end)
    if (node.type === 'ImportDeclaration') {
      const { imports } = this.request(node.source)
      for (const part of node.specifiers) {
        const whole = part.type === 'ImportDefaultSpecifier' ? 'default' : '*'
        imports.push(this.imported(part.type === 'ImportSpecifier' ? nameOf(part.imported) : whole, part.local, part))
      }
    } else if (node.type === 'ExportAllDeclaration') {
      const request = this.request(node.source)
      if (node.exported) request.reexports.push(this.imported('*', node.exported, node))
      else request.reexportsAll = true
    } else if (node.source) {
      const { reexports } = this.request(node.source)
      for (const part of node.specifiers) reexports.push(this.imported(nameOf(part.local), part.exported, part))
    } else {
      for (const part of node.specifiers) this.exports.set(nameOf(part.exported), nameOf(part.local))
    }
  }

  private rewriteExpressions(program: Program): void {
    const walk: typeof import('acorn-walk') = require('acorn-walk')
    const exported = new Set(this.exports.values())
    // Importers hold copies, which this refreshes. An extra refresh is harmless, so shadowing is not analysed.
    const announce = (node: AnyNode, target: AnyNode): void => {
      if (!declaredNames(target).some((name) => exported.has(name))) return
      this.editor.insert(node.start, `${LOADER}.changed(`)
      this.editor.insert(node.end, ')')
    }
    const noteAwait = (ancestors: AnyNode[]): void => {
      this.awaits ||= !ancestors.some(({ type }) => type.includes('Function'))
    }
    const useLoader = ({ start }: AnyNode): void => this.editor.overwrite(start, start + LOADER.length, LOADER)
    walk.ancestor(program, {
      AssignmentExpression: (node) => announce(node, node.left),
      UpdateExpression: (node) => announce(node, node.argument),
      AwaitExpression: (_node, _state, ancestors) => noteAwait(ancestors),
      ForOfStatement: (node, _state, ancestors) => node.await && noteAwait(ancestors),
      ClassBody: (node) =>
        this.editor.insert(node.start + 1, `static { ${LOADER}.class(this, ${JSON.stringify(classInfoOf(node))}) }`),
      ImportExpression: useLoader,
      MetaProperty: (node) => node.meta.name === 'import' && useLoader(node),
    })
  }
}

const LEADING_IMPORTS = /^(?:import (?:[^'"\n]* from )?"[^"\\\n]*";\n|\/\/.*\n)*/
/** Where `await` is an ordinary name, these still parse: `await (x)`, `await [x]`. */
const MAY_BE_MODULE_SYNTAX = /\b(?:import|export)\b|\bawait\b(?! [\w$])|\bawait (?:in|instanceof)\b/
const MAY_BE_CLASS = /\bclass\s+[{\p{ID_Start}_$]/u

/**
 * The leading part of the code that must be parsed to rewrite it. Acorn takes a quarter of a reload's time, and most
 * scripts have imports only at the top. V8 checks much faster that the rest is valid and has no top-level `await`.
 */
function partWithModuleSyntax(code: string): string {
  const [imports] = LEADING_IMPORTS.exec(code)!
  const rest = code.slice(imports.length)
  if (MAY_BE_MODULE_SYNTAX.test(rest) || MAY_BE_CLASS.test(rest)) return code
  try {
    compileFunction(`'use strict';${rest}`)
    return imports
  } catch {
    return code
  }
}

/** `exposed` lets the prompt reach the file's top-level variables. */
export function compileModule(source: string, file: string, exposed: boolean = false): ModuleCode {
  const transpiled = transpile(source, file)
  const parsed = exposed ? transpiled.code : partWithModuleSyntax(transpiled.code)
  const program = parseTranspiled({ ...transpiled, code: parsed }, source, file)
  const { requests, exports, awaits, editor } = new ModuleRewriter(transpiled.code, program)
  const variables = requests.flatMap(({ imports }) => imports.map(({ as }) => as))
  const imported = variables.map((name): TopLevelName => ({ name, kind: 'import', steady: false }))
  const names = exposed ? [...imported, ...exposeTopLevel(program, new Set(exports.values()), editor)] : undefined
  const { code: body, insertions } = editor.finish()
  const getters = [...exports].map(([name, variable]) => `[${JSON.stringify(name)}, () => ${variable}]`)
  const setters = variables.map((variable) => `($$value) => { ${variable} = $$value }`)
  const head = [
    `return ${awaits ? 'async ' : ''}function* () {`,
    sourceTypeOf(file) === 'module' || /^(['"])use strict\1/m.test(body) ? `'use strict';` : '',
    variables.length > 0 ? `let ${variables};` : '',
    names ? `${LOADER}.expose(${accessorsOf(names)});` : '',
    `${LOADER}.link([${getters}], [${setters}]); yield;`,
  ]
  const hasExports = exports.size > 0 || requests.some((from) => from.reexportsAll || from.reexports.length > 0)
  return {
    code: `${head.join(' ')}\n${body}\n}`,
    requests,
    hasExports,
    awaits,
    mappings: transpiled.mappings,
    insertions,
    names,
  }
}

/** Loads the compilers. A script from the cache has not needed them, and its first save would be slow. */
export function warmUpCompiler(): void {
  compileModule(
    "import { a } from 'a'; export const b: number = await a({ c: [1, `d`], e: (f) => f.g })",
    'warm-up.ts',
    true,
  )
}
