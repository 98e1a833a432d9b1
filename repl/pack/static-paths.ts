import path from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import type { AnyNode, CallExpression, MemberExpression, NewExpression, Program } from 'acorn'
import { full } from 'acorn-walk'
import { declaredNames } from '../compile/syntax'

/** Stands for the part of a string that is known only when the program runs. */
export const UNKNOWN = '*'
/** Conditions multiply the strings that an expression can give. */
const MOST_ALTERNATIVES = 32

/** A string that an expression may give. */
export interface Value {
  readonly text: string
  /** Whether it starts with the place of the module, as `join(__dirname, 'a')` does. */
  readonly anchored: boolean
}

const ANYTHING: readonly Value[] = [{ text: UNKNOWN, anchored: false }]

export function asPath(text: string): string {
  return text.startsWith('file:') ? fileURLToPath(text) : text
}

function resolvePath(...parts: string[]): string {
  // Without an absolute part the result depends on the current folder.
  return parts.some((part) => path.isAbsolute(part)) ? path.resolve(...parts) : path.join(...parts)
}

/** The functions that paths are made with, by name. */
const FUNCTIONS: Record<string, (...args: string[]) => string> = {
  join: path.join,
  resolve: resolvePath,
  normalize: path.normalize,
  dirname: path.dirname,
  fileURLToPath: asPath,
  pathToFileURL: (file) => pathToFileURL(file).href,
  URL: (address, base) => new URL(address, base).href,
  String: (text) => text,
  decodeURIComponent,
}

/** Such as `path.join` or `import.meta.url`. A part that is not a plain name is empty. */
export function dottedName(node: AnyNode): string {
  if (node.type === 'Identifier') return node.name
  if (node.type === 'MetaProperty') return `${node.meta.name}.${node.property.name}`
  if (node.type !== 'MemberExpression' || node.computed) return ''
  return `${dottedName(node.object)}.${dottedName(node.property)}`
}

export function calleeName({ callee }: CallExpression | NewExpression): string {
  return dottedName(callee).split('.').at(-1)!
}

function combinations(lists: ReadonlyArray<readonly Value[]>): Value[][] {
  if (lists.reduce((count, list) => count * list.length, 1) > MOST_ALTERNATIVES)
    return combinations(lists.map((list) => (list.length > 1 ? ANYTHING : list)))
  return lists.reduce<Value[][]>((rows, list) => rows.flatMap((row) => list.map((value) => [...row, value])), [[]])
}

/** The constants whose name nothing else in the module has, so that scopes do not matter. */
function constantsIn(program: Program): Map<string, AnyNode> {
  const constants = new Map<string, AnyNode>()
  const names: string[] = []
  full(program, (node) => {
    if ('params' in node) names.push(...node.params.flatMap(declaredNames))
    if (node.type === 'CatchClause') names.push(...declaredNames(node.param ?? null))
    if (node.type !== 'VariableDeclaration') return
    names.push(...declaredNames(node))
    for (const { id, init } of node.kind === 'const' ? node.declarations : [])
      if (id.type === 'Identifier' && init) constants.set(id.name, init)
  })
  const seen = new Set<string>()
  for (const name of names) if (seen.size === seen.add(name).size) constants.delete(name)
  return constants
}

/** Works out, without running it, which strings the expressions of one module give. */
export class PathEvaluator {
  readonly constants: ReadonlyMap<string, AnyNode>
  /** The expressions that were found to be only a part of a longer string. */
  readonly parts: Set<AnyNode> = new Set()
  private readonly known = new Map<AnyNode, readonly Value[]>()
  private readonly anchors: ReadonlyMap<string, string>

  constructor(program: Program, file: string) {
    this.constants = constantsIn(program)
    const folder = path.dirname(file)
    this.anchors = new Map([
      ...['__dirname', 'import.meta.dirname', 'import.meta'].map((name) => [name, folder] as const),
      ...['__filename', 'import.meta.filename'].map((name) => [name, file] as const),
      ['import.meta.url', pathToFileURL(file).href],
    ])
  }

  valuesOf(node: AnyNode): readonly Value[] {
    if (!this.known.has(node)) {
      // A constant may be defined by itself.
      this.known.set(node, ANYTHING)
      this.known.set(node, this.evaluate(node))
    }
    return this.known.get(node)!
  }

  private part(node: AnyNode): readonly Value[] {
    this.parts.add(node)
    return this.valuesOf(node)
  }

  private evaluate(node: AnyNode): readonly Value[] {
    switch (node.type) {
      case 'Literal':
        return typeof node.value === 'string' ? [{ text: node.value, anchored: false }] : ANYTHING
      case 'TemplateElement':
        return [{ text: node.value.cooked ?? UNKNOWN, anchored: false }]
      case 'TemplateLiteral': {
        const texts = node.quasis.filter(({ value }) => value.raw !== '')
        return this.concatenation([...texts, ...node.expressions].sort((a, b) => a.start - b.start))
      }
      case 'BinaryExpression':
        return node.operator === '+' ? this.concatenation([node.left, node.right]) : ANYTHING
      case 'ConditionalExpression':
        return [...this.part(node.consequent), ...this.part(node.alternate)]
      case 'LogicalExpression':
        return [...this.part(node.left), ...this.part(node.right)]
      case 'Identifier':
        return this.constants.has(node.name) ? this.valuesOf(this.constants.get(node.name)!) : this.anchor(node)
      case 'MetaProperty':
        return this.anchor(node)
      case 'MemberExpression':
        return this.member(node)
      case 'CallExpression':
      case 'NewExpression':
        return this.call(node)
      default:
        return ANYTHING
    }
  }

  private anchor(node: AnyNode): readonly Value[] {
    const text = this.anchors.get(dottedName(node))
    return text ? [{ text, anchored: true }] : ANYTHING
  }

  private member(node: MemberExpression): readonly Value[] {
    const name = dottedName(node)
    if (/\.(href|pathname)$/.test(name)) return this.part(node.object)
    if (node.object.type === 'MetaProperty') this.parts.add(node.object)
    return name === 'path.sep' ? [{ text: path.sep, anchored: false }] : this.anchor(node)
  }

  private concatenation(nodes: readonly AnyNode[]): readonly Value[] {
    // A path in the middle of a text, as in a command line, is still a path of its own.
    for (const [index, node] of nodes.entries())
      if (index === 0 || !this.valuesOf(node).some(({ anchored }) => anchored)) this.parts.add(node)
    return combinations(nodes.map((node) => this.valuesOf(node))).map((row) => ({
      text: row.map(({ text }) => text).join(''),
      anchored: row[0]?.anchored ?? false,
    }))
  }

  private call(node: CallExpression | NewExpression): readonly Value[] {
    const name = calleeName(node)
    const args = node.arguments
    if (dottedName(node.callee) === 'import.meta.resolve' && args[0]) {
      const base = [{ text: this.anchors.get('import.meta.url')!, anchored: true }]
      const relative = this.part(args[0]).filter(({ text }) => text.startsWith('.'))
      return relative.length > 0 ? this.apply(FUNCTIONS.URL!, [relative, base]) : ANYTHING
    }
    if (!Object.hasOwn(FUNCTIONS, name) || dottedName(node.callee) === 'require.resolve') return ANYTHING
    return this.apply(
      FUNCTIONS[name]!,
      args.map((arg) => this.part(arg)),
    )
  }

  private apply(make: (...args: string[]) => string, args: ReadonlyArray<readonly Value[]>): readonly Value[] {
    return combinations(args).flatMap((row) => {
      try {
        return { text: String(make(...row.map(({ text }) => text))), anchored: row.some(({ anchored }) => anchored) }
      } catch {
        // It is another function of the same name.
        return ANYTHING
      }
    })
  }
}
