import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { TestContext } from 'node:test'
import { Program, scratchFolder, TEETER } from '../../e2e/program'

/** A folder with a home of its own that holds `files`, and ways to start programs there. */
export function project(t: TestContext, files: Record<string, string> = {}) {
  const cwd = scratchFolder()
  const env = { ...process.env, TEETER_HOME: join(cwd, 'home'), TEETER_HEADLESS: '1' }
  const save = (name: string, text: string) => writeFileSync(join(cwd, name), text)
  for (const [name, text] of Object.entries(files)) save(name, text)
  const start = (command: string[]) => {
    const program = new Program(command, { cwd, env })
    t.after(() => program.stop())
    return program
  }
  const teeter = (args: string[], input = '') => {
    const program = start([...TEETER, ...args])
    program.child.stdin.write(input)
    return program.finish()
  }
  const listen = async (script: string) => {
    const prompt = start([...TEETER, '--listen', script])
    await prompt.prints(/ loaded in/)
    return prompt
  }
  return { cwd, env, save, start, teeter, listen }
}
