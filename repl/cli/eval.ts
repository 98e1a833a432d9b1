import { resolve } from 'node:path'
import { buffer, text } from 'node:stream/consumers'
import { printable } from '../../runtime/errors/printable'
import { TeeterError } from '../../runtime/errors/teeter-error'
import { CompileError } from '../compile/compile-error'
import { decodeSource } from '../compile/source-text'
import { type Answer, answerTo, ask, failure } from '../remote/client'
import type { Place, Request } from '../remote/protocol'
import { print } from '../report/output'
import { type Arguments, UsageError } from './arguments'

/** The numbers are taken from the end, since a path may have colons of its own. */
export function parsePlace(given: string): Place {
  const [, file, line, column] = /^(.+):0*([1-9]\d{0,14}):0*([1-9]\d{0,14})$/s.exec(given) ?? []
  if (!file) throw new UsageError(`--at takes FILE:LINE:COLUMN, counted from 1, as in app.ts:12:1, not '${given}'.`)
  return { file, line: Number(line), column: Number(column) }
}

async function requestOf({ flags, operands: [code] }: Arguments): Promise<Request> {
  const at = flags.get('at')
  if (flags.has('pick')) {
    if (at !== undefined || code !== undefined) throw new UsageError('--pick takes no code, and no --at.')
    return { pick: true }
  }
  if (at === undefined) return { code: code === undefined || code === '-' ? await text(process.stdin) : code }
  if (code !== undefined && code !== '-')
    throw new UsageError("--at takes no code. To send the file's unsaved text, add - and put it on standard input.")
  const { file, ...point } = parsePlace(at)
  return { at: { file: resolve(file), ...point }, text: code && decodeSource(await buffer(process.stdin), file) }
}

function printJson(answer: Answer): void {
  process.stdout.write(`${JSON.stringify(answer)}\n`)
}

/** `teeter eval`. Gives the exit status. */
export async function evaluate(args: Arguments): Promise<number> {
  const json = args.flags.has('json')
  try {
    const request = await requestOf(args)
    if (!json) return (await ask(request, (output, stream) => process[stream].write(output))).status
    const answer = await answerTo(request)
    printJson(answer)
    return answer.ok ? 0 : 1
  } catch (error) {
    if (!(error instanceof TeeterError || error instanceof CompileError)) throw error
    if (json) printJson(failure(error))
    else print(printable(error.message), 'stderr')
    return 1
  }
}
