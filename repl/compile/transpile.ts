import type { Output, TranspileOptions } from './dialect'
import { type PositionMap, positionMap } from './positions'
import { transpileWithOxc } from './with-oxc'
import { transpileWithTypeScript } from './with-typescript'

export interface Transpiled extends Output {
  readonly originalPosition: PositionMap
}

/**
 * Turns TypeScript into JavaScript, or throws a `CompileError`. It ignores tsconfig.json. Oxc takes a fraction of a
 * millisecond; the little that it cannot do goes to the TypeScript compiler.
 */
export function transpile(source: string, file: string, options: TranspileOptions = {}): Transpiled {
  const output = transpileWithOxc(source, file, options) ?? transpileWithTypeScript(source, file, options)
  return { ...output, originalPosition: positionMap(output.mappings) }
}
