import { isPlainObject } from '../../runtime/kit'
import { printable } from '../../runtime/kit/internal'

const LINE_WIDTH = 100

/** Code for values that have no literal, such as widgets. `undefined` if it has none. */
export type Speller = (value: object) => string | undefined

/** Thrown for a value that has no code. */
export class Unspellable extends Error {}

/** A string literal, escaped so that it is safe in a script and on a terminal. */
export function quote(text: string): string {
  const escaped = JSON.stringify(text)
    .slice(1, -1)
    .replace(/\\.|'/g, (found) => ({ '\\"': '"', "'": "\\'" })[found] ?? found)
  return `'${printable(escaped)}'`
}

export function property(name: string, code: string): string {
  if (name === '__proto__') return `[${quote(name)}]: ${code}`
  return `${/^[a-z_$][\w$]*$/i.test(name) ? name : quote(name)}: ${code}`
}

export function indent(code: string): string {
  return code.replace(/^/gm, '  ')
}

/** On one line if that fits. */
export function enclose(brackets: '[]' | '{}', pieces: readonly string[]): string {
  const line = pieces.join(', ')
  if (pieces.length === 0) return brackets
  if (line.length < LINE_WIDTH - 20 && !line.includes('\n')) return brackets === '[]' ? `[${line}]` : `{ ${line} }`
  return [brackets[0], ...pieces.map((piece) => `${indent(piece)},`), brackets[1]].join('\n')
}

/** A method's source is no expression by itself, and a built-in or bound function has none. */
function functionSource(fn: { readonly name: string }): string {
  const source = String(fn)
    .replaceAll('\t', '  ')
    .replace(/[^\n]+/g, printable)
  // Indenting would change what a template literal or a continued string says.
  if (source.endsWith('[native code] }') || (source.includes('\n') && /`|\\\n/.test(source))) throw new Unspellable()
  const isMethod = /^(async\s+)?(?!function\b|async\b)[\w$]+\s*\(/.test(source)
  return isMethod ? source.replace(/^(async\s+)?[\w$]+\s*/, '$1function ') : source
}

export function literal(value: unknown, spell: Speller = () => undefined, within: readonly object[] = []): string {
  if (typeof value === 'string') return quote(value)
  if (typeof value === 'bigint') return `${value}n`
  if (typeof value === 'symbol') throw new Unspellable()
  if (typeof value === 'function') return spell(value) ?? functionSource(value)
  if (typeof value !== 'object' || value === null) return String(value)
  if (within.includes(value)) throw new Unspellable()
  const inner = (item: unknown): string => literal(item, spell, [...within, value])
  if (Array.isArray(value)) return enclose('[]', Array.from(value, inner))
  if (isPlainObject(value))
    return enclose(
      '{}',
      Object.entries(value).map(([name, item]) => property(name, inner(item))),
    )
  if (value instanceof Date) return `new Date(${Number.isNaN(value.getTime()) ? 'NaN' : quote(value.toISOString())})`
  if (value instanceof RegExp) return `new RegExp(${quote(value.source)}, ${quote(value.flags)})`
  if (value instanceof Map || value instanceof Set)
    return `new ${value instanceof Map ? 'Map' : 'Set'}(${inner([...value])})`
  if (value instanceof Uint8Array) return `Buffer.from(${quote(Buffer.from(value).toString('base64'))}, 'base64')`
  const code = spell(value)
  if (code === undefined) throw new Unspellable()
  return code
}
