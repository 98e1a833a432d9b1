import { mkdirSync, mkdtempSync, realpathSync, renameSync, rmSync, statSync } from 'node:fs'
import path from 'node:path'
import { printable } from '../../runtime/errors/printable'
import { TeeterError } from '../../runtime/errors/teeter-error'
import { errorCode } from '../../runtime/storage/private-files'
import { type Arguments, UsageError } from '../cli/arguments'
import { CompileError } from '../compile/compile-error'
import { installation } from '../installation'
import { excerptOf } from '../report/excerpt'
import { placeOf } from '../report/format'
import { print, shortPath } from '../report/output'
import { findScript } from '../scripts/loaded'
import { isSourceFile } from '../scripts/resolve'
import { installAddon } from '../setup/install-addon'
import { say, withProgress } from '../setup/progress'
import { type Archive, archiveOf } from './archive'
import { type Contents, type Entry, layOut } from './contents'
import { makeExecutable, requireSuitableNode } from './executable'
import { kindOf } from './folders'
import { linkedLibraries, targetSystem } from './native-libraries'
import { bundleOf, ownParts } from './own-parts'
import { type Plan, planFor } from './plan'

function outputFor(script: string, given: string | undefined): string {
  if (given === '') throw new UsageError('--out needs the name of a file.')
  const named = path.resolve(given ?? path.parse(script).name)
  const output = process.platform === 'win32' && !/\.exe$/i.test(named) ? `${named}.exe` : named
  if (kindOf(named) === 'folder' && (given || output === named)) throw occupied(named, 'a folder')
  if (isSourceFile(output)) throw occupied(output, 'the name of a source file')
  return output
}

function occupied(output: string, what: string): TeeterError {
  return new TeeterError(`${shortPath(output) || '.'} is ${what}. Give the executable another name with --out FILE.`)
}

function archiveFor(script: string, program: Contents, own: Contents, stop: AbortSignal): Promise<Archive> {
  const placeOfFile = layOut(program, own)
  // Without one, Node would take the type of modules from whatever package.json lies above the cache.
  const entries = new Map<string, Entry>([['package.json', { kind: 'text', text: '{}' }]])
  for (const [file, entry] of [...program.entries, ...own.entries])
    entries.set(placeOfFile(file), entry.kind === 'link' ? { ...entry, target: placeOfFile(entry.target) } : entry)
  const about = { name: path.parse(script).name, script: placeOfFile(script), teeter: placeOfFile(installation().root) }
  return archiveOf(entries, about, stop)
}

/** Names the system's libraries that Node and the program's addons need and that are not packed. */
function assumedLibraries({ contents }: Plan, addon: string): string[] {
  const addons = [...contents.entries.keys()].filter((file) => file.endsWith('.node'))
  // On Linux, all that the SDL addon links to is packed.
  return [process.execPath, ...addons, ...(process.platform === 'linux' ? [] : [addon])].flatMap((binary) => {
    const names = [...linkedLibraries(binary)].flatMap(([name, file]) =>
      file && contents.entries.has(file) ? [] : name,
    )
    return names.length > 0 ? [`${shortPath(binary)} needs the system's ${names.join(', ')}.`] : []
  })
}

function printList(heading: string, items: readonly string[]): void {
  if (items.length > 0) print([heading, ...items.map((item) => `  ${printable(item)}`)].join('\n'))
}

async function packInto(output: string, script: string, includes: readonly string[]): Promise<void> {
  const plan = planFor(script, { includes, output })
  if (plan.contents.entries.has(output)) throw occupied(output, "one of the program's files")
  requireSuitableNode()
  mkdirSync(path.dirname(output), { recursive: true })
  // Beside the output, so that the finished file can take its place in one step.
  const work = mkdtempSync(path.join(path.dirname(output), '.teeter-pack-'))
  try {
    const addon = await installAddon()
    const [own, starter] = await withProgress('bundling Teeter', () =>
      Promise.all([ownParts(addon), bundleOf('repl/pack/packed/starter.ts')]),
    )
    const archive = await withProgress('compressing', (stop) => archiveFor(script, plan.contents, own.contents, stop))
    renameSync(await makeExecutable(starter.code, archive, work), output)

    printList('Your files, which anyone with the executable can read:', plan.files.map(shortPath))
    printList('Packages:', plan.packages.length > 0 ? [plan.packages.join(', ')] : [])
    const lacking = own.lacking.map((name) => `Teeter's package ${name} is not installed here.`)
    printList('Not included:', [...plan.warnings, ...assumedLibraries(plan, addon), ...lacking])
    const megabytes = Math.ceil(statSync(output).size / 1e6)
    print(`Wrote ${printable(shortPath(output))} (${megabytes} MB) for ${targetSystem()}.`)
  } finally {
    rmSync(work, { recursive: true, force: true })
  }
}

/** `teeter pack`. Returns the exit status. */
export async function packScript({ operands, flags, values }: Arguments): Promise<number> {
  const found = findScript(operands[0]!)
  const script = path.join(realpathSync(path.dirname(found)), path.basename(found))
  const output = outputFor(script, flags.get('out'))
  try {
    await packInto(output, script, values.get('include') ?? [])
    return 0
  } catch (error) {
    if (error instanceof CompileError) {
      const heading = printable(`${error.name} at ${placeOf(error.location)}: ${error.message}`)
      say([heading, ...excerptOf(error.location, 0)].join('\n  '))
      return 1
    }
    if (errorCode(error)) throw new TeeterError(`Cannot make ${shortPath(output)}: ${(error as Error).message}.`)
    throw error
  }
}
