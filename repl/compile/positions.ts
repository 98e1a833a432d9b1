/** A place in a text. Lines count from 1 and columns from 0, in UTF-16 units, as in source maps. */
export interface Position {
  readonly line: number
  readonly column: number
}

/** A place in the user's code, with the text as it was when it was compiled. */
export interface SourceLocation extends Position {
  readonly file: string
  readonly source: string
}

/** Takes a position in generated code to the one that it came from. */
export type PositionMap = (line: number, column: number) => Position

const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/

export function linesOf(text: string): string[] {
  return text.split(LINE_BREAK)
}

export function positionAt(text: string, offset: number): Position {
  const lines = linesOf(text.slice(0, offset))
  return { line: lines.length, column: lines.at(-1)!.length }
}

export function offsetAt(text: string, { line, column }: Position): number {
  const breaks = [...text.matchAll(new RegExp(LINE_BREAK, 'g'))]
  const before = breaks[Math.min(line - 2, breaks.length - 1)]
  return (before ? before.index + before[0].length : 0) + column
}

/** Reads the `mappings` of a source map. They are decoded at the first lookup, which most code never needs. */
export function positionMap(mappings: string): PositionMap {
  let map: import('@jridgewell/trace-mapping').TraceMap | undefined
  return (line, column) => {
    const tracing: typeof import('@jridgewell/trace-mapping') = require('@jridgewell/trace-mapping')
    map ??= new tracing.TraceMap({ version: 3, sources: [''], names: [], mappings })
    // A line that the compiler added has no mapping, so it counts as the nearest user line above it.
    for (let at = line; at >= 1; at--) {
      for (const bias of [tracing.GREATEST_LOWER_BOUND, tracing.LEAST_UPPER_BOUND] as const) {
        const found = tracing.originalPositionFor(map, {
          line: at,
          column: at === line ? Math.max(0, column) : 0,
          bias,
        })
        if (found.line !== null) return { line: found.line, column: found.column }
      }
    }
    return { line: 1, column: 0 }
  }
}
