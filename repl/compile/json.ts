import { CompileError, syntaxError } from './compile-error'

export function parseJson(source: string, file: string): unknown {
  try {
    return JSON.parse(source)
  } catch (error) {
    const { message } = error as SyntaxError
    const reason = `This is not valid JSON: ${message.replace(/( in JSON)? at position.*|, (\.\.\.)?".*/s, '')}`
    const offset = Number(/at position (\d+)/.exec(message)?.[1] ?? offsetOfQuotedContext(message, source))
    throw /end of JSON/.test(message)
      ? new CompileError(reason, file, source, source.trimEnd().length)
      : syntaxError(reason, file, source, offset, offset + 1)
  }
}

/** For an unexpected token V8 gives no position, but quotes up to ten characters on either side. */
function offsetOfQuotedContext(message: string, source: string): number {
  const [, token = '', cut, context = ''] = /token '(.+?)', (\.\.\.)?"(.*)"(?:\.\.\.)? is not/s.exec(message) ?? []
  return Math.max(0, source.indexOf(context) + (cut ? 10 : context.indexOf(token)))
}
