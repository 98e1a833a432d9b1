import { join, resolve } from 'node:path'
import { buildSync } from 'esbuild'
import { zipSync } from 'fflate'
import { printable } from '../../../runtime/errors/printable'
import { TeeterError } from '../../../runtime/errors/teeter-error'
import { errorCode, writeAtomically } from '../../../runtime/storage/private-files'
import { UsageError } from '../../cli/arguments'
import { installation } from '../../installation'
import { print, shortPath } from '../../report/output'
import { MAIN, packageOf, packagingOf } from './manifest'

/** `teeter vsix`. The extension is bundled with the client of `teeter eval`, so it need not find the program. */
export function packExtension(out: string = 'teeter.vsix'): number {
  if (!/\.vsix$/i.test(out)) throw new UsageError(`The name of an extension must end in .vsix, and '${out}' does not.`)
  const { root, version } = installation()
  const { outputFiles } = buildSync({
    absWorkingDir: root,
    entryPoints: [join(root, 'repl/editors/vscode/extension.ts')],
    bundle: true,
    platform: 'node',
    target: 'node18',
    external: ['vscode'],
    write: false,
  })
  const files = {
    ...packagingOf(version),
    'extension/package.json': JSON.stringify(packageOf(version), null, 2),
    [`extension/${MAIN}`]: outputFiles[0]!.text,
  }
  const zip = zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)])))
  const shown = printable(shortPath(resolve(out)))
  try {
    writeAtomically(resolve(out), zip, 0o666)
  } catch (error) {
    throw errorCode(error) ? new TeeterError(`Cannot write ${shown} (${errorCode(error)}).`) : error
  }
  print(`Wrote ${shown}. Install it with: code --install-extension ${/\s/.test(shown) ? `"${shown}"` : shown}`)
  return 0
}
