import { isAscii, isUtf8 } from 'node:buffer'
import { brief } from '../errors/printable'
import { TeeterError } from '../errors/teeter-error'

/** Node's own decoder reads Windows-1252 as Latin-1 in some versions, and it has no encoders. */
const iconv = (): typeof import('iconv-lite') => require('iconv-lite')

const BYTE_ORDER_MARK = '\ufeff'
const MARKS: ReadonlyArray<readonly [hex: string, encoding: string]> = [
  ['efbbbf', 'utf-8'],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
]

/** Bytes that are not text in the encoding that they were read in. */
export class EncodingError extends TeeterError {
  constructor(
    readonly problem: string,
    /** The best reading that there is, and the offset in it of the first character that is wrong. */
    readonly text: string,
    readonly offset: number,
  ) {
    super(problem)
  }
}

/** How to read bytes that do not show their encoding. */
export interface DecodeOptions {
  /** The encoding, such as `shift_jis`. A byte-order mark overrules it. */
  readonly encoding?: string
  /** The encoding to assume if the bytes are not UTF-8 and declare none. Without it, they are refused. */
  readonly fallback?: string
}

export interface Decoded {
  /** Without the byte-order mark. */
  readonly text: string
  readonly encoding: string
  /** Whether it began with a byte-order mark. */
  readonly bom: boolean
  /** Whether the encoding is only the `fallback`. */
  readonly guessed: boolean
}

/** The name that browsers give an encoding, for whom Latin-1 means Windows-1252. */
export function encodingNamed(label: string): string {
  let name = label.trim().toLowerCase()
  try {
    name = new TextDecoder(name).encoding
  } catch {
    // Browsers lack some, such as the code pages of DOS.
  }
  if (/^utf-(8|16le|16be)$/.test(name) || (!/^(hex|base64|binary)$/.test(name) && iconv().encodingExists(name)))
    return name
  throw new TeeterError(`There is no encoding ${brief(label)}. Some that there are: utf-8, utf-16le, windows-1252.`)
}

/** UTF-16 or UTF-32 without a mark, by where the zero bytes of plain letters, spaces and line ends fall. */
function wideEncodingOf(bytes: Buffer): string | undefined {
  const head = bytes.toString('hex', 0, 4)
  if (/^((?!00)..000000|000000(?!00)..)$/.test(head)) return head.startsWith('00') ? 'utf-32be' : 'utf-32le'
  const sample = bytes.subarray(0, 4096)
  const zeros = (parity: number): number => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length
  const [even, odd] = [zeros(0), zeros(1)]
  if (Math.max(even, odd) < Math.max(1, sample.length / 50, 4 * Math.min(even, odd))) return undefined
  return odd > even ? 'utf-16le' : 'utf-16be'
}

/** What an HTML page or an XML document says of itself. As in browsers, it must say so in its first 1,024 bytes. */
function declaredEncodingOf(bytes: Buffer): string | undefined {
  const head = bytes.toString('latin1', 0, 1024)
  if (!/^\s*</.test(head)) return undefined
  const labels = [/^<\?xml[^>]*\sencoding\s*=\s*["']([^"']+)/.exec(head)?.[1]]
  const { Parser }: typeof import('htmlparser2') = require('htmlparser2')
  const onopentag = (tag: string, { charset, content = '' }: Record<string, string>): void => {
    if (tag === 'meta') labels.push(charset ?? /;\s*charset\s*=\s*["']?([^\s"';]+)/i.exec(content)?.[1])
  }
  new Parser({ onopentag }).end(head)
  const label = labels.find(Boolean)
  // A declaration that could be read as ASCII is not in UTF-16.
  return label && !/^utf-?(16|32)/i.test(label) ? label : undefined
}

function convert(bytes: Buffer, encoding: string): string {
  return encoding === 'utf-8' ? bytes.toString('utf8') : iconv().decode(bytes, encoding, { stripBOM: false })
}

function bytesOf(text: string, encoding: string): Buffer {
  return encoding === 'utf-8' ? Buffer.from(text) : iconv().encode(text, encoding)
}

/** Decoders put U+FFFD in place of bad bytes. In Unicode's own encodings the text may also hold it by right. */
function firstBadCharacter(text: string, bytes: Buffer, encoding: string): number {
  if (encoding === 'utf-8' && isUtf8(bytes)) return -1
  if (!encoding.startsWith('utf-')) return text.indexOf('\ufffd')
  const again = bytesOf(text, encoding)
  if (again.equals(bytes)) return -1
  const differs = again.findIndex((byte, index) => byte !== bytes[index])
  const sound = convert(again.subarray(0, Math.max(0, differs - 2)), encoding).length - 1
  const found = text.indexOf('\ufffd', sound)
  return found < 0 ? text.length : found
}

function decodeAs(bytes: Buffer, encoding: string, problem: string): string {
  const text = convert(bytes, encoding)
  const offset = firstBadCharacter(text, bytes, encoding)
  if (offset >= 0) throw new EncodingError(problem, text, offset)
  return text
}

/** Goes by a byte-order mark, the given encoding, the look of UTF-16 or UTF-8, a declaration, and last the fallback. */
export function decode(bytes: Buffer, { encoding: given, fallback }: DecodeOptions = {}): Decoded {
  const head = bytes.toString('hex', 0, 4)
  const marked = MARKS.find(([hex]) => head.startsWith(hex))?.[1]
  // Other encodings hardly ever make valid UTF-8 by chance, whereas declarations are often left out of date.
  const label = marked ?? given ?? wideEncodingOf(bytes) ?? (isUtf8(bytes) ? 'utf-8' : declaredEncodingOf(bytes))
  const guessed = label === undefined && fallback !== undefined && !bytes.includes(0)
  const encoding = encodingNamed(label ?? (guessed ? fallback : 'utf-8'))
  const problem = label
    ? `is cut short, or is not text in ${encoding.toUpperCase()}`
    : bytes.includes(0)
      ? 'is not text'
      : `is not in UTF-8 or UTF-16${guessed ? ` or ${encoding}` : '; it may be in a legacy encoding such as Windows-1252 ("ANSI")'}`
  const text = decodeAs(bytes, encoding, problem)
  // ASCII fits any declaration, and what is added to it later has to.
  const kept =
    label === 'utf-8' && !marked && !given && isAscii(bytes) ? knownEncoding(declaredEncodingOf(bytes)) : null
  return { text: marked ? text.slice(1) : text, encoding: kept ?? encoding, bom: marked !== undefined, guessed }
}

function knownEncoding(label: string | undefined): string | null {
  return label && iconv().encodingExists(label) ? encodingNamed(label) : null
}

/** Refuses a text that the encoding cannot hold, rather than write question marks. */
export function encode(text: string, label: string, bom: boolean): Buffer {
  const encoding = encodingNamed(label)
  if (bom && !encoding.startsWith('utf-')) throw new TeeterError(`${encoding} has no byte-order mark.`)
  const whole = bom ? BYTE_ORDER_MARK + text : text
  const bytes = bytesOf(whole, encoding)
  const again = convert(bytes, encoding)
  if (again === whole) return bytes
  let offset = 0
  while (again[offset] === whole[offset]) offset++
  const lost = String.fromCodePoint(whole.codePointAt(offset)!)
  throw new EncodingError(`has ${brief(lost)}, which ${encoding} cannot hold`, whole, offset)
}
