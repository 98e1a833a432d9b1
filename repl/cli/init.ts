import { spawnSync } from 'node:child_process'
import { existsSync, mkdirSync, realpathSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { printable } from '../../runtime/errors/printable'
import { TeeterError } from '../../runtime/errors/teeter-error'
import { findPackage, installation, typeFiles } from '../installation'
import { print, shortPath } from '../report/output'
import { packageManager } from '../setup/package-manager'
import { compilerOptions, globalDeclarations } from '../types/project'

const STARTER = `// Start this with \`teeter app.ts\`. Then change something and save: the window follows, and what you typed stays.

const name = text({ id: 'name', text: 'world' })
const greeting = label({ font: { size: 24 } })
bind(name, bind.transform((who) => \`Hello, \${who}!\`), greeting)

const clicks = state('clicks', 0)
const counter = button({ id: 'counter' })
bind(clicks, bind.transform((count) => \`Clicked \${count} times\`), bind.property(counter, 'text'))
listen(counter, 'action', () => clicks.swap((count) => count + 1))

show!(frame({ title: 'My app', size: [360, 200], content: verticalPanel({ border: 16, items: [name, greeting, counter] }) }))
`

/** Holds the paths that are true of one machine only, so that tsconfig.json can be shared. */
const LOCAL_CONFIG = 'tsconfig.local.json'

function json(value: object): string {
  return `${JSON.stringify(value, null, 2)}\n`
}

/** A Teeter that is installed in the project is found as any package is, and brings Node's types with it. */
function configsFor(folder: string): Record<string, string> {
  const { types, typeRoots, paths, ...portable } = compilerOptions()
  if (findPackage('teeter', folder)) return { 'tsconfig.json': json({ compilerOptions: portable }) }
  const note =
    '// Where Teeter is on this machine. Do not commit it. If Teeter moves, delete this and run `teeter init`.'
  return {
    'tsconfig.json': json({ extends: `./${LOCAL_CONFIG}`, compilerOptions: { ...portable, types } }),
    [LOCAL_CONFIG]: `${note}\n${json({ compilerOptions: { typeRoots, paths } })}`,
  }
}

function declarations(): string {
  const note =
    '// What scripts may use without an import. After updating Teeter, delete this and run `teeter init` again.'
  return `${note}\n${globalDeclarations(['teeter'])}`
}

/** Returns false if there is such a file already. */
function create(file: string, text: string): boolean {
  try {
    writeFileSync(file, text, { flag: 'wx' })
    return true
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false
    throw error
  }
}

/** An editor could read Teeter's source instead, but slowly. */
function buildDeclarations(): void {
  if (existsSync(typeFiles().teeter[0]!)) return
  const build = path.join(installation().root, 'repl', 'setup', 'bootstrap', 'build.js')
  spawnSync(process.execPath, [build, '--types'], { stdio: ['ignore', 2, 2] })
}

/** `teeter init`. It never overwrites. */
export function initialise(given: string): number {
  buildDeclarations()
  try {
    mkdirSync(given, { recursive: true })
    const folder = realpathSync(given)
    const files = { 'app.ts': STARTER, ...configsFor(folder), 'teeter-env.d.ts': declarations() }
    for (const [name, text] of Object.entries(files)) {
      const file = path.join(folder, name)
      const created = create(file, text)
      print(printable(created ? `Created ${shortPath(file)}` : `Kept ${shortPath(file)}, which was there already`))
    }
    const teeter = findPackage('teeter', folder) ? packageManager().teeter : 'teeter'
    const script = printable(shortPath(path.join(folder, 'app.ts')))
    print(`\nStart it with: ${teeter} ${/\s/.test(script) ? `"${script}"` : script}`)
    return 0
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException
    if (!code) throw error
    throw new TeeterError(`Cannot write in ${given}: ${code === 'EEXIST' ? 'it is a file, not a folder' : message}.`)
  }
}
