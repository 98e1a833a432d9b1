import { dirname, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { compileFunction } from 'node:vm'
import { didYouMean } from '../../../runtime/errors/suggest'
import { TeeterError } from '../../../runtime/errors/teeter-error'
import { currentScope } from '../../../runtime/journal/scope'
import { claimCode } from '../../compile/code-registry'
import { LOADER } from '../../compile/module-code'
import { ModuleGraph } from '../../scripts/modules'
import { type CompiledEntry, type EntryImport, VARIABLES } from './compile-entry'
import { namesIn } from './tokens'
import type { Variables } from './variables'

const OUTER = '$$outer'

/** Asked each time, so that an entry in a script's scope does not keep the run that it started in alive. */
interface Modules {
  readonly graph: ModuleGraph
}

function loaderFor(modules: Modules, filename: string, variables: Variables): object {
  const directory = dirname(filename)
  return Object.assign((specifier: unknown) => modules.graph.import(String(specifier), directory), {
    copy: variables.copy.bind(variables),
    named: (declared: object, value: string): object => Object.defineProperty(declared, 'name', { value }),
    meta: {
      url: pathToFileURL(filename).href,
      filename,
      dirname: directory,
      resolve: (specifier: string) => modules.graph.resolveUrl(specifier, directory),
    },
  })
}

function bindImport(
  { specifier, names }: EntryImport,
  namespace: Record<string, unknown>,
  code: string,
  variables: Variables,
): void {
  for (const { name, as } of names) {
    if (name === '*') variables.defineImport(as, () => namespace)
    else if (name in namespace) variables.defineImport(as, () => namespace[name])
    // A type is imported like a value, but is not there at run time.
    else if (!/^[A-Z][a-z]/.test(name) || namesIn(code).has(as)) {
      throw new TeeterError(`'${specifier}' has no export named '${name}'.${didYouMean(name, Object.keys(namespace))}`)
    }
  }
}

function enumsIn(source: string): string[] {
  return Array.from(source.matchAll(/\benum\s+([\p{ID_Continue}$]+)/gu), ([, name]) => name!)
}

function bodyOf({ code, copyable, declared }: CompiledEntry, variables: Variables): string {
  const copies = [...copyable]
    .filter((name) => (declared.has(name) ? variables.canCopyOnceDeclared(name) : variables.canCopy(name)))
    .map((name) => `let ${name}; ${LOADER}.copy('${name}', ($$value) => { ${name} = $$value });`)
  return `${variables.outer ? `with (${OUTER}) ` : ''}with (${VARIABLES}) { ${copies.join(' ')} return (${code}) }`
}

/**
 * Runs an entry in the current scope. Its value, if it has one, comes in an array. By default it has a graph of its
 * own, so that importing a local file again reads it again.
 */
export async function runEntry(
  entry: CompiledEntry,
  variables: Variables,
  file: string = resolve('prompt'),
  modules: Modules = { graph: new ModuleGraph() },
): Promise<[unknown] | undefined> {
  const directory = dirname(file)
  for (const request of entry.imports) {
    bindImport(request, await modules.graph.import(request.specifier, directory), entry.code, variables)
  }
  for (const name of entry.assigned) {
    if (!variables.isDeclared(name) && !(name in globalThis)) variables.expect(name, false)
  }
  for (const [name, kind] of entry.declared) {
    variables.expect(name, kind === 'const')
    // A `var` can be read before it is set. An enum compiles to one, and would add to its former members.
    const startsBlank = kind === 'var' && (!variables.isDeclared(name) || enumsIn(entry.standard).includes(name))
    if (startsBlank) variables.object[name] = undefined
  }
  claimCode(entry.filename, entry.code, currentScope())
  const body = compileFunction(bodyOf(entry, variables), [VARIABLES, OUTER, LOADER, 'require'], {
    filename: entry.filename,
  })
  const require = entry.code.includes('require') && modules.graph.requireFrom(directory)
  // Called from here, because a call in the entry's code would appear in errors as one of the user's lines.
  return body(variables.object, variables.outer?.object, loaderFor(modules, file, variables), require)()
}
