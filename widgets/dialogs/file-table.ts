import { config, currentTheme, listen, selection, selections, type Widget, word, writeDate } from '../../runtime/kit'
import { icons, perLocale } from '../../runtime/kit/internal'
import { type Column, type Looks, table } from '../data'
import { TypeAhead } from '../data/rows/type-ahead'
import { shownRows } from '../data/shown-rows'
import { scroll } from '../scrolling/scroll'
import { type FolderEntry, shownName } from './folder-listing'

const UNITS = ['byte', 'kilobyte', 'megabyte', 'gigabyte', 'terabyte']

const sizeFormats = perLocale((locale) =>
  UNITS.map((unit, power) => {
    const unitDisplay = power === 0 ? 'long' : 'short'
    return new Intl.NumberFormat(locale, { style: 'unit', unit, unitDisplay, maximumSignificantDigits: 3 })
  }),
)

export function sizeText(bytes: number): string {
  let power = 0
  // From 999.5 it would be rounded to 1,000.
  while (power < UNITS.length - 1 && bytes / 1000 ** power >= 999.5) power++
  return sizeFormats()[power]!.format(bytes / 1000 ** power)
}

function nameLooks({ name, isFolder, isBrokenLink }: FolderEntry): Looks {
  const text = shownName(name)
  if (isBrokenLink) return { text, icon: icons.unlink, tip: word('brokenLink', { name: text }) }
  return { text, icon: isFolder ? icons.folder : icons.file }
}

/** Each cell holds the whole entry, since a column's order also depends on whether it is a folder. */
type Row = { readonly name: string } & Readonly<Record<'file' | 'size' | 'modified', FolderEntry>>

/** The entries of a folder, with their sizes and dates. Folders come first however it is sorted. */
export class FileTable {
  readonly view: Widget
  private entries: readonly FolderEntry[] = []
  private readonly typeAhead = new TypeAhead()
  /** If the selection has moved from here, the next letter begins a new name. */
  private lastFound: number | null = null

  constructor() {
    const { unit } = currentTheme().metrics
    const columns: Column[] = [
      {
        key: 'file',
        text: word('name'),
        halign: 'left',
        renderer: nameLooks,
        compare: this.orderBy(({ rank }) => rank),
      },
      {
        key: 'size',
        text: word('fileSize'),
        width: 23 * unit,
        halign: 'right',
        renderer: ({ size }: FolderEntry) => (size === undefined ? '' : sizeText(size)),
        compare: this.orderBy(({ size }) => size),
      },
      {
        key: 'modified',
        text: word('fileModified'),
        width: 36 * unit,
        halign: 'left',
        renderer: ({ modified }: FolderEntry) =>
          modified === undefined ? '' : writeDate(new Date(modified), 'dateTime', false),
        compare: this.orderBy(({ modified }) => modified),
      },
    ]
    this.view = table({
      columns,
      sort: 'file',
      rowKey: 'name',
      accessibleName: word('files'),
      preferredSize: [130 * unit, 76 * unit],
    })
    listen(this.view, 'keyTyped', (event) => this.findByName(event.char) && event.consume())
  }

  /** In the order that they show in. */
  get selected(): FolderEntry[] {
    const indices = selections(this.view) as number[]
    const chosen = new Set(indices)
    const ordered = indices.length > 1 ? shownRows(this.view).filter((index) => chosen.has(index)) : indices
    return ordered.map((index) => this.entries[index]!)
  }

  show(entries: readonly FolderEntry[]): void {
    this.entries = entries
    const model = entries.map((entry): Row => ({ name: entry.name, file: entry, size: entry, modified: entry }))
    config(this.view, { model })
  }

  /** Returns whether all of them are listed. If not, it selects nothing. */
  select(paths: readonly string[]): boolean {
    const wanted = new Set(paths)
    const indices = this.entries.flatMap(({ path }, index) => (wanted.has(path) ? [index] : []))
    const found = indices.length === wanted.size
    selections(this.view, found ? indices : [])
    if (found && indices.length > 0) scroll(this.view, 'to', { row: indices[0]! })
    return found
  }

  /** Selects nothing, and scrolls to the top. */
  reset(): void {
    this.typeAhead.reset()
    selection(this.view, null)
    config(this.view, { scrollPosition: [0, 0] })
  }

  private get descends(): boolean {
    const [first] = [config(this.view, 'sort') ?? []].flat() as Array<{ readonly descending: boolean }>
    return first?.descending ?? false
  }

  private orderBy(measure: (entry: FolderEntry) => number | undefined): (a: FolderEntry, b: FolderEntry) => number {
    return (a, b) => {
      if (a.isFolder === b.isFolder) return (measure(a) ?? -1) - (measure(b) ?? -1)
      // The table reverses the result for a descending sort.
      return a.isFolder === this.descends ? 1 : -1
    }
  }

  /** A table looks for typed letters in the column that it is sorted by, but here they always mean a name. */
  private findByName(char: string): boolean {
    if (char === ' ' && !this.typeAhead.active) return false
    const rows = shownRows(this.view)
    const selected = selection(this.view) as number | null
    if (selected !== this.lastFound) this.typeAhead.reset()
    const current = rows.indexOf(selected ?? -1)
    const row = rows[this.typeAhead.find(char, current, rows.length, (at) => this.entries[rows[at]!]!.name)]
    if (row !== undefined) scroll(selection(this.view, row), 'to', { row })
    this.lastFound = row ?? selected
    return true
  }
}
