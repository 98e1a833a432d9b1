import { readdirSync, realpathSync } from 'node:fs'
import { createRequire, isBuiltin } from 'node:module'
import path from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { didYouMean } from '../../runtime/errors/suggest'
import { TeeterError } from '../../runtime/errors/teeter-error'
import type { SourceFiles } from './source-files'

/** A local file is compiled, watched and run afresh at each reload. All else is loaded once, by Node. */
export type Target = { readonly local: true; readonly file: string } | { readonly local: false; readonly id: string }

const EXTENSIONS = ['.ts', '.mts', '.cts', '.js', '.mjs', '.cjs', '.json']

export function isSourceFile(file: string): boolean {
  return EXTENSIONS.includes(path.extname(file).toLowerCase())
}

function inPackage(file: string): boolean {
  return file.split(path.sep).includes('node_modules')
}

function candidatesFor(file: string): string[] {
  // TypeScript has people import a .ts file by the name of its output.
  if (isSourceFile(file)) return [...new Set([file, file.replace(/\.([cm]?)js$/, '.$1ts')])]
  return [file, path.join(file, 'index')].flatMap((stem) => EXTENSIONS.map((extension) => stem + extension))
}

function namesBeside(file: string): string[] {
  try {
    return readdirSync(path.dirname(file)).filter(isSourceFile)
  } catch {
    return []
  }
}

/** A sentence with a leading space that names the file that was probably meant, or nothing. */
export function suggestFile(file: string): string {
  const names = namesBeside(file)
  const stem = (name: string): string => path.parse(name).name
  return didYouMean(stem(file), names.map(stem)).replace(
    /'(.*)'/,
    (_, meant) => `'${names.find((name) => stem(name) === meant)}'`,
  )
}

function resolveFile(specifier: string, directory: string, files: SourceFiles): Target {
  const wanted = specifier.startsWith('file:') ? fileURLToPath(specifier) : path.resolve(directory, specifier)
  if (wanted.endsWith('.node')) return { local: false, id: wanted }
  const found = candidatesFor(wanted).find((candidate) => files.read(candidate))
  if (found) {
    const file = realpathSync(found)
    return inPackage(path.relative(directory, file)) ? { local: false, id: file } : { local: true, file }
  }
  if (path.extname(wanted) && files.read(wanted)) {
    throw new TeeterError(
      `Cannot import '${specifier}': only ${EXTENSIONS.join(', ')} files can be. Read it with node:fs.`,
    )
  }
  throw new TeeterError(`Cannot find '${specifier}'.${suggestFile(wanted)}`)
}

function resolvePackage(specifier: string, directory: string, by: 'import' | 'require'): string {
  const parent = path.join(directory, 'script.js')
  const asRequire = (): string => createRequire(parent).resolve(specifier)
  const asImport = (): string => {
    const { moduleResolve }: typeof import('import-meta-resolve') = require('import-meta-resolve')
    return fileURLToPath(moduleResolve(specifier, pathToFileURL(parent), new Set(['node', 'import'])))
  }
  // Some packages offer only one of the two, and `import 'lodash/fp'` needs the looser rules of `require`.
  const [first, second] = by === 'import' ? [asImport, asRequire] : [asRequire, asImport]
  try {
    return first()
  } catch (error) {
    try {
      return second()
    } catch {
      const { code = '', message } = error as NodeJS.ErrnoException
      if (!code.endsWith('MODULE_NOT_FOUND')) throw new TeeterError(`Cannot import '${specifier}': ${message}`)
      const name = /^(@[^/]+\/)?[^/]*/.exec(specifier)![0]
      const remedy = `Install it with "npm install ${name}", or write './${specifier}' for a file of your own.`
      throw new TeeterError(`Cannot find the package '${specifier}' from ${directory}. ${remedy}`)
    }
  }
}

export function resolveImport(
  specifier: string,
  directory: string,
  by: 'import' | 'require',
  files: SourceFiles,
): Target {
  if (/^teeter(\/|$)/.test(specifier) || isBuiltin(specifier)) return { local: false, id: specifier }
  if (/^(\.\.?([\\/]|$)|file:)/.test(specifier) || path.isAbsolute(specifier))
    return resolveFile(specifier, directory, files)
  if (/^[a-z]+:/.test(specifier))
    throw new TeeterError(`Cannot import '${specifier}': it is no file, package or module of Node.`)
  const file = resolvePackage(specifier, directory, by)
  // A workspace's TypeScript and a package.json's `#imports` are the user's own code under another name.
  const own = !inPackage(file) && (specifier.startsWith('#') || /\.[cm]?ts$/.test(file))
  return own ? { local: true, file } : { local: false, id: file }
}
