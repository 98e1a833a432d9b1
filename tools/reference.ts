// Writes docs/reference/. With --check it only fails if that is out of date.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { apiPages } from './api-pages'
import { referencePages } from './reference-pages'

const FOLDER = join(__dirname, '..', 'docs', 'reference')

const api = apiPages()
if (api.uncommented.length > 0) {
  console.error(
    `These need a doc comment:\n${api.uncommented.map(({ file, name }) => `  ${file}: ${name}`).join('\n')}`,
  )
  process.exitCode = 1
}

const pages = new Map([...referencePages(), ...api.pages])
const present = existsSync(FOLDER) ? readdirSync(FOLDER) : []
const written = (name: string): string | undefined =>
  present.includes(name) ? readFileSync(join(FOLDER, name), 'utf8').replaceAll('\r\n', '\n') : undefined
const stale = [...new Set([...pages.keys(), ...present])].filter((name) => written(name) !== pages.get(name))

if (!process.argv.includes('--check')) {
  mkdirSync(FOLDER, { recursive: true })
  for (const name of stale) {
    const page = pages.get(name)
    if (page === undefined) rmSync(join(FOLDER, name))
    else writeFileSync(join(FOLDER, name), page)
  }
  console.log(`Updated ${stale.length} of the reference's ${pages.size} pages.`)
} else if (stale.length > 0) {
  console.error(`These pages of docs/reference/ are out of date: ${stale.join(', ')}. Run \`npm run docs\`.`)
  process.exitCode = 1
} else {
  console.log(`The reference's ${pages.size} pages are up to date.`)
}
