// A packed program has no compiler, watcher or set-up. Its bundle takes these in place of the modules in `LEFT_OUT`.
import { join } from 'node:path'
import { TeeterError } from '../../../runtime/errors/teeter-error'
import { readIfPresent } from '../../../runtime/storage/private-files'
import type { ModuleCode } from '../../compile/module-code'
import { installation } from '../../installation'
import { useCarriedAddon } from '../../setup/carried-addon'
import { ADDON_FOLDER, COMPILED, LIBRARY_FOLDER } from './manifest'

export { LOADER } from '../../compile/module-code'

export function compileCached(_source: string, file: string): ModuleCode {
  const compiled = readIfPresent(file + COMPILED)
  if (compiled) return JSON.parse(compiled)
  throw new TeeterError(`${file} was not packed with this program, which has no compiler. Name it with --include.`)
}

export async function prepareWindows(): Promise<boolean> {
  const { root } = installation()
  useCarriedAddon(join(root, ADDON_FOLDER), join(root, LIBRARY_FOLDER))
  return true
}

function onlyWhenWatching(): never {
  throw new Error('A packed program does not watch its files.')
}

export {
  onlyWhenWatching as ScriptWatcher,
  onlyWhenWatching as TypeWarnings,
  onlyWhenWatching as transpile,
  onlyWhenWatching as warmUpCompiler,
}
