import { existsSync, readFileSync } from 'node:fs'
import path from 'node:path'
import { findPackage } from '../installation'
import type { Contents } from './contents'
import { filesIn } from './folders'

interface PackageJson {
  readonly dependencies?: Record<string, string>
  readonly optionalDependencies?: Record<string, string>
  readonly peerDependencies?: Record<string, string>
  readonly peerDependenciesMeta?: Record<string, { readonly optional?: boolean }>
}

export interface PackageOptions {
  /** Chooses among the files of a package. By default all are taken that Node could use. */
  readonly choose?: (files: string[], name: string) => string[]
  /** Takes a package that is a link to a folder of the user's, which holds more than would be published. */
  readonly onLinked: (name: string, from: string) => void
  readonly onMissing: (name: string, neededBy: string) => void
}

/** No program reads these as it runs. Packages in a package are reached as its dependencies. */
const NEVER_READ =
  /^(node_modules|\.git.*|\.npmrc|\.env.*|obj\.target)$|\.([cm]?[jt]s|css)\.map$|(?<!^lib\b.*)\.d\.[cm]?ts$/

/** What `require('teeter')` goes through to reach the Teeter that is running. */
const TEETER_ENTRIES = [
  'package.json',
  ...['index', 'kit', 'testing'].flatMap((name) => [`bin/${name}.js`, `bin/${name}.names.js`, `dist/${name}.names.js`]),
  ...['launch', 'built'].map((name) => `repl/setup/bootstrap/${name}.js`),
]

export function packageNameOf(specifier: string): string {
  return /^(@[^/]+\/)?[^/]*/.exec(specifier)![0]
}

export function isInstalled(file: string): boolean {
  return file.split(path.sep).includes('node_modules')
}

export function addTeeterEntries(contents: Contents, root: string): void {
  for (const file of TEETER_ENTRIES.map((entry) => path.join(root, entry))) if (existsSync(file)) contents.copy(file)
}

/** Each dependency's name, and whether the package can do without it. */
function dependenciesOf(folder: string): Map<string, boolean> {
  const manifest: PackageJson = JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8'))
  const { dependencies, optionalDependencies = {}, peerDependencies, peerDependenciesMeta } = manifest
  return new Map(
    Object.keys({ ...dependencies, ...optionalDependencies, ...peerDependencies })
      .filter((name) => !name.startsWith('@types/'))
      .map((name) => [name, name in optionalDependencies || Boolean(peerDependenciesMeta?.[name]?.optional)]),
  )
}

/** Packs npm packages with all that they declare they depend on. */
export class Packages {
  /** The name of each, by its real folder. */
  readonly added: Map<string, string> = new Map()

  constructor(
    private readonly contents: Contents,
    private readonly options: PackageOptions,
  ) {}

  /** Makes the package that code in `from` gets by this name findable, and gives its real folder. */
  locate(name: string, from: string): string | undefined {
    const found = findPackage(name, from)
    if (!found) return undefined
    const folder = this.contents.follow(found)
    this.contents.copy(path.join(folder, 'package.json'))
    return folder
  }

  /** Returns false if there is no such package. */
  add(name: string, from: string): boolean {
    const folder = this.locate(name, from)
    if (!folder || this.added.has(folder)) return folder !== undefined
    if (name === 'teeter') addTeeterEntries(this.contents, folder)
    else if (isInstalled(folder)) this.addInstalled(name, folder)
    else this.options.onLinked(name, from)
    return true
  }

  private addInstalled(name: string, folder: string): void {
    this.added.set(folder, name)
    const files = filesIn(folder, (file) => !NEVER_READ.test(path.basename(file)))
    for (const file of this.options.choose?.(files, name) ?? files) this.contents.copy(file)
    for (const [dependency, optional] of dependenciesOf(folder)) {
      if (!this.add(dependency, folder) && !optional) this.options.onMissing(dependency, name)
    }
  }
}
