import { existsSync, readFileSync } from 'node:fs'
import path from 'node:path'

/** The copy of Teeter that is running. */
export interface Installation {
  readonly root: string
  readonly version: string
  /** Whether this is the TypeScript source, run through tsx, and not the build. */
  readonly fromSource: boolean
}

let found: Installation | undefined

function manifestIn(root: string): { version: string; exports: Record<string, { types: string }> } {
  return JSON.parse(readFileSync(path.join(root, 'package.json'), 'utf8'))
}

function findInstallation(): Installation {
  let root = __dirname
  while (!existsSync(path.join(root, 'package.json')) && root !== path.dirname(root)) root = path.dirname(root)
  return { root, version: manifestIn(root).version, fromSource: __filename.endsWith('.ts') }
}

export function installation(): Installation {
  found ??= findInstallation()
  return found
}

/** `folder` and those above it, nearest first. */
export function foldersFrom(folder: string): string[] {
  return folder === path.dirname(folder) ? [folder] : [folder, ...foldersFrom(path.dirname(folder))]
}

/** The folder in node_modules that code in `folder` gets a package from. It may be a link. */
export function findPackage(name: string, folder: string): string | undefined {
  return foldersFrom(folder)
    .map((above) => path.join(above, 'node_modules', name))
    .find((place) => existsSync(path.join(place, 'package.json')))
}

/** Whether a stack frame's file is Node's or Teeter's own. The example scripts count as the user's. */
export function isInternalFile(file: string): boolean {
  const { root } = installation()
  return (
    file.startsWith('node:') ||
    ['bin', 'dist', 'repl', 'runtime', 'widgets'].some((folder) => file.startsWith(path.join(root, folder, path.sep)))
  )
}

/** Where the types of Teeter's modules are, best first: a checkout has declarations only once they were asked for. */
export function typeFiles(): Record<'teeter' | 'teeter/kit' | 'teeter/testing', string[]> {
  const { root, fromSource } = installation()
  const { exports } = manifestIn(root)
  const places = (entry: string, source: string): string[] =>
    [...(fromSource ? [] : [exports[entry]!.types]), source].map((file) => path.join(root, file))
  return {
    teeter: places('.', 'widgets/index.ts'),
    'teeter/kit': places('./kit', 'widgets/kit.ts'),
    'teeter/testing': places('./testing', 'runtime/testing/index.ts'),
  }
}
