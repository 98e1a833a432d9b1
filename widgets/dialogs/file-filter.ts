import { extname } from 'node:path'
import { brief, type OptionType, refuse, TeeterError, optionTypes as t } from '../../runtime/kit'
import type { FolderEntry } from './folder-listing'

/** A name, and the endings that it stands for or a test of a file's absolute path: `['Images', ['png', 'jpg']]`. */
export type FileFilter = readonly [name: string, files: readonly string[] | ((path: string) => unknown)]

export const filterType: OptionType<FileFilter> = {
  name: "[name, ['ending', ...] | (path) => boolean]",
  parse(input) {
    if (!Array.isArray(input) || input.length !== 2) refuse()
    const name = t.string.parse(input[0])
    if (typeof input[1] === 'function') return [name, input[1]]
    const endings = t.list(t.string).parse(input[1])
    return [name, endings.map((ending) => ending.replace(/^\*?\.?/, '').toLowerCase()).filter(Boolean)]
  },
}

export function passes(file: FolderEntry, [name, files]: FileFilter): boolean {
  if (typeof files !== 'function')
    return files.length === 0 || files.some((ending) => file.name.toLowerCase().endsWith(`.${ending}`))
  const answer = files(file.path)
  if (answer instanceof Promise)
    throw new TeeterError(`The filter ${brief(name)} must answer at once, not with a promise.`)
  return Boolean(answer)
}

/** Adds the filter's first ending to a path that has none. */
export function withEnding(path: string, [, files]: FileFilter): string {
  const ending = typeof files === 'function' ? undefined : files[0]
  return ending && extname(path) === '' ? `${path}.${ending}` : path
}
