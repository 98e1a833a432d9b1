import { readFileSync } from 'node:fs'
import { homedir } from 'node:os'
import { basename, isAbsolute, join, resolve } from 'node:path'
import { parseEnv } from 'node:util'
import { type Icon, isMac, word } from '../../runtime/kit'
import { icons } from '../../runtime/kit/internal'
import { shownName, statOf } from './folder-listing'

/** A folder that a file chooser offers at its side. */
export interface Place {
  readonly name: string
  readonly path: string
  readonly icon: Icon
}

const USUAL_FOLDERS = [
  { key: 'XDG_DESKTOP_DIR', folder: 'Desktop', name: 'desktopFolder', icon: 'monitor' },
  { key: 'XDG_DOCUMENTS_DIR', folder: 'Documents', name: 'documentsFolder', icon: 'fileText' },
  { key: 'XDG_DOWNLOAD_DIR', folder: 'Downloads', name: 'downloadsFolder', icon: 'download' },
  { key: 'XDG_MUSIC_DIR', folder: 'Music', name: 'musicFolder', icon: 'music' },
  { key: 'XDG_PICTURES_DIR', folder: 'Pictures', name: 'picturesFolder', icon: 'image' },
  { key: 'XDG_VIDEOS_DIR', folder: isMac ? 'Movies' : 'Videos', name: 'videosFolder', icon: 'film' },
] as const

const isWindows = process.platform === 'win32'

/** The variables of XDG's `user-dirs.dirs`, on the desktops that have one. */
function userDirs(home: string): Readonly<Record<string, string | undefined>> {
  if (isMac || isWindows) return {}
  try {
    const file = join(process.env.XDG_CONFIG_HOME || join(home, '.config'), 'user-dirs.dirs')
    return parseEnv(readFileSync(file, 'utf8')) as Record<string, string>
  } catch {
    return {}
  }
}

function usualFolders(home: string): Place[] {
  const configured = userDirs(home)
  return USUAL_FOLDERS.flatMap(({ key, folder, name, icon }) => {
    const given = configured[key]?.replace(/^\$HOME(?=$|\/)|\\(.)/g, (_, escaped?: string) => escaped ?? home)
    const path = given ?? join(home, folder)
    if (!isAbsolute(path)) return []
    // A folder that the desktop has given another name is in the user's language already.
    const shown = basename(path) === folder ? word(name) : shownName(basename(path))
    return { name: shown, path: resolve(path), icon: icons[icon] }
  })
}

function roots(): Place[] {
  const icon = icons.hardDrive
  if (!isWindows) return [{ name: word('rootFolder'), path: '/', icon }]
  return [...'CDEFGHIJKLMNOPQRSTUVWXYZ'].map((letter) => ({ name: `${letter}:`, path: `${letter}:\\`, icon }))
}

/** There is none once it has been removed. */
function currentFolder(): Place[] {
  try {
    return [{ name: word('currentFolder'), path: process.cwd(), icon: icons.folderDot }]
  } catch {
    return []
  }
}

/** Those that exist, each once. So a usual folder that is set to the home folder is left out, as XDG means it to be. */
export function findPlaces(): Place[] {
  const home = resolve(homedir())
  const all = [
    { name: word('homeFolder'), path: home, icon: icons.house },
    ...usualFolders(home),
    ...currentFolder(),
    ...roots(),
  ]
  return all.filter(({ path }, i) => all.findIndex((other) => other.path === path) === i && statOf(path)?.isDirectory())
}
