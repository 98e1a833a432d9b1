import assert from 'node:assert/strict'
import { existsSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { test } from 'node:test'
import { pages } from './pages'
import { runManual } from './run-manual'

runManual(pages)

test('every block is in a language that is run, or is shell or plain text', () => {
  const others = pages.flatMap(({ blocks }) => blocks).filter(({ language }) => !/^(ts|teeter|sh|text)$/.test(language))
  assert.deepEqual(others, [])
})

/** As GitHub names a heading. */
const anchorOf = (heading: string) =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-')

const linksOf = ({ prose }) =>
  [...prose.replace(/`[^`\n]*`/g, '').matchAll(/\]\(([^)]+)\)/g)]
    .map(([, link]) => link)
    .filter((link) => !/^[a-z]+:/.test(link))

test('every relative link leads to a file, and to a heading in it', () => {
  const broken = pages.flatMap((page) =>
    linksOf(page)
      .filter((link) => {
        const [file, anchor] = link.split('#')
        const path = file ? resolve(dirname(page.path), file) : page.path
        if (anchor === undefined) return !existsSync(path)
        const headings = pages.find((other) => other.path === path)?.prose.match(/(?<=^#+ ).*/gm) ?? []
        return !headings.map(anchorOf).includes(anchor)
      })
      .map((link) => `${page.name}: ${link}`),
  )
  assert.deepEqual(broken, [])
})

test('the README links to every page in docs/', () => {
  const linked = linksOf(pages.find(({ name }) => name === 'README.md')).map((link) => join(link))
  const unlisted = pages.filter(({ name }) => dirname(name) === 'docs' && !linked.includes(name))
  assert.deepEqual(
    unlisted.map(({ name }) => name),
    [],
  )
})
