import type { OxcError } from 'oxc-transform'
import { lazy } from '../../runtime/lazy'
import { type CompileError, syntaxError } from './compile-error'
import { isJavaScript, type Output, parseJavaScript, sourceTypeOf, type TranspileOptions } from './dialect'

type Oxc = typeof import('oxc-transform')

const loadOxc = lazy((): Oxc | null => {
  try {
    return require('oxc-transform')
  } catch {
    // Its binary is an optional dependency, and there is none for some platforms.
    return null
  }
})

/** Oxc neither merges namespaces nor keeps their exported variables live. */
const NAMESPACE = /\b(?:namespace|module)\s+[\p{ID_Continue}$.]+\s*\{/u

/**
 * Oxc recurses on the native stack, and some 20,000 levels end the process. This errs on the safe side,
 * since TypeScript takes whatever is turned away and at worst throws.
 */
function mightOverflow(source: string): boolean {
  if (source.length > 100_000) return true
  let depth = 0
  let operators = 0
  for (const [mark] of source.matchAll(/[()[\]{}!~+\-*=?<]|\b(?:if|for|while)\b/g)) {
    if ('([{'.includes(mark)) depth++
    else if (')]}'.includes(mark)) depth = Math.max(0, depth - 1)
    else operators++
    if (depth > 500 || operators > 8000) return true
  }
  return false
}

/** Oxc passes decorators and `accessor` fields through, and Node cannot run them. */
function leftSyntaxBehind(code: string, file: string): boolean {
  if (!/@|\baccessor\b/.test(code)) return false
  try {
    parseJavaScript(code, file)
    return false
  } catch {
    return true
  }
}

function toCompileError(errors: readonly OxcError[], file: string, source: string): CompileError {
  // Oxc counts in bytes of UTF-8.
  const bytes = Buffer.from(source)
  const offset = (byte: number): number => bytes.toString('utf8', 0, byte).length
  const [first] = errors
    .map(({ message, labels }) => {
      const [label, ...related] = labels.toSorted((a, b) => b.start - a.start)
      return { message, start: label?.start ?? 0, end: label?.end ?? 0, related }
    })
    .sort((a, b) => a.start - b.start)
  const { message, start, end, related } = first!
  const opening = related.find((label) => label.message === 'Opened here')
  const opened = opening && source.slice(0, offset(opening.start)).split('\n').length
  const text = message.replace('`EOF`', 'the end of the code') + (opened ? ` (opened on line ${opened})` : '')
  return syntaxError(text, file, source, offset(start), offset(end))
}

/** Gives nothing for code that only the TypeScript compiler can translate faithfully. */
export function transpileWithOxc(source: string, file: string, options: TranspileOptions): Output | undefined {
  const oxc = loadOxc()
  if (!oxc || mightOverflow(source)) return undefined
  const { code, map, errors, helpersUsed } = oxc.transformSync(file, source, {
    lang: isJavaScript(file) ? 'js' : 'ts',
    sourceType: sourceTypeOf(file),
    target: 'es2024',
    sourcemap: true,
    typescript: { onlyRemoveTypeImports: options.keepImports ?? false },
  })
  const fatal = errors.filter(({ severity }) => (severity as string) === 'Error')
  if (fatal.length > 0) throw toCompileError(fatal, file, source)
  const faithful = Object.keys(helpersUsed).length === 0 && !NAMESPACE.test(source) && !leftSyntaxBehind(code, file)
  return faithful ? { code, mappings: map?.mappings ?? '' } : undefined
}
