// A map of the files in a folder: `teeter run scripts/file-map.ts -- FOLDER`.
import { readdirSync, statSync } from 'node:fs'
import { readdir } from 'node:fs/promises'
import { basename, extname, join, relative, resolve } from 'node:path'
import {
  atom,
  borderPanel,
  canvas,
  combobox,
  computed,
  draw,
  frame,
  gridPanel,
  horizontalPanel,
  listen,
  mapKey,
  type Shape,
  shapes,
  show,
  table,
  theme,
  tree,
  updateAt,
  value,
  type Widget,
} from 'teeter'

interface Entry {
  readonly path: string
  readonly size: number
  readonly modified: Date
}

const ALL = 'All types'
const TILE = 16
const root = resolve(process.argv[2] ?? '.')

/** Names in a folder. One that cannot be read looks empty. */
function namesIn(folder: string, wanted: 'isFile' | 'isDirectory'): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => (entry[wanted]() ? entry.name : []))
  } catch {
    return []
  }
}

function filesIn(folder: string): Entry[] {
  return namesIn(folder, 'isFile').flatMap((name) => {
    const stats = statSync(join(folder, name), { throwIfNoEntry: false })
    return stats ? { path: join(folder, name), size: stats.size, modified: stats.mtime } : []
  })
}

const typeOf = ({ path }: Entry): string => extname(path) || '(none)'

// Each box offers what the choice before it leaves.
const top = combobox({ id: 'top', model: ['.', ...namesIn(root, 'isDirectory')] })
const topFolder = computed(() => join(root, String(value(top))))
const sub = combobox({ id: 'sub', model: computed(() => ['.', ...namesIn(topFolder.get(), 'isDirectory')]) })
const all = computed(() => filesIn(join(topFolder.get(), String(value(sub) ?? '.'))))
const type = combobox({ id: 'type', model: computed(() => [ALL, ...new Set(all.get().map(typeOf))]) })
const files = computed(() => all.get().filter((file) => [ALL, typeOf(file)].includes(String(value(type)))))
const hovered = atom<Entry | undefined>(undefined)

type Layout = (w: Widget) => Shape[]

/** A square for each file. */
const tiles: Layout = (w) => {
  const columns = Math.max(1, Math.floor(w.width / TILE))
  return files
    .get()
    .map((_, i) => shapes.roundedRect((i % columns) * TILE, Math.floor(i / columns) * TILE, TILE - 2, TILE - 2, 3))
}

/** A band for each file, as tall as its share of the bytes. */
const bands: Layout = (w) => {
  const scale =
    w.height /
    Math.max(
      1,
      files.get().reduce((sum, { size }) => sum + size, 0),
    )
  let y = 0
  return files.get().map(({ size }) => {
    y += size * scale
    return shapes.rect(0, y - size * scale, w.width, Math.max(1, size * scale - 1))
  })
}

function map(id: string, accessibleName: string, layout: Layout): Widget {
  const view = canvas({
    id,
    accessibleName,
    focusable: true,
    paint(w, g) {
      const { accent, warning } = theme().colors
      draw(
        g,
        layout(w).map((shape, i) => [shape, { background: files.get()[i] === hovered.get() ? warning : accent }]),
      )
      if (w.focusVisible) draw(g, shapes.rect(1, 1, w.width - 2, w.height - 2), { foreground: theme().colors.focus })
    },
  })
  const move = (by: number) => () => hovered.set(files.get()[files.get().indexOf(hovered.get()!) + by])
  for (const [key, by] of Object.entries({ left: -1, up: -1, right: 1, down: 1 }))
    mapKey(view, key, move(by), { scope: 'self' })
  listen(view, {
    mouseMoved: ({ x, y }) => hovered.set(files.get()[layout(view).findIndex((shape) => shape.contains(x, y))]),
    mouseExited: () => hovered.set(undefined),
  })
  return view
}

const facts = table({
  id: 'facts',
  accessibleName: 'Facts',
  model: {
    columns: [
      { key: 'fact', text: 'Fact', width: 90 },
      { key: 'value', text: 'Value', width: 260 },
    ],
    rows: ['Name', 'Path', 'Size', 'Modified'].map((fact) => ({ fact, value: '' })),
  },
})

hovered.subscribe((file) => {
  const values = file
    ? [basename(file.path), relative(root, file.path), `${file.size} bytes`, file.modified.toLocaleString()]
    : []
  for (const row of [0, 1, 2, 3]) updateAt!(facts, row, { value: values[row] ?? '' })
})

interface Node {
  readonly name: string
  readonly path: string
  readonly isFolder: boolean
}

// A folder is read only when it is opened.
const folders = tree({
  id: 'folders',
  accessibleName: 'Folders',
  model: {
    root: { name: basename(root), path: root, isFolder: true },
    isBranch: (node: Node) => node.isFolder,
    children: async ({ path }: Node) =>
      (await readdir(path, { withFileTypes: true }).catch(() => [])).map((entry) => ({
        name: entry.name,
        path: join(path, entry.name),
        isFolder: entry.isDirectory(),
      })),
  },
})

show!(
  frame({
    title: `File map: ${basename(root)}`,
    size: [760, 540],
    content: borderPanel({
      border: 12,
      vgap: 12,
      north: horizontalPanel({ gap: 8, items: ['Folder', top, 'Subfolder', sub, 'Type', type] }),
      center: gridPanel({
        columns: 2,
        hgap: 12,
        vgap: 12,
        items: [map('tiles', 'Files', tiles), facts, map('bands', 'Files by size', bands), folders],
      }),
    }),
  }),
)
