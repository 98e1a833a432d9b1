import { isUtf8 } from 'node:buffer'
import { CompileError } from './compile-error'

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'utf-32'

/** Detects the encoding by the byte-order mark, or else by the positions of the zero bytes in ASCII letters. */
function encodingOf(bytes: Buffer): Encoding {
  const head = bytes.toString('hex', 0, 4)
  if (/^(fffe0000|0000feff|..000000|000000..)$/.test(head)) return 'utf-32'
  if (/^(fffe|(?!00)..00)/.test(head)) return 'utf-16le'
  if (/^(feff|00(?!00))/.test(head)) return 'utf-16be'
  return 'utf-8'
}

function misencoded(file: string, text: string, offset: number, what: string): CompileError {
  const message = `${what} Save it with the encoding UTF-8.`
  return new CompileError(message, file, text, offset, { name: 'EncodingError' })
}

/** The offset, in the decoded text, of the first replacement character that stands for bad bytes. */
function firstBadCharacter(text: string, bytes: Buffer): number {
  const again = Buffer.from(text)
  const differs = again.findIndex((byte, index) => byte !== bytes[index])
  return text.indexOf('\ufffd', again.toString('utf8', 0, Math.max(0, differs - 2)).length - 1)
}

function decode(bytes: Buffer, file: string): string {
  const encoding = encodingOf(bytes)
  if (encoding === 'utf-32') throw misencoded(file, '', 0, 'This file is in UTF-32, or is not text.')
  if (encoding === 'utf-8') {
    const text = bytes.toString('utf8')
    if (isUtf8(bytes)) return text
    // Code pages cannot be told apart, and a wrong guess would silently show the wrong letters.
    const cause = 'This file is not in UTF-8 or UTF-16; it may be in a legacy encoding such as Windows-1252 ("ANSI").'
    throw misencoded(file, text, firstBadCharacter(text, bytes), cause)
  }
  if (bytes.length % 2 !== 0)
    throw misencoded(file, '', 0, 'This file starts like UTF-16 but is cut short, or is not text.')
  return (encoding === 'utf-16be' ? Buffer.from(bytes).swap16() : bytes).toString('utf16le')
}

/** The text of a source file as people save them, without byte-order mark and with `\n` for every line end. */
export function decodeSource(bytes: Buffer, file: string): string {
  return (
    decode(bytes, file)
      .replace(/^\ufeff+/, '')
      // Ctrl-Z ends a file for some DOS tools.
      // biome-ignore lint/suspicious/noControlCharactersInRegex: that is the character meant
      .replace(/\x1a$/, '')
      .replace(/\r\n?/g, '\n')
  )
}
