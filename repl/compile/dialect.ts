import type { Program } from 'acorn'

export interface TranspileOptions {
  /** Keeps unused imports, as the prompt needs. Otherwise they are taken for types and removed. */
  readonly keepImports?: boolean
}

/** JavaScript that this Node can run, but for `import`, `export` and top-level `await`, which stay as they are. */
export interface Output {
  readonly code: string
  /** The source map's `mappings`. */
  readonly mappings: string
}

export function isJavaScript(file: string): boolean {
  return /\.[cm]?js$/i.test(file)
}

/** Only a .cjs file is sloppy-mode code. All else is parsed as a module, and may use `require` as well. */
export function sourceTypeOf(file: string): 'commonjs' | 'module' {
  return /\.cjs$/i.test(file) ? 'commonjs' : 'module'
}

export function parseJavaScript(code: string, file: string): Program {
  const acorn: typeof import('acorn') = require('acorn')
  return acorn.parse(code, { ecmaVersion: 'latest', sourceType: sourceTypeOf(file) })
}
