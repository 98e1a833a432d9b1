import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { afterEach, before, mock } from 'node:test'
import { postProblem } from '../../../repl/report/board'
import { loadScript, reloadScripts, unloadScript } from '../../../repl/scripts/loaded'
import { installOwnership } from '../../../repl/scripts/ownership/install'
import { TypeWarnings } from '../../../repl/types/warnings'
import { setProblemReporter } from '../../../runtime/journal/problems'
import { folderWith, until } from './workbench'

// Importing this file lets tests run script files as the real program does, and read what it prints.

export let printed = ''
/** Scripts note here what they did. */
export const log: unknown[] = []

before(() => {
  Object.assign(globalThis, { log })
  // Type checks have a test of their own, and would take a core for seconds.
  mock.method(TypeWarnings.prototype, 'check', () => {})
  installOwnership()
  setProblemReporter(postProblem)
  for (const stream of [process.stdout, process.stderr]) {
    const write = stream.write.bind(stream)
    // The test runner's own messages are bytes.
    stream.write = (chunk, ...rest) => {
      if (typeof chunk !== 'string') return write(chunk, ...rest)
      printed += chunk
      return true
    }
  }
})

afterEach(() => {
  unloadScript()
  printed = ''
  log.length = 0
})

export const prints = (pattern: RegExp) =>
  until(
    () => pattern.test(printed),
    () => `${pattern} in:\n${printed}`,
  )
export const logs = (value: unknown) =>
  until(
    () => log.includes(value),
    () => `${value} in ${log}:\n${printed}`,
  )

export async function loaded(files: Record<string, string>) {
  const folder = folderWith(files)
  await loadScript(folder.at(Object.keys(files)[0]))
  return folder
}

/**
 * Loads a script that can import this repository's packages. `V` in its text stands for the number of its version.
 * `save` runs the next version, with the same text by default, and gives what that printed.
 */
export async function program(text: string, files: Record<string, string> = {}) {
  let version = 0
  let latest = text
  const { at, save: write } = folderWith({ 'src/app.ts': text.replace(/\bV\b/g, '0'), ...files })
  symlinkSync(join(__dirname, '../../../node_modules'), at('node_modules'), 'junction')
  await loadScript(at('src/app.ts'))
  const save = async (next = latest, options = {}) => {
    const from = printed.length
    latest = next
    write('src/app.ts', next.replace(/\bV\b/g, String(++version)))
    await reloadScripts(at('src/app.ts'), options)
    return printed.slice(from)
  }
  return { at, save, edit: (from: string, to: string) => save(latest.replace(from, to)) }
}
