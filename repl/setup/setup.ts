import { findAddons, headlessRequested, missingDisplay } from '../../runtime/host/sdl/addon'
import type { SystemPart } from './system-packages'

/** `teeter setup`. Returns the exit status. */
export async function runSetup(): Promise<number> {
  const succeeded = await reporting(async ({ say }) => {
    const { installAddon }: typeof import('./install-addon') = require('./install-addon')
    say(`ready; the SDL addon is ${await installAddon()}`)
  })
  return succeeded ? 0 : 1
}

/** Sets up the addon if a window may be wanted and there is none. Returns false once it has said why that failed. */
export async function prepareWindows(): Promise<boolean> {
  if (headlessRequested() || missingDisplay() || findAddons().length > 0) return true
  if ((await runSetup()) === 0) return true
  process.stderr.write('teeter: to go on without windows, use --headless\n')
  return false
}

/** Gets other programs that `purpose` needs, by the same rules. */
export function prepareParts(parts: readonly SystemPart[], purpose: string): Promise<boolean> {
  const { ensureParts }: typeof import('./system-packages') = require('./system-packages')
  return reporting(() => ensureParts(parts, purpose))
}

/** What does the work is loaded only now: every start passes through this file. */
async function reporting(work: (progress: typeof import('./progress')) => Promise<void>): Promise<boolean> {
  const progress: typeof import('./progress') = require('./progress')
  try {
    await work(progress)
    return true
  } catch (error) {
    if (!(error instanceof progress.SetupError)) throw error
    progress.say(error.message)
    return false
  }
}
