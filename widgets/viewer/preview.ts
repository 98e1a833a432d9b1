import { types } from 'node:util'
import { isDate, isWidget, word, writeDate } from '../../runtime/kit'
import { abbreviate, printable } from '../../runtime/kit/internal'
import { quote } from '../printing/literal'
import {
  attempt,
  builtIn,
  classNameOf,
  isObject,
  memberOf,
  ownValue,
  Placeholder,
  partsOf,
  type Step,
} from './reflection'

const LONGEST = 120
const PARTS_SHOWN = 5

/** A plain copy, on which no subclass has replaced a method. */
export function plainDate(date: Date): Date {
  return new Date(Date.prototype.getTime.call(date))
}

export function errorText(error: object): string {
  const [name, message] = ['name', 'message'].map((key) => memberOf(error, key))
  return `${typeof name === 'string' ? name : classNameOf(error)}${typeof message === 'string' ? `: ${message}` : ''}`
}

function placeholderText({ reason, detail }: Placeholder, depth: number): string {
  if (reason === 'threw') return word('threw', { error: preview(detail, 0) })
  if (reason === 'getter') return depth > 0 ? word('unreadGetter') : '…'
  return reason === 'pending' ? word('pendingPromise') : ''
}

/** For an object that is told in a few words, and not by its parts. */
function summaryOf(value: object): string | undefined {
  if (types.isProxy(value)) return 'Proxy'
  if (typeof value === 'function') {
    const name = ownValue(value, 'name')
    return `function ${typeof name === 'string' ? name : ''}`
  }
  if (types.isDate(value))
    return isDate(plainDate(value)) ? writeDate(plainDate(value), 'dateTime').replace(/ 00:00$/, '') : 'Invalid Date'
  if (types.isNativeError(value)) return errorText(value)
  if (types.isRegExp(value)) return `/${builtIn<string>(RegExp.prototype, 'source', value)}/`
  if (types.isArrayBuffer(value)) return `ArrayBuffer(${builtIn(ArrayBuffer.prototype, 'byteLength', value)})`
  if (types.isStringObject(value)) return preview(String.prototype.valueOf.call(value))
  if (types.isNumberObject(value)) return preview(Number.prototype.valueOf.call(value))
  if (types.isPromise(value)) return 'Promise'
  if (classNameOf(value) === 'URL') return builtIn<string>(URL.prototype, 'href', value)
  return isWidget(value) ? String(value) : undefined
}

function objectText(value: object, depth: number): string {
  const summary = summaryOf(value)
  if (summary !== undefined) return summary
  const name = classNameOf(value)
  if (depth === 0 && name === 'Object') return '{…}'
  const { kind, count, at } = partsOf(value)
  const title = kind === 'object' ? name : `${name}(${count})`
  if (depth === 0) return title
  const shown = Array.from({ length: Math.min(count, PARTS_SHOWN) }, (_, index) => {
    const part = at(index)
    return `${kind === 'list' ? '' : `${keyText(part.key)}: `}${preview(part.value, depth - 1)}`
  })
  const inside = [...shown, ...(count > PARTS_SHOWN ? ['…'] : [])].join(', ')
  return `${title === 'Object' ? '' : `${title} `}${kind === 'list' ? `[${inside}]` : `{${inside && ` ${inside} `}}`}`
}

/** Any value on one short line. Unlike Node's `inspect`, it runs none of the value's code. */
export function preview(value: unknown, depth: number = 1): string {
  if (typeof value === 'string') return quote(abbreviate(value, LONGEST))
  if (Placeholder.is(value)) return placeholderText(value, depth)
  const text = isObject(value)
    ? attempt(() => objectText(value, depth))
    : typeof value === 'bigint'
      ? `${value}n`
      : Object.is(value, -0)
        ? '-0'
        : String(value)
  return typeof text === 'string' ? printable(abbreviate(text, 2 * LONGEST)) : 'Object'
}

export function keyText(key: unknown): string {
  return typeof key === 'string' && key !== '' ? printable(abbreviate(key, LONGEST)) : preview(key, 0)
}

export function pathText(path: readonly Step[]): string {
  return path.map(keyText).join(' › ')
}
