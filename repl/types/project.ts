import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { typeFiles } from '../installation'

export type TeeterModule = keyof ReturnType<typeof typeFiles>

/** TypeScript writes every path with forward slashes, on Windows too. */
export function forwardSlashes(file: string): string {
  return file.replaceAll(path.sep, '/')
}

/** How scripts are checked, by Teeter and, after `teeter init`, by editors. It matches what the loader accepts. */
export function compilerOptions(): Record<string, unknown> {
  const nodeTypes = path.dirname(createRequire(__filename).resolve('@types/node/package.json'))
  return {
    target: 'es2023',
    lib: ['es2023', 'esnext.disposable', 'esnext.decorators'],
    module: 'preserve',
    moduleResolution: 'bundler',
    moduleDetection: 'force',
    allowImportingTsExtensions: true,
    allowJs: true,
    noEmit: true,
    strict: true,
    skipLibCheck: true,
    types: ['node'],
    typeRoots: [forwardSlashes(path.dirname(nodeTypes))],
    paths: Object.fromEntries(Object.entries(typeFiles()).map(([name, files]) => [name, files.map(forwardSlashes)])),
  }
}

function exportedNames(module: TeeterModule): string[] {
  const ts: typeof import('typescript') = require('typescript')
  const file = typeFiles()[module].find((place) => existsSync(place))!
  const { options } = ts.convertCompilerOptionsFromJson({ ...compilerOptions(), types: [] }, path.dirname(file))
  const program = ts.createProgram([file], { ...options, lib: undefined, noLib: true })
  const checker = program.getTypeChecker()
  const symbol = checker.getSymbolAtLocation(program.getSourceFile(file)!)
  return symbol ? checker.getExportsOfModule(symbol).map(({ name }) => name) : []
}

/** A declaration file that makes every export of `modules` global, values and types alike. */
export function globalDeclarations(modules: readonly TeeterModule[]): string {
  const alias = (module: TeeterModule): string => module.replace('teeter/', '')
  const members = modules.flatMap((module) =>
    exportedNames(module)
      .filter((name) => name !== 'default')
      .sort()
      .map((name) => `  export import ${name} = ${alias(module)}.${name}`),
  )
  const imports = modules.map((module) => `import * as ${alias(module)} from '${module}'`)
  return [...imports, '', 'declare global {', ...members, '}', ''].join('\n')
}
