import { readFileSync } from 'node:fs'
import { TeeterError } from '../../runtime/errors/teeter-error'
import { errorCode } from '../../runtime/storage/private-files'
import type { Arguments } from '../cli/arguments'
import { decodeSource } from '../compile/source-text'
import { openGuidedPrompt } from '../lessons/guided-prompt'
import { shortPath } from '../report/output'
import { findScript } from '../scripts/loaded'
import { Replay } from './replay'
import { parseReplayScript } from './statements'

function read(file: string): string {
  try {
    return decodeSource(readFileSync(file), file)
  } catch (error) {
    throw errorCode(error) ? new TeeterError(`Cannot read ${shortPath(file)} (${errorCode(error)}).`) : error
  }
}

/** `teeter replay script`. */
export async function replay(args: Arguments): Promise<number | undefined> {
  const file = findScript(args.operands[0]!)
  return openGuidedPrompt(args, file, () => {
    const script = parseReplayScript(read(file), file)
    if (script.statements.length === 0) throw new TeeterError(`${shortPath(file)} has no statement to replay.`)
    return (session) => new Replay(session, file, script).greet()
  })
}
