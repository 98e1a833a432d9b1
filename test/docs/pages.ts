import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'

export const ROOT = join(__dirname, '..', '..')

const FENCED = /^```(\w*)\n(.*?)^```$/gms

function readPage(root: string, name: string) {
  const text = readFileSync(join(root, name), 'utf8').replaceAll('\r\n', '\n')
  const blocks = [...text.matchAll(FENCED)].map(({ 1: language, 2: code, index }) => ({
    language,
    code,
    page: name,
    line: text.slice(0, index).split('\n').length,
  }))
  return { name, path: join(root, name), blocks, prose: text.replace(FENCED, '') }
}

/** The manual in a folder. A page's `prose` is its text without the blocks of code. */
export function pagesIn(root: string) {
  const inDocs = readdirSync(join(root, 'docs'), { recursive: true, encoding: 'utf8' }).map((name) =>
    join('docs', name),
  )
  return ['README.md', 'CONTRIBUTING.md', ...inDocs]
    .filter((name) => name.endsWith('.md') && existsSync(join(root, name)))
    .sort()
    .map((name) => readPage(root, name))
}

export const pages = pagesIn(ROOT)

/** A `teeter` block: `> ` starts an entry and `| ` goes on with it. Other lines are what the prompt answers. */
export function exchangesIn(code: string) {
  return code
    .split(/^> /m)
    .slice(1)
    .map((exchange) => {
      const [first, ...rest] = exchange.trimEnd().split('\n')
      const goesOn = (line: string) => line.startsWith('| ')
      return {
        entry: [first, ...rest.filter(goesOn).map((line) => line.slice(2))].join('\n'),
        answer: rest.filter((line) => !goesOn(line)).join('\n'),
      }
    })
}
