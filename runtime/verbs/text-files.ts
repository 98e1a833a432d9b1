import { readFileSync, statSync, writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { TeeterError } from '../errors/teeter-error'
import { parseArgument } from '../options/option-type'
import { t } from '../options/types'
import { type Decoded, type DecodeOptions, decode, EncodingError, encode } from '../storage/encodings'

const LINE_END = /\r\n|\r|\n/g

/** A file's text, with all that it takes to save it as it was. */
export interface TextFile extends Decoded {
  /** `null` if it has no line ends, or several kinds. */
  readonly lineEnding: '\n' | '\r\n' | '\r' | null
}

/** How to save a text. What `readTextFile` gave will do. */
export type TextFormat = Partial<TextFile>

const pathType = t.checked<string | URL>('a path', (input) => typeof input === 'string' || input instanceof URL)
const bytesType = t.checked<Uint8Array>('bytes', (input) => ArrayBuffer.isView(input))
const optionsType = t.fields({ encoding: t.string, fallback: t.string })
const formatType = t.fields({
  encoding: t.string,
  bom: t.boolean,
  lineEnding: t.nullable(t.choice('\n', '\r\n', '\r')),
  text: t.string,
  guessed: t.boolean,
})

export function pathOf(given: unknown, verb: string): string {
  const path = parseArgument(pathType, given, verb, 'the file')
  return typeof path === 'string' ? path : fileURLToPath(path)
}

function explained<T>(subject: string, advice: string, work: () => T): T {
  try {
    return work()
  } catch (error) {
    if (!(error instanceof EncodingError)) throw error
    const line = error.text.slice(0, error.offset).split(LINE_END).length
    throw new TeeterError(`${subject} ${error.problem} (see line ${line}). ${advice}`)
  }
}

function textOf(bytes: Buffer, options: unknown, verb: string, subject: string): TextFile {
  const settings = parseArgument(optionsType, options, verb, 'its options')
  const advice = "If you know its encoding, give it, as in { encoding: 'windows-1252' }."
  const decoded = explained(subject, advice, () => decode(bytes, settings))
  const found = [/\r\n/, /(?<!\r)\n/, /\r(?!\n)/].flatMap((ending) => ending.exec(decoded.text) ?? [])
  return { ...decoded, lineEnding: found.length === 1 ? (found[0] as TextFile['lineEnding']) : null }
}

/** Decodes bytes, such as a download, as `readTextFile` does a file. */
export function decodeText(bytes: Uint8Array, options: DecodeOptions = {}): TextFile {
  const { buffer, byteOffset, byteLength } = parseArgument(bytesType, bytes, 'decodeText', 'the first argument')
  return textOf(Buffer.from(buffer, byteOffset, byteLength), options, 'decodeText', 'The text')
}

/** Reads a file in UTF-8, UTF-16 or UTF-32, or in the encoding that it declares or that `options` names. */
export function readTextFile(file: string | URL, options: DecodeOptions = {}): TextFile {
  const path = pathOf(file, 'readTextFile')
  // Reading a pipe or a device might never end.
  if (!statSync(path).isFile()) throw new TeeterError(`${path} is not a file.`)
  return textOf(readFileSync(path), options, 'readTextFile', path)
}

/** Saves a text, by default in UTF-8. If the encoding cannot hold it, this throws and leaves the file as it was. */
export function writeTextFile(file: string | URL, text: string, format: TextFormat = {}): void {
  const path = pathOf(file, 'writeTextFile')
  const given = parseArgument(t.string, text, 'writeTextFile', 'the text')
  const {
    encoding = 'utf-8',
    bom = false,
    lineEnding,
  } = parseArgument(formatType, format, 'writeTextFile', 'the format')
  const lines = lineEnding ? given.replace(LINE_END, lineEnding) : given
  const bytes = explained(`The text for ${path}`, 'Save it in UTF-8.', () => encode(lines, encoding, bom))
  writeFileSync(path, bytes)
}
