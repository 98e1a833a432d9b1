import { join } from 'node:path'
import ts from 'typescript'
import { ROOT } from '../repl/setup/bootstrap/built'

/** Reads what modules export through the compiler. Paths are from the root. Types are worked out only on demand. */
export class Exports {
  readonly checker: ts.TypeChecker
  private readonly program: ts.Program

  constructor(paths: readonly string[]) {
    const options = { module: ts.ModuleKind.Preserve, lib: ['lib.es2023.d.ts'], strict: true, types: [] }
    this.program = ts.createProgram(
      paths.map((path) => join(ROOT, path)),
      options,
    )
    this.checker = this.program.getTypeChecker()
  }

  /** By exported name, each followed through re-exports to its declaration. */
  of(path: string): Map<string, ts.Symbol> {
    const module = this.checker.getSymbolAtLocation(this.program.getSourceFile(join(ROOT, path))!)!
    return new Map(this.checker.getExportsOfModule(module).map((symbol) => [symbol.name, this.resolved(symbol)]))
  }

  resolved(symbol: ts.Symbol): ts.Symbol {
    return symbol.flags & ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol
  }
}

export function isType(symbol: ts.Symbol): boolean {
  return Boolean(symbol.flags & ts.SymbolFlags.Type)
}
