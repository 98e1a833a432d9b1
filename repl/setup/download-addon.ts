import { mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { pipeline } from 'node:stream/promises'
import { printable } from '../../runtime/errors/printable'
import { SDL_PACKAGE_VERSION } from '../../runtime/host/sdl/addon'
import { SetupError, withProgress } from './progress'

/** Where the package's own install step looks. */
const RELEASES = 'https://github.com/kmamal/node-sdl/releases/download'
const ARCHIVE = `v${SDL_PACKAGE_VERSION}/sdl.node-v${SDL_PACKAGE_VERSION}-${process.platform}-${process.arch}.tar.gz`
/** A firewall that drops packets must not keep the build waiting. */
const SILENCE_MS = 20_000

/** The address of the prebuilt addon, or nothing if downloads are switched off. */
export function downloadAddress(setting: string = process.env.TEETER_SDL_DOWNLOAD || RELEASES): URL | undefined {
  if (setting === 'off') return undefined
  const address = `${setting.replace(/\/+$/, '')}/${ARCHIVE}`
  if (/^https?:\/\/[^/]/i.test(setting) && URL.canParse(address)) return new URL(address)
  throw new SetupError(`TEETER_SDL_DOWNLOAD takes an http or https address, or off; not '${printable(setting)}'.`)
}

async function unpackFrom(address: URL, folder: string, stop: AbortSignal): Promise<void> {
  const silence = new AbortController()
  const timer = setTimeout(() => silence.abort(new Error(`no answer for ${SILENCE_MS / 1000} s`)), SILENCE_MS)
  try {
    const { ok, status, body } = await fetch(address, { signal: AbortSignal.any([stop, silence.signal]) })
    if (!ok || !body) throw new Error(`the server answered ${status}`)
    const chunks = async function* (): AsyncGenerator<Uint8Array> {
      for await (const chunk of body) {
        timer.refresh()
        yield chunk
      }
    }
    const { extract }: typeof import('tar') = require('tar')
    await pipeline(chunks, extract({ cwd: folder, strict: true, preserveOwner: false }))
  } finally {
    clearTimeout(timer)
  }
}

/** Unpacks the prebuilt addon into a new folder in `work`. Gives that folder, or why it failed. */
export async function downloadAddon(address: URL, work: string): Promise<string | Error> {
  const folder = join(work, 'download')
  mkdirSync(folder)
  try {
    await withProgress(`downloading the SDL addon from ${address.host}`, (stop) => unpackFrom(address, folder, stop))
    return folder
  } catch (error) {
    if (error instanceof SetupError) throw error
    // fetch itself says only "fetch failed".
    const { cause } = error as Error
    return cause instanceof Error && cause.message ? cause : (error as Error)
  }
}
