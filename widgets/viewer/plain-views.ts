import { types } from 'node:util'
import { config, Icon, icon, parseColor, type Widget, word } from '../../runtime/kit'
import { bitmap, printable, skia } from '../../runtime/kit/internal'
import { listbox } from '../data'
import { canvas } from '../drawing'
import { text } from '../text'
import { type Pane, paneOf, type View } from './pane'
import { errorText, preview } from './preview'
import { builtIn, classNameOf, isObject, memberOf, Placeholder } from './reflection'

/** A longer text is shown in rows of a fixed length, which costs nothing however long it is. */
const LONGEST_TEXT = 200_000
const ROW_LENGTH = 80
const BYTES_PER_ROW = 16
const IMAGE_START = /^(\x89PNG|\xff\xd8\xff|GIF8|RIFF.{4}WEBP)/s

interface Rows {
  readonly rowCount: number
  rowAt(index: number): string
}

/** A pane of one widget, which stays while `optionsFor` gives options for each later value. */
function updating(
  widget: Widget,
  first: unknown,
  optionsFor: (value: unknown) => Record<string, unknown> | undefined,
): Pane {
  const update = (value: unknown): boolean => {
    const options = optionsFor(value)
    if (options) config(widget, options)
    return options !== undefined
  }
  update(first)
  return { ...paneOf(widget), update }
}

function textOf(value: unknown): string {
  if (typeof value === 'string') return value
  return typeof value === 'function' ? Function.prototype.toString.call(value) : preview(value)
}

function rowsOfText(whole: string): Rows {
  // A row never begins in the middle of a character.
  const edge = (row: number): number => row * ROW_LENGTH + Number(/[\udc00-\udfff]/.test(whole[row * ROW_LENGTH] ?? ''))
  return {
    rowCount: Math.ceil(whole.length / ROW_LENGTH),
    rowAt: (row) => printable(whole.slice(edge(row), edge(row + 1)).replaceAll('\n', '↵')),
  }
}

function textPane(first: unknown, read: (value: unknown) => string, accessibleName: string): Pane {
  const isLong = read(first).length > LONGEST_TEXT
  const widget = isLong
    ? listbox({ accessibleName, font: 'monospace' })
    : text({ accessibleName, font: 'monospace', multiLine: true, wrapLines: true, editable: false, caretPosition: 0 })
  return updating(widget, first, (value) => {
    const whole = read(value)
    if (whole.length > LONGEST_TEXT !== isLong) return undefined
    return isLong ? { model: rowsOfText(whole) } : { text: whole }
  })
}

export const textView: View = {
  name: 'text',
  title: () => word('textView'),
  accepts: (value) => !isObject(value) || Placeholder.is(value) || typeof value === 'function' || types.isDate(value),
  make: (value) => textPane(value, textOf, word('textView')),
}

const MOST_CAUSES = 10

/** An error's stack, and those of its causes. */
function reportOf(value: unknown): string {
  const reports: string[] = []
  let error = Placeholder.is(value) ? value.detail : value
  for (; types.isNativeError(error) && reports.length < MOST_CAUSES; error = memberOf(error, 'cause')) {
    const found = memberOf(error, 'stack')
    // Newer engines give every error a getter of their own for it.
    const stack = Placeholder.is(found) && hasEngineStack(error) ? error.stack : found
    const frames = typeof stack === 'string' ? (/\n +at [\s\S]*/.exec(stack)?.[0] ?? '') : ''
    reports.push(errorText(error) + frames)
  }
  if (reports.length === 0 || !(Placeholder.is(error) || types.isNativeError(error))) reports.push(preview(error))
  return reports.join('\n\n↳ ')
}

function hasEngineStack(error: Error): boolean {
  const getterOf = (each: Error): unknown => Object.getOwnPropertyDescriptor(each, 'stack')?.get
  return getterOf(error) === getterOf(new Error())
}

export const errorView: View = {
  name: 'error',
  title: () => word('errorView'),
  accepts: (value) => types.isNativeError(value) || (Placeholder.is(value) && value.reason === 'threw'),
  make: (value) => textPane(value, reportOf, word('errorView')),
}

function bytesOf(value: unknown): Buffer | undefined {
  if (types.isAnyArrayBuffer(value)) return Buffer.from(new Uint8Array(value).buffer)
  if (!types.isUint8Array(value) && !types.isDataView(value)) return undefined
  const prototype = types.isDataView(value) ? DataView.prototype : Uint8Array.prototype
  const [offset, length] = ['byteOffset', 'byteLength'].map((name) => builtIn(prototype, name, value))
  return Buffer.from(builtIn<ArrayBuffer>(prototype, 'buffer', value), offset, length)
}

function rowsOfBytes(bytes: Buffer): Rows {
  const rowAt = (index: number): string => {
    const start = index * BYTES_PER_ROW
    const row = bytes.subarray(start, start + BYTES_PER_ROW)
    const hex = row
      .toString('hex')
      .replace(/../g, '$& ')
      .padEnd(3 * BYTES_PER_ROW)
    return `${start.toString(16).padStart(8, '0')}  ${hex} ${row.toString('latin1').replace(/[^ -~]/g, '·')}`
  }
  return { rowCount: Math.ceil(bytes.length / BYTES_PER_ROW), rowAt }
}

export const bytesView: View = {
  name: 'bytes',
  title: () => word('bytesView'),
  accepts: (value) => bytesOf(value) !== undefined,
  make: (first) =>
    updating(listbox({ accessibleName: word('bytesView'), font: 'monospace' }), first, (value) => ({
      model: rowsOfBytes(bytesOf(value)!),
    })),
}

function imageOf(value: unknown): Icon | undefined {
  if (typeof value === 'string')
    return /^\s*(<\?xml[^>]*>\s*)?<svg\b/.test(value.slice(0, 500)) ? icon(value) : undefined
  if (!isObject(value) || types.isProxy(value)) return undefined
  if (value instanceof Icon) return value
  const bytes = bytesOf(value)
  if (bytes) return IMAGE_START.test(bytes.toString('latin1', 0, 12)) ? icon(bytes) : undefined
  if (classNameOf(value) !== 'ImageData' || !(value instanceof skia().ImageData)) return undefined
  const copy = bitmap(value.width, value.height)
  copy.pixels = value.data
  return copy
}

export const imageView: View = {
  name: 'image',
  title: () => word('imageView'),
  accepts: (value) => imageOf(value) !== undefined,
  make(value) {
    const image = imageOf(value)!
    const [width, height] = image.size
    const widget = canvas({
      accessibleName: word('imageView'),
      paint(w, g) {
        const scale = Math.min(1, w.width / width, w.height / height)
        g.drawImage(
          image,
          Math.round((w.width - width * scale) / 2),
          Math.round((w.height - height * scale) / 2),
          width * scale,
          height * scale,
        )
      },
    })
    return { widget, status: () => `${width} × ${height}` }
  },
}

export const colorView: View = {
  name: 'color',
  title: () => word('colour'),
  accepts: (value) =>
    typeof value === 'string' &&
    value.length < 60 &&
    /^(#[\da-f]+|[a-z]+(\(.*\))?)$/i.test(value) &&
    parseColor(value) !== null,
  make: (value) => ({
    widget: canvas({ accessibleName: word('colour'), background: value as string }),
    status: () =>
      `rgba(${parseColor(value as string)!
        .map((part, at) => (at === 3 ? Number((part / 255).toFixed(2)) : part))
        .join(', ')})`,
  }),
}
