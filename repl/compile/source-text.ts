import { decode, EncodingError } from '../../runtime/storage/encodings'
import { CompileError } from './compile-error'

/** The text of a source file as people save them, without byte-order mark and with `\n` for every line end. */
export function decodeSource(bytes: Buffer, file: string): string {
  try {
    // No fallback: code pages cannot be told apart, and a guess would show wrong letters without a word.
    return (
      decode(bytes)
        .text.replace(/^\ufeff+/, '')
        // Ctrl-Z ends a file for some DOS tools.
        // biome-ignore lint/suspicious/noControlCharactersInRegex: that is the character meant
        .replace(/\x1a$/, '')
        .replace(/\r\n?/g, '\n')
    )
  } catch (error) {
    if (!(error instanceof EncodingError)) throw error
    const message = `This file ${error.problem}. Save it with the encoding UTF-8.`
    throw new CompileError(message, file, error.text, error.offset, { name: 'EncodingError' })
  }
}
