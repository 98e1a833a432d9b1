// Checks that imports point one way, repl → widgets → runtime, and downwards within the runtime, with no cycles;
// that widgets use only the kit; and that SDL stays behind its host.
import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join, posix } from 'node:path'
import ts from 'typescript'

const LAYERS = ['runtime', 'widgets', 'repl']
/** The folders of `runtime/`, from the bottom up. Its loose files, such as `geometry.ts`, lie under them all. */
const RUNTIME_ORDER = [
  ...['errors', 'journal', 'storage', 'theme', 'options', 'locale', 'tables', 'host', 'paint', 'state'],
  ...['widget', 'binding', 'render', 'kinds', 'window', 'accessibility', 'selectors', 'style', 'reload'],
  ...['verbs', 'testing', 'kit', 'index.ts'],
]
/** A widget holds the window that it is in, so it names that type. */
const UPWARD_TYPE = ['runtime/widget/widget.ts', 'runtime/window/surface.ts']
const SDL_HOST = 'runtime/host/sdl/'

interface Import {
  /** A source file's path from the root, or a package's name. */
  readonly target: string
  readonly typeOnly: boolean
}

/** Takes each source file's text by its path from the root. */
export function importFaults(sources: ReadonlyMap<string, string>): string[] {
  const graph = new Map([...sources].map(([path, text]) => [path, importsOf(path, text, sources)]))
  const misplaced = [...graph].flatMap(([path, imports]) =>
    imports.flatMap(({ target, typeOnly }) => {
      const rule = brokenRule(path, target) ?? brokenOrder(path, target, typeOnly)
      return rule ? [`${path} imports ${target}: ${rule}`] : []
    }),
  )
  return [...misplaced, ...cycles(graph).map((cycle) => `a cycle: ${cycle.join(' → ')}`)]
}

function brokenRule(path: string, target: string): string | undefined {
  const layerOf = (file: string): number => LAYERS.indexOf(file.split('/')[0]!)
  if (layerOf(target) > layerOf(path)) return 'imports point repl → widgets → runtime'
  if (/^teeter(\/|$)/.test(target)) return 'the source imports its own files by path'
  if (/^(test|tools|bench|scripts|bin)\//.test(target)) return 'the source imports only the source'
  if (path.startsWith(SDL_HOST)) return undefined
  if (target.startsWith('@kmamal/sdl')) return 'only the SDL host uses SDL'
  // Set-up has to know where the addon is kept.
  const allowed =
    path === 'runtime/host/choose.ts' || (path.startsWith('repl/setup/') && target === `${SDL_HOST}addon.ts`)
  return target.startsWith(SDL_HOST) && !allowed ? 'the SDL host is reached through runtime/host/choose.ts' : undefined
}

function brokenOrder(path: string, target: string, typeOnly: boolean): string | undefined {
  if (!target.startsWith('runtime/')) return undefined
  if (path.startsWith('widgets/') && !target.startsWith('runtime/kit/')) {
    const republishes = path === 'widgets/index.ts' && target === 'runtime/index.ts'
    return republishes ? undefined : 'widgets reach the runtime through runtime/kit'
  }
  if (!path.startsWith('runtime/') || (typeOnly && path === UPWARD_TYPE[0] && target === UPWARD_TYPE[1]))
    return undefined
  const [from, to] = [path, target].map((file) => file.split('/')[1]!) as [string, string]
  if (!from.includes('.') && !RUNTIME_ORDER.includes(from))
    return `${from} has no place in the order of the runtime's folders`
  return RUNTIME_ORDER.indexOf(to) > RUNTIME_ORDER.indexOf(from) ? `${to} stands above ${from}` : undefined
}

function importsOf(path: string, text: string, sources: ReadonlyMap<string, string>): Import[] {
  const imports: Import[] = []
  const add = (specifier: ts.Node | undefined, typeOnly: boolean): void => {
    if (!specifier || !ts.isStringLiteralLike(specifier)) return
    const base = specifier.text.startsWith('.') ? posix.join(posix.dirname(path), specifier.text) : undefined
    const file = base && [`${base}.ts`, `${base}.js`, `${base}/index.ts`].find((candidate) => sources.has(candidate))
    imports.push({ target: file ?? base ?? specifier.text, typeOnly })
  }
  const visit = (node: ts.Node): void => {
    if (ts.isImportDeclaration(node)) add(node.moduleSpecifier, node.importClause?.isTypeOnly ?? false)
    else if (ts.isExportDeclaration(node)) add(node.moduleSpecifier, node.isTypeOnly)
    else if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument)) add(node.argument.literal, true)
    else if (ts.isCallExpression(node) && ['require', 'import'].includes(node.expression.getText(source))) {
      add(node.arguments[0], false)
    }
    ts.forEachChild(node, visit)
  }
  const source = ts.createSourceFile(path, text, ts.ScriptTarget.Latest)
  visit(source)
  return imports
}

/** Types may refer to each other: they are gone before anything runs. */
function cycles(graph: ReadonlyMap<string, readonly Import[]>): string[][] {
  const found: string[][] = []
  const finished = new Set<string>()
  const visit = (path: string, trail: readonly string[]): void => {
    if (trail.includes(path)) found.push([...trail.slice(trail.indexOf(path)), path])
    if (trail.includes(path) || finished.has(path)) return
    for (const { target, typeOnly } of graph.get(path) ?? []) if (!typeOnly) visit(target, [...trail, path])
    finished.add(path)
  }
  for (const path of graph.keys()) visit(path, [])
  return found
}

if (require.main === module) {
  const root = dirname(__dirname)
  const paths = LAYERS.flatMap((layer) =>
    readdirSync(join(root, layer), { recursive: true, encoding: 'utf8' })
      .filter((name) => /\.[jt]s$/.test(name))
      .map((name) => `${layer}/${name.replaceAll('\\', '/')}`),
  )
  const faults = importFaults(new Map(paths.map((path) => [path, readFileSync(join(root, path), 'utf8')])))
  console.log(faults.join('\n') || `The imports of ${paths.length} files point the right way.`)
  process.exitCode = faults.length > 0 ? 1 : 0
}
