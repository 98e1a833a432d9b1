import { basename, dirname, resolve } from 'node:path'
import { parseArgument, type Target, TeeterError, optionTypes as t, value, word } from '../../runtime/kit'
import { customDialog, returnFromDialog } from '../windows/custom-dialog'
import { ask, dialogBody, dialogButton } from './dialog'
import { checked, FileBrowser } from './file-browser'
import { type FileFilter, filterType, withEnding } from './file-filter'
import { fits, isBrokenLink, type SelectionMode, selectionModeType, statOf } from './folder-listing'
import { commonFields, confirm } from './messages'

export interface FileOptions {
  readonly type?: 'open' | 'save'
  /** Where it starts. By default, the current folder. */
  readonly dir?: string
  /** The name that it suggests. */
  readonly name?: string
  readonly selectionMode?: SelectionMode
  /** Saving adds the chosen filter's first ending to a name that has none. */
  readonly filters?: readonly FileFilter[]
  readonly title?: string
  readonly parent?: Target
}

const optionsType = t.fields({
  ...commonFields,
  type: t.choice('open', 'save'),
  dir: t.string,
  name: t.string,
  multi: t.boolean,
  selectionMode: selectionModeType,
  filters: t.list(filterType),
})

function pathsToOpen(browser: FileBrowser, paths: readonly string[], mode: SelectionMode): string[] | undefined {
  const misfit = paths.find((path) => !fits(path, mode))
  if (misfit === undefined) return [...paths]
  const missing = mode === 'dirsOnly' ? 'noFolderCalled' : 'noFileCalled'
  browser.showError(word(isBrokenLink(misfit) ? 'brokenLink' : missing, { name: basename(misfit) }))
  return undefined
}

async function pathToSave(browser: FileBrowser, typed: string): Promise<string | undefined> {
  const path = withEnding(typed, browser.filter)
  if (!statOf(dirname(path))?.isDirectory() || statOf(path)?.isDirectory()) {
    browser.showError(statOf(path) ? word('isAFolder', { path }) : word('noFolder', { path: dirname(path) }))
    return undefined
  }
  const question = word('askReplace', { name: basename(path) })
  const agreed =
    !statOf(path) ||
    (await confirm(question, { title: word('replace'), type: 'warning', optionType: 'yesNo', parent: browser.view }))
  return agreed ? path : undefined
}

/** Asks for a file or a folder. The answer is an absolute path, a list of them with `multi`, or `null` if it is cancelled. */
export function chooseFile(options?: FileOptions & { readonly multi?: false }): Promise<string | null>
export function chooseFile(options: FileOptions & { readonly multi: true }): Promise<string[] | null>
export function chooseFile(options: unknown = {}): Promise<unknown> {
  const parsed = parseArgument(optionsType, options, 'chooseFile', 'its options')
  const {
    type = 'open',
    dir = '.',
    name = '',
    multi = false,
    selectionMode = 'filesOnly',
    filters = [],
    ...rest
  } = parsed
  const saves = type === 'save'
  const settings = checked('chooseFile', { saves, multi, selectionMode, filters })
  const approve = async (): Promise<void> => {
    const { picked } = browser
    const [first] = picked
    if (selectionMode === 'filesOnly' && picked.length === 1 && statOf(first!)?.isDirectory())
      return browser.open(first!)
    if (first === undefined && selectionMode === 'filesOnly') return browser.showError(word('noFileChosen'))
    const chosen = saves
      ? await pathToSave(browser, first!)
      : pathsToOpen(browser, first === undefined ? [browser.folder] : picked, selectionMode)
    if (chosen !== undefined) returnFromDialog(window, Array.isArray(chosen) && !multi ? chosen[0] : chosen)
  }
  const browser = new FileBrowser({ activated: approve })
  browser.configure(settings)
  if (!browser.enter(resolve(dir))) throw new TeeterError(`chooseFile: the folder ${resolve(dir)} cannot be opened.`)
  value(browser.name, name)
  const verb = word(saves ? 'save' : 'open')
  const buttons = [dialogButton(verb, approve, true), dialogButton(word('cancel'), (event) => returnFromDialog(event))]
  const window = customDialog({ title: verb, onClose: 'dispose', ...rest, content: dialogBody(browser.view, buttons) })
  browser.mapKeys(window)
  return ask(window, browser.name)
}
