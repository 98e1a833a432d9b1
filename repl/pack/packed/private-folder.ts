import { lstatSync, realpathSync, type Stats, statSync } from 'node:fs'
import { dirname } from 'node:path'
import { makePrivateDirectory } from '../../../runtime/storage/private-files'
import { foldersFrom } from '../../installation'

const STICKY = 0o1000

/** Whether only this user and root can rename what is in a folder. */
function isGuarded({ uid, gid, mode }: Stats, user: number): boolean {
  // Many systems give each user a group of their own, with the user's number, and let it write.
  const others = gid === user ? 0o002 : 0o022
  return (uid === user || uid === 0) && ((mode & others) === 0 || (mode & STICKY) !== 0)
}

/**
 * Makes a folder that no other user can read, fill or replace, and gives its real path. Throws if what is there is not
 * such a folder. On Windows it has the permissions of the user's profile.
 */
export function claimPrivateFolder(folder: string): string {
  makePrivateDirectory(folder)
  const stats = lstatSync(folder)
  if (!stats.isDirectory()) throw new Error('it is a link')
  const real = realpathSync(folder)
  const user = process.getuid?.()
  if (user === undefined) return real
  if (stats.uid !== user) throw new Error('it belongs to another user')
  if ((stats.mode & 0o077) !== 0) throw new Error('other users have access to it')
  const exposed = foldersFrom(dirname(real)).find((above) => !isGuarded(statSync(above), user))
  if (exposed) throw new Error(`other users can change ${exposed}`)
  return real
}
