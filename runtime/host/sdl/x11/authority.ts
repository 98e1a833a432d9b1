import { readFileSync } from 'node:fs'
import { homedir, hostname } from 'node:os'
import { join } from 'node:path'

export const COOKIE_SCHEME = 'MIT-MAGIC-COOKIE-1'
const THIS_MACHINE = 256
const ANY_MACHINE = 65535

/** The user's authorisation cookie for the local display with this number, if there is one. */
export function cookieFor(display: string): Buffer | undefined {
  try {
    const file = readFileSync(process.env.XAUTHORITY || join(homedir(), '.Xauthority'))
    let at = 0
    const field = (): Buffer => {
      const start = at + 2
      at = start + file.readUInt16BE(at)
      return file.subarray(start, at)
    }
    while (at < file.length) {
      const family = file.readUInt16BE(at)
      at += 2
      const [address, number, scheme, cookie] = [String(field()), String(field()), String(field()), field()]
      const isHere = family === ANY_MACHINE || (family === THIS_MACHINE && address === hostname())
      if (isHere && (number === display || number === '') && scheme === COOKIE_SCHEME) return cookie
    }
  } catch {
    // Many servers ask for none.
  }
  return undefined
}
