import { mkdirSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { config, currentTheme, icon, listen, selection, selections, value, type Widget, word } from '../../runtime/kit'
import { button, checkbox, label } from '../controls'
import { combobox, listbox } from '../data'
import { borderPanel, horizontalPanel, verticalPanel } from '../panels'
import { text } from '../text'
import { type FileFilter, type FolderEntry, listFolder, passes, resolveTyped } from './folder-listing'
import { input } from './messages'

const ICON_PATHS = {
  folder: 'M1.5 3.5h4l1.5 2h7.5v7h-13z',
  file: 'M3.5 1.5h6l3 3v10h-9zM9.5 1.5v3h3',
}

function picture(shape: keyof typeof ICON_PATHS, color: string): ReturnType<typeof icon> {
  const pen = `fill="none" stroke="${color}" stroke-width="1.2" stroke-linejoin="round" stroke-linecap="round"`
  return icon(
    `<svg xmlns="http://www.w3.org/2000/svg" width="16" height="16"><path d="${ICON_PATHS[shape]}" ${pen}/></svg>`,
  )
}

export interface BrowserSettings {
  readonly filters: readonly FileFilter[]
  readonly multi: boolean
  readonly foldersOnly: boolean
  readonly makesFolders: boolean
  /** A file was double-clicked. */
  activated(): void
}

/** The inside of a file chooser: where it is, what is there, and what is picked. */
export class FileBrowser {
  folder = ''
  readonly name = text({ accessibleName: word('name') })
  readonly view: Widget
  private entries: readonly FolderEntry[] = []
  private readonly location = text({ accessibleName: word('folder') })
  private readonly hidden = checkbox(word('hiddenFiles'))
  private readonly errorLabel = label({
    text: '',
    visible: false,
    wrapLines: true,
    foreground: currentTheme().colors.danger,
  })
  private readonly filters: Widget
  private readonly list: Widget
  /** The text last put in the name field for the selection. Any other text there was typed. */
  private offered = ''

  constructor(private readonly settings: BrowserSettings) {
    const { colors, metrics } = currentTheme()
    const { gap, unit } = metrics
    const icons = { folder: picture('folder', colors.accent), file: picture('file', colors.disabledText) }
    const { filters, multi, foldersOnly, makesFolders } = settings
    this.filters = combobox({
      model: filters.map(([name]) => name),
      visible: filters.length > 1 && !foldersOnly,
      accessibleName: word('kindOfFile'),
    })
    this.list = listbox({
      accessibleName: word('files'),
      selectionMode: multi ? 'multiInterval' : 'single',
      preferredSize: [130 * unit, 64 * unit],
      renderer: ({ name, isFolder }: FolderEntry) => ({ text: name, icon: isFolder ? icons.folder : icons.file }),
    })
    const up = button({ text: '↑', tip: word('upOneFolder'), accessibleName: word('up') })
    const create = button({ text: word('makeFolder'), visible: makesFolders })
    listen(up, 'action', () => this.enter(dirname(this.folder)))
    listen(create, 'action', () => this.makeFolder())
    listen(this.location, 'action', () => this.enter(resolveTyped(this.folder, value(this.location))))
    listen([this.hidden, this.filters], 'selection', () => this.refresh())
    listen(this.list, { selection: () => this.offerSelection(), action: () => this.activate() })
    listen(this.list, 'keyPressed', ({ key }) => key === 'backspace' && this.enter(dirname(this.folder)))
    this.view = borderPanel({
      vgap: gap,
      north: horizontalPanel({ gap, items: [up, this.location, create] }),
      center: this.list,
      south: verticalPanel({
        gap,
        items: [horizontalPanel({ gap, items: [word('name'), this.name, this.filters, this.hidden] }), this.errorLabel],
      }),
    })
  }

  get filter(): FileFilter {
    return this.settings.filters[config(this.filters, 'selectedIndex') as number]!
  }

  /** The paths that the selection, or else the typed name, stands for. */
  get picked(): string[] {
    const typed = value(this.name)
    if (typed !== this.offered) return typed === '' ? [] : [resolveTyped(this.folder, typed)]
    return this.selected.map(({ name }) => join(this.folder, name))
  }

  showError(message: string): void {
    config(this.errorLabel, { text: message, visible: message !== '' })
  }

  /** Returns whether the folder could be read. If not, it stays where it was. */
  enter(folder: string): boolean {
    try {
      this.entries = listFolder(folder)
    } catch (error) {
      this.showError(word('cannotOpen', { path: folder, reason: (error as NodeJS.ErrnoException).code }))
      return false
    }
    this.folder = folder
    value(this.location, folder)
    selection(this.list, null)
    this.showError('')
    this.refresh()
    config(this.list, { scrollPosition: [0, 0] })
    return true
  }

  private get selected(): FolderEntry[] {
    return selections(this.list) as FolderEntry[]
  }

  private refresh(): void {
    const shows = ({ name, isFolder }: FolderEntry): boolean =>
      (value(this.hidden) || !name.startsWith('.')) &&
      (isFolder || (!this.settings.foldersOnly && passes(name, this.filter)))
    config(this.list, { model: this.entries.filter(shows) })
  }

  private offerSelection(): void {
    const { selected } = this
    const typed = value(this.name) !== this.offered
    // Selecting folders keeps a file name that was typed.
    if (typed && !this.settings.foldersOnly && selected.every(({ isFolder }) => isFolder)) return
    this.offered = selected.map(({ name }) => name).join(', ')
    value(this.name, this.offered)
  }

  private activate(): void {
    const [entry] = this.selected
    if (entry?.isFolder) this.enter(join(this.folder, entry.name))
    else this.settings.activated()
  }

  private async makeFolder(): Promise<void> {
    const name = await input(word('askFolderName'), { title: word('newFolder'), parent: this.view })
    if (!name) return
    try {
      mkdirSync(join(this.folder, name))
      this.enter(join(this.folder, name))
    } catch (error) {
      this.showError(word('cannotMake', { name, reason: (error as NodeJS.ErrnoException).code }))
    }
  }
}
