import assert from 'node:assert/strict'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { before, describe, mock, test } from 'node:test'
import { stripVTControlCharacters } from 'node:util'
import { settle } from 'teeter/testing'
import ts from 'typescript'
import { provideExplorers } from '../../repl/explore/provide'
import { loadScript, unloadScript } from '../../repl/scripts/loaded'
import { compilerOptions, globalDeclarations } from '../../repl/types/project'
import { TypeWarnings } from '../../repl/types/warnings'
import { inEmptyFolder, openSession } from '../repl/prompt/session'
import '../support/harness'
import { exchangesIn } from './pages'

/** Declares the tests that run a manual's examples. */
export function runManual(pages) {
  const blocksIn = (language: string) =>
    pages.flatMap(({ blocks }) => blocks.filter((block) => block.language === language))

  before(() => {
    // The types of all examples are checked at once, below.
    mock.method(TypeWarnings.prototype, 'check', () => {})
  })

  describe('a script in the manual runs', () => {
    for (const { page, line, code } of blocksIn('ts')) {
      test(`${page}:${line}`, async (t) => {
        const script = join(inEmptyFolder(t), 'example.ts')
        writeFileSync(script, code)
        t.mock.method(console, 'log', () => {})
        t.after(() => unloadScript())
        assert.equal(await loadScript(script, { watch: false }), 'ok')
        await settle()
      })
    }
  })

  describe('the prompt answers as the manual shows', () => {
    for (const { name } of pages) {
      const exchanges = blocksIn('teeter').flatMap(({ page, code }) => (page === name ? exchangesIn(code) : []))
      if (exchanges.length === 0) continue
      // A reader enters all of a page's blocks at one prompt.
      test(name, async (t) => {
        inEmptyFolder(t)
        const { session, enter } = openSession(t)
        provideExplorers(session)
        t.mock.method(console, 'log', (text) => session.print(String(text)))
        let succeeded = false
        session.on('submitted', (_, ok) => {
          succeeded = ok
        })
        for (const { entry, answer } of exchanges) {
          const printed = stripVTControlCharacters(await enter(entry))
          // A block may leave an answer out, but not an error.
          if (answer) assert.equal(printed, answer, entry)
          else assert.ok(succeeded, `${entry}\n${printed}`)
        }
      })
    }
  })

  test('the scripts in the manual pass the type checker', (t) => {
    const folder = inEmptyFolder(t)
    const scripts = new Map(blocksIn('ts').map((block, i) => [`example-${i}.ts`, block]))
    for (const [name, { code }] of scripts) writeFileSync(name, code)
    writeFileSync('globals.d.ts', globalDeclarations(['teeter']))
    const { options } = ts.convertCompilerOptionsFromJson(compilerOptions(), folder)
    const program = ts.createProgram(['globals.d.ts', ...scripts.keys()], options)
    const warnings = [...scripts].flatMap(([name, { page, line }]) => {
      const file = program.getSourceFile(name)
      return program.getSemanticDiagnostics(file).map(({ start, messageText }) => {
        const within = file.getLineAndCharacterOfPosition(start).line + 1
        return `${page}:${line + within} ${ts.flattenDiagnosticMessageText(messageText, '\n').slice(0, 300)}`
      })
    })
    assert.deepEqual(warnings, [])
  })
}
