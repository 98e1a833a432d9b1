import { type Dir, mkdirSync, opendirSync } from 'node:fs'
import { basename, dirname, join, relative } from 'node:path'
import {
  atomically,
  brief,
  config,
  currentTheme,
  FAILED,
  listen,
  requestFocus,
  sameValue,
  selection,
  TeeterError,
  value,
  type Widget,
  word,
} from '../../runtime/kit'
import { guard, icons, Job } from '../../runtime/kit/internal'
import { busyIndicator, button, checkbox, label } from '../controls'
import { combobox, listbox } from '../data'
import { mapKey } from '../keys/map-key'
import { borderPanel, horizontalPanel, verticalPanel } from '../panels'
import { text } from '../text'
import { type FileFilter, passes } from './file-filter'
import { FileTable } from './file-table'
import { type FolderEntry, listFolder, resolveTyped, type SelectionMode, shownName, statOf } from './folder-listing'
import { LocationBar } from './location-bar'
import { messageBadge } from './message-badge'
import { input } from './messages'
import { findPlaces, type Place } from './places'

/** The name field lists no more of the selected files than this. */
const MOST_NAMED = 50

export interface BrowserSettings {
  readonly filters: readonly FileFilter[]
  readonly multi: boolean
  readonly selectionMode: SelectionMode
  readonly saves: boolean
}

export function checked(caller: string, settings: BrowserSettings): BrowserSettings {
  if (settings.saves && (settings.multi || settings.selectionMode !== 'filesOnly'))
    throw new TeeterError(`${caller}: type 'save' chooses one file, so it takes no multi or selectionMode.`)
  return settings
}

export interface BrowserOwner {
  /** A file was double-clicked. */
  activated(): void
  /** Its folder, its filter or what is picked may have changed. */
  changed?(): void
}

/** The inside of a file chooser: where it is, what is there, and what is picked. */
export class FileBrowser {
  folder = ''
  readonly name = text({ accessibleName: word('name') })
  readonly view: Widget
  private entries: readonly FolderEntry[] = []
  private stopListing: (() => void) | undefined
  private readonly places = findPlaces()
  private readonly busy = busyIndicator({ visible: false, accessibleName: word('loading') })
  private readonly up = button({ icon: icons.arrowUp, tip: word('upOneFolder'), accessibleName: word('up') })
  private readonly hidden = checkbox(word('hiddenFiles'))
  private readonly errorLabel = label({ text: '', wrapLines: true })
  private readonly errorRow: Widget
  private readonly filters: Widget = combobox({ accessibleName: word('kindOfFile') })
  private readonly create = button(word('makeFolder'))
  private readonly files = new FileTable()
  private readonly location: LocationBar
  readonly placeList: Widget
  private settings: BrowserSettings = { filters: [], multi: false, selectionMode: 'filesOnly', saves: false }
  /** What is being selected for the owner, which may have to wait until the folder is listed. */
  private wanted: readonly string[] | undefined
  /** The text last put in the name field for the selection. Any other text there was typed. */
  private offered = ''

  constructor(private readonly owner: BrowserOwner) {
    const { gap, unit, indicator } = currentTheme().metrics
    this.location = new LocationBar((path) => this.goTo(path), this.files.view)
    this.placeList = listbox({
      accessibleName: word('places'),
      model: this.places,
      selectionMode: 'single',
      preferredSize: [40 * unit, 0],
      renderer: ({ name, icon, path }: Place) => ({ text: name, icon, tip: path }),
    })
    const badge = messageBadge({ type: 'error', size: [indicator, indicator] })
    this.errorRow = horizontalPanel({ gap, visible: false, items: [badge, this.errorLabel] })
    listen(this.up, 'action', () => this.goUp())
    listen(this.name, 'document', () => this.tellOwner())
    listen(this.create, 'action', () => this.makeFolder())
    listen(this.placeList, { selection: () => this.enterPlace(), action: () => requestFocus(this.files.view) })
    listen([this.hidden, this.filters], 'selection', () => this.refresh())
    listen(this.files.view, { selection: () => this.offerSelection(), action: () => this.activate() })
    listen(this.files.view, 'keyPressed', ({ key }) => key === 'backspace' && this.goUp())
    this.view = borderPanel({
      hgap: gap,
      vgap: gap,
      north: horizontalPanel({ gap, items: [this.up, this.location.view, this.busy, this.create] }),
      west: this.placeList,
      center: this.files.view,
      south: verticalPanel({
        gap,
        items: [horizontalPanel({ gap, items: [word('name'), this.name, this.filters, this.hidden] }), this.errorRow],
      }),
    })
  }

  configure(settings: BrowserSettings): void {
    const { filters, multi, saves } = settings
    this.settings = settings
    const names = [...filters.map(([name]) => name), word('allFiles')]
    atomically(() => {
      if (!sameValue(names, config(this.filters, 'model'))) config(this.filters, { model: names, selectedIndex: 0 })
      config(this.filters, { visible: filters.length > 0 && !this.foldersOnly })
      config(this.create, { visible: saves || this.foldersOnly })
      config(this.files.view, { selectionMode: multi ? 'multiInterval' : 'single' })
    })
    this.refresh()
  }

  get filter(): FileFilter {
    return this.settings.filters[config(this.filters, 'selectedIndex') as number] ?? [word('allFiles'), []]
  }

  private get foldersOnly(): boolean {
    return this.settings.selectionMode === 'dirsOnly'
  }

  /** The paths that the selection, or else the typed name, stands for. */
  get picked(): string[] {
    const typed = value(this.name)
    if (typed !== this.offered) return typed === '' ? [] : [resolveTyped(this.folder, typed)]
    return this.files.selected.map(({ path }) => path)
  }

  /** Selects paths of its folder. One that is not listed is offered by its name. */
  pick(paths: readonly string[]): void {
    this.wanted = paths
    value(this.name, this.offered)
    if (!this.files.select(paths) && paths.length === 1) value(this.name, relative(this.folder, paths[0]!))
    if (!config(this.busy, 'visible')) this.wanted = undefined
  }

  /** Gives it the keys that work anywhere in its window. */
  mapKeys(window: Widget): void {
    mapKey(window, 'mod+l', () => this.location.edit())
    mapKey(window, 'alt+up', () => this.goUp())
  }

  showError(message: string): void {
    value(this.errorLabel, message)
    config(this.errorRow, { visible: message !== '' })
  }

  /** Returns whether the folder could be opened. If not, it stays where it was. */
  enter(folder: string): boolean {
    let dir: Dir
    try {
      dir = opendirSync(folder)
    } catch (error) {
      this.showUnreadable(folder, error)
      return false
    }
    this.folder = folder
    this.location.show(folder)
    selection(this.placeList, this.places.find(({ path }) => path === folder) ?? null)
    this.files.reset()
    this.showError('')
    this.wanted = undefined
    this.list(dir)
    this.tellOwner()
    return true
  }

  /** Enters a folder that was picked by its name. */
  open(folder: string): void {
    if (this.enter(folder)) value(this.name, '')
  }

  private tellOwner(): void {
    if (!this.wanted) this.owner.changed?.()
  }

  private showUnreadable(path: string, error: unknown): void {
    this.showError(word('cannotOpen', { path, reason: (error as NodeJS.ErrnoException).code }))
  }

  /** A large folder is read in slices, and shows as empty until it is all there. */
  private list(dir: Dir): void {
    this.stopListing?.()
    const show = (entries: readonly FolderEntry[], busy: boolean): void => {
      this.entries = entries
      config(this.busy, { visible: busy })
      this.refresh()
      if (this.wanted && !busy) this.pick(this.wanted)
    }
    const steps = listFolder(dir)
    const job = new Job(steps, {
      attempt: (slice) => {
        try {
          return slice()
        } catch (error) {
          this.showUnreadable(dir.path, error)
          return FAILED
        }
      },
      paused: () => this.view.disposed && this.stopListing?.(),
      ended: (entries) => this.view.disposed || show(entries === FAILED ? [] : entries, false),
    })
    this.stopListing = () => {
      job.cancel()
      steps.return([])
    }
    job.start()
    if (!job.isOver) show([], true)
  }

  private goUp(): void {
    this.enter(dirname(this.folder))
  }

  /** The path of a file leads to its folder, and offers its name. */
  private goTo(path: string): boolean {
    if (!statOf(path)?.isFile() || this.foldersOnly) return this.enter(path)
    if (!this.enter(dirname(path))) return false
    value(this.name, basename(path))
    return true
  }

  private enterPlace(): void {
    const place = selection(this.placeList) as Place | null
    if (place && place.path !== this.folder) this.enter(place.path)
  }

  private refresh(): void {
    const [hidden, filter] = [value(this.hidden), this.filter]
    const listed = this.entries.filter(
      ({ name, isFolder }) => (hidden || !name.startsWith('.')) && (isFolder || !this.foldersOnly),
    )
    const activity = { scope: this.view.owner, describe: () => `the file filter ${brief(filter[0])}` }
    const passed = guard(activity, () => listed.filter((entry) => entry.isFolder || passes(entry, filter)))
    this.files.show(passed === FAILED ? listed : passed)
    this.tellOwner()
  }

  private offerSelection(): void {
    const { selected } = this.files
    const typed = value(this.name) !== this.offered
    // Selecting folders keeps a file name that was typed.
    if (typed && !this.foldersOnly && selected.every(({ isFolder }) => isFolder)) return
    const names = selected.slice(0, MOST_NAMED).map(({ name }) => shownName(name))
    this.offered = [...names, ...(selected.length > MOST_NAMED ? ['…'] : [])].join(', ')
    value(this.name, this.offered)
    this.tellOwner()
  }

  private activate(): void {
    const [entry] = this.files.selected
    if (entry?.isFolder) this.enter(entry.path)
    else this.owner.activated()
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
