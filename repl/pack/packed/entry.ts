// The entry of a packed program's dist/teeter.js.

export { kit, teeter, testing } from '../../bundle/library'

export function runPacked(script: string, args: readonly string[]): void {
  const { exitWhenOutputCloses }: typeof import('../../report/output') = require('../../report/output')
  const { runScripts }: typeof import('../../cli/run') = require('../../cli/run')
  exitWhenOutputCloses()
  void runScripts({ operands: [script], flags: new Map(), values: new Map(), rest: args })
}
