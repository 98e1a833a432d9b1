import assert from 'node:assert/strict'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { pages, ROOT } from './pages'

const PATH = /(?<![\w/.-])(?:runtime|widgets|repl|scripts|test|tools|bench|bin|docs|\.ci)\/[\w./-]*/g

const quotedIn = (text: string): string[] => text.match(/`[^`\n]+`/g) ?? []

test('every path of the repository that the manual names exists', () => {
  const missing = pages.flatMap(({ name, prose, blocks }) =>
    [...quotedIn(prose), ...blocks.filter(({ language }) => language === 'sh').map(({ code }) => code)]
      .flatMap((code) => code.match(PATH) ?? [])
      .filter((path) => !existsSync(join(ROOT, path)))
      .map((path) => `${name}: ${path}`),
  )
  assert.deepEqual(missing, [])
})

test('each function that a config! is followed through is in the file named beside it', () => {
  const { prose } = pages.find(({ name }) => name === 'CONTRIBUTING.md')
  const steps = [...prose.matchAll(/^\| \d+ \| (.+?) \| `(.+?)` \|/gm)]
  assert.ok(steps.length > 0)
  for (const [, functions, path] of steps) {
    const source = readFileSync(join(ROOT, path), 'utf8')
    for (const word of functions.match(/\w+/g))
      assert.match(source, new RegExp(`(function|class|^) +${word}\\b|protected ${word}\\(`, 'm'))
  }
})
