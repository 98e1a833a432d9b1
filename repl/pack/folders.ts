import { readdirSync, statSync } from 'node:fs'
import path from 'node:path'

/** Names under which people keep passwords and keys. */
const SECRET =
  /^\.env|\.env$|^\.(npmrc|netrc|pgpass)$|^id_(rsa|dsa|ecdsa|ed25519)|^(credentials|secrets?)\b|\.(pem|key|p12|pfx|kdbx)$/i

export function mayHoldSecrets(file: string): boolean {
  return SECRET.test(path.basename(file))
}

/** What is at a path, through links. Any text may be tried. */
export function kindOf(file: string): 'file' | 'folder' | undefined {
  try {
    const stats = statSync(file)
    return stats.isFile() ? 'file' : stats.isDirectory() ? 'folder' : undefined
  } catch {
    return undefined
  }
}

/** The files in a folder at any depth, in order. It does not enter what `accepts` refuses, and follows no link. */
export function filesIn(folder: string, accepts: (file: string, isLink: boolean) => boolean): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const file = path.join(folder, entry.name)
      if (!accepts(file, entry.isSymbolicLink())) return []
      if (entry.isDirectory()) return filesIn(file, accepts)
      return kindOf(file) === 'file' ? [file] : []
    })
}
