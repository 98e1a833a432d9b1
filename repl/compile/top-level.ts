import type { AnyNode, Program, VariableDeclaration } from 'acorn'
import type { CodeEditor } from './code-editor'
import { declaredNames } from './syntax'

/** A name that a file declares at its top level. */
export interface TopLevelName {
  readonly name: string
  /** A `definition` is a `const` function or class. It cannot be assigned to, but declaring it again replaces it. */
  readonly kind: 'import' | 'constant' | 'definition' | 'variable'
  /** The file never changes it after declaring it. */
  readonly steady: boolean
}

const LOOP = /^(For|While|DoWhile)/
const FUNCTION_OR_CLASS = /Function|^Class/

function withoutExport(node: AnyNode): AnyNode {
  return 'declaration' in node && node.declaration?.type.endsWith('Declaration') ? node.declaration : node
}

/** The names that are local to a function, block, loop or `catch`. */
function localNames(node: AnyNode): string[] {
  if ('params' in node) return node.params.flatMap(declaredNames)
  if (node.type === 'BlockStatement') return node.body.flatMap(declaredNames)
  if (node.type === 'CatchClause') return declaredNames(node.param ?? null)
  const head = node.type === 'ForStatement' ? node.init : LOOP.test(node.type) && 'left' in node ? node.left : undefined
  return head?.type === 'VariableDeclaration' ? declaredNames(head) : []
}

/** How a file's code uses the top-level names. A local name that is mistaken for one of them does no harm. */
class Usage {
  /** Declared with `var`, perhaps inside a block. */
  readonly hoisted = new Set<string>()
  readonly assigned = new Set<string>()
  readonly usedByFunctions = new Set<string>()
  /** For each top-level statement, the names that its loops assign to. */
  readonly assignedByLoops = new Map<AnyNode, Set<string>>()
  /** The top-level statements that await. */
  readonly pausing = new Set<AnyNode>()

  constructor(program: Program, declared: ReadonlyMap<string, unknown>) {
    const walk: typeof import('acorn-walk') = require('acorn-walk')
    const inFunction = (path: AnyNode[]): boolean => path.some(({ type }) => FUNCTION_OR_CLASS.test(type))
    const isLocal = (name: string, path: AnyNode[]): boolean => path.some((node) => localNames(node).includes(name))
    const read = (name: string, path: AnyNode[]): void => {
      if (declared.get(name) === 'let' && inFunction(path) && !isLocal(name, path)) this.usedByFunctions.add(name)
    }
    const assign = (target: AnyNode, path: AnyNode[]): void => {
      for (const name of declaredNames(target).filter((each) => declared.has(each) && !isLocal(each, path))) {
        this.assigned.add(name)
        const statement = path[1]!
        if (inFunction(path)) this.usedByFunctions.add(name)
        else if (path.some(({ type }) => LOOP.test(type)))
          this.assignedByLoops.set(statement, (this.assignedByLoops.get(statement) ?? new Set<string>()).add(name))
      }
    }
    const pause = (path: AnyNode[]): void => void (inFunction(path) || this.pausing.add(path[1]!))
    walk.ancestor(program, {
      Identifier: ({ name }, _, path) => read(name, path),
      AssignmentExpression: ({ left }, _, path) => assign(left, path),
      UpdateExpression: ({ argument }, _, path) => assign(argument, path),
      ForInStatement: ({ left }, _, path) => assign(left, path),
      ForOfStatement: (node, _, path) => {
        assign(node.left, path)
        if (node.await) pause(path)
      },
      AwaitExpression: (_node, _, path) => pause(path),
      VariableDeclaration: (node, _, path) => {
        if (node.kind === 'var' && !inFunction(path)) for (const name of declaredNames(node)) this.hoisted.add(name)
      },
    })
  }
}

function definesCode({ kind, declarations }: VariableDeclaration): boolean {
  return kind === 'const' && declarations.every(({ init }) => init && FUNCTION_OR_CLASS.test(init.type))
}

/**
 * A variable that the prompt can reach lives on the heap, where a loop that adds to it takes ten times as long. So a
 * top-level loop works on copies of those that nothing else can see meanwhile. If it throws, the run is over.
 */
function keepLoopsFast(usage: Usage, canCopy: (name: string, loop: AnyNode) => boolean, editor: CodeEditor): void {
  for (const [loop, assigned] of usage.assignedByLoops) {
    const names = [...assigned].filter((name) => canCopy(name, loop) && !usage.usedByFunctions.has(name))
    if (names.length === 0 || usage.pausing.has(loop) || !loop.type.endsWith('Statement')) continue
    editor.insert(loop.start, `{ let $$copies = [${names}]; { let [${names}] = $$copies; `)
    editor.insert(loop.end, `; $$copies = [${names}] } [${names}] = $$copies }`)
  }
}

/**
 * Lists a file's top-level names, and edits its code so that the prompt can reach them. Constants that hold data stay
 * `const`, since V8 builds their values into the functions that use them: as `let`, a loop over a grid takes three
 * times as long.
 */
export function exposeTopLevel(program: Program, exported: ReadonlySet<string>, editor: CodeEditor): TopLevelName[] {
  const statements = program.body.map(withoutExport)
  const declarations = new Map(statements.flatMap((node) => declaredNames(node).map((name) => [name, node] as const)))
  const keywords = new Map([...declarations].map(([name, node]) => [name, 'kind' in node ? node.kind : 'function']))
  const usage = new Usage(program, keywords)
  const canCopy = (name: string, loop: AnyNode): boolean =>
    keywords.get(name) === 'let' && !exported.has(name) && declarations.get(name)!.end <= loop.start
  keepLoopsFast(usage, canCopy, editor)

  // A file that assigns to its own constant must still fail.
  const definitions = new Set(
    statements.filter(
      (node) =>
        node.type === 'VariableDeclaration' &&
        definesCode(node) &&
        !declaredNames(node).some((name) => usage.assigned.has(name)),
    ),
  )
  for (const { start } of definitions) editor.overwrite(start, start + 'const'.length, 'let')
  const declared = [...declarations].map(([name, node]): TopLevelName => {
    const isConstant = /^const$|using$/.test(keywords.get(name)!)
    const kind = definitions.has(node) ? 'definition' : isConstant ? 'constant' : 'variable'
    return { name, kind, steady: isConstant || !usage.assigned.has(name) }
  })
  const hoisted = [...usage.hoisted].map((name): TopLevelName => ({ name, kind: 'variable', steady: false }))
  return [...declared.filter(({ name }) => !usage.hoisted.has(name)), ...hoisted]
}

/** Code for two functions, which read and write the variable at an index of `names`. */
export function accessorsOf(names: readonly TopLevelName[]): string {
  const reads = names.map(({ name }, index) => `case ${index}: return ${name};`)
  const writes = names.map(({ name, kind }, index) =>
    kind === 'variable' || kind === 'definition' ? `case ${index}: return ${name} = $$value;` : '',
  )
  return `($$index) => { switch ($$index) { ${reads.join(' ')} } }, ($$index, $$value) => { switch ($$index) { ${writes.join(' ')} } }`
}
