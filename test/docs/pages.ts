import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'

export const ROOT = join(__dirname, '..', '..')

const FENCED = /^```(\w*)\n(.*?)^```$/gms

const inDocs = readdirSync(join(ROOT, 'docs'), { recursive: true, encoding: 'utf8' })

/** The manual. A page's `prose` is its text without the blocks of code. */
export const pages = [
  'README.md',
  'CONTRIBUTING.md',
  ...inDocs.filter((name) => name.endsWith('.md')).map((name) => join('docs', name)),
]
  .sort()
  .map((name) => {
    const text = readFileSync(join(ROOT, name), 'utf8').replaceAll('\r\n', '\n')
    const blocks = [...text.matchAll(FENCED)].map(({ 1: language, 2: code, index }) => ({
      language,
      code,
      page: name,
      line: text.slice(0, index).split('\n').length,
    }))
    return { name, path: join(ROOT, name), blocks, prose: text.replace(FENCED, '') }
  })

export const blocksIn = (language: string) =>
  pages.flatMap(({ blocks }) => blocks.filter((block) => block.language === language))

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
