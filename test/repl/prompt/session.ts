import { mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { TestContext } from 'node:test'
import { show, stage } from 'teeter'
import { BUILT_IN_COMMANDS } from '../../../repl/prompt/commands/built-in'
import { Session } from '../../../repl/prompt/session'
import { loadedScripts, unloadScript } from '../../../repl/scripts/loaded'
import { installOwnership } from '../../../repl/scripts/ownership/install'

process.env.TEETER_HEADLESS = '1'
installOwnership()

/** Makes an empty folder the current one and Teeter's home, for the length of a test. */
export function inEmptyFolder(t: TestContext) {
  const [before, folder] = [process.cwd(), realpathSync(mkdtempSync(join(tmpdir(), 'teeter-prompt-')))]
  process.env.TEETER_HOME = join(folder, '.home')
  process.chdir(folder)
  t.after(() => {
    process.chdir(before)
    rmSync(folder, { recursive: true, force: true })
  })
  return folder
}

/** A session in this process. `enter` gives what was printed in answer, and `answers` are the replies to its questions. */
export function openSession(t: TestContext) {
  const printed: string[] = []
  const answers: boolean[] = []
  const session = new Session({
    interactive: false,
    print: (text) => printed.push(text),
    echo: (source) => printed.push(`> ${source}`),
    confirm: async (question) => printed.push(question) > 0 && (answers.shift() ?? false),
  })
  for (const command of BUILT_IN_COMMANDS) session.addCommand(command)
  show!(stage)
  const end = () => {
    while (session.timeline.undo());
    session.close()
    if (loadedScripts().length > 0) unloadScript()
  }
  t.after(end)
  const enter = async (...entries: string[]) => {
    printed.length = 0
    for (const entry of entries) await session.submit(entry)
    return printed.join('\n')
  }
  return { session, enter, answers, end }
}
