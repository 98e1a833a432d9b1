import { randomUUID } from 'node:crypto'
import { readFile } from 'node:fs/promises'
import {
  type Atom,
  bind,
  borderPanel,
  button,
  computed,
  each,
  frame,
  gridPanel,
  horizontalPanel,
  label,
  scrollable,
  show,
  state,
  task,
  text,
  verticalPanel,
  type Widget,
} from 'teeter'

interface Card {
  readonly id: string
  readonly title: string
}

/** It lists the titles in each column. */
const FILE = process.argv[2] ?? new URL('./board.json', import.meta.url)
const NAMES = ['To do', 'Doing', 'Done']

const columns = NAMES.map((name) => state<Card[]>(name, []))
const loaded = state('loaded', false)

const newCard = (title: string): Card => ({ id: randomUUID(), title })

const load = task(async ({ signal }) => {
  const titles: Record<string, string[]> = JSON.parse(await readFile(FILE, { encoding: 'utf8', signal }))
  signal.throwIfAborted()
  for (const [i, name] of NAMES.entries()) columns[i]!.swap((cards) => [...(titles[name] ?? []).map(newCard), ...cards])
  loaded.set(true)
})

function moveCard(card: Card, from: number, to: number): void {
  columns[from]!.swap((cards) => cards.filter(({ id }) => id !== card.id))
  columns[to]?.swap((cards) => [...cards, card])
}

/** Called once for a card. Typing writes to `card`, and so to its column, and the field keeps the focus. */
function renderCard(card: Atom<Card>, column: number): Widget {
  const title = text({ class: 'title', accessibleName: 'Title', columns: 8 })
  bind.both(card, title, { to: (held) => held.title, from: (typed) => ({ ...card.get(), title: typed }) })
  const mover = (face: string, tip: string, to: number): Widget =>
    button(face, { tip, accessibleName: tip, margin: [0, 8], action: () => moveCard(card.get(), column, to) })
  return horizontalPanel({
    class: 'card',
    gap: 4,
    items: [
      column > 0 && mover('←', 'Move left', column - 1),
      title,
      column < NAMES.length - 1 ? mover('→', 'Move right', column + 1) : mover('×', 'Remove', -1),
    ],
  })
}

function renderColumn(cards: Atom<Card[]>, column: number): Widget {
  const items = each(
    cards,
    ({ id }) => id,
    (card) => renderCard(card, column),
  )
  return borderPanel({
    vgap: 8,
    north: label(
      computed(() => `${NAMES[column]} (${cards.get().length})`),
      { font: 'bold' },
    ),
    center: scrollable(verticalPanel({ id: `column${column}`, border: 8, gap: 8, items }), { hscroll: 'never' }),
  })
}

function addCard(): void {
  const title = text(entry).trim()
  if (title !== '') columns[0]!.swap((cards) => [...cards, newCard(title)])
  text!(entry, '')
}

const entry = text({ id: 'entry', placeholder: 'A new card', action: addCard })
const status = computed(() => (load.running.get() ? 'Loading…' : (load.error.get()?.message ?? '')))

if (!loaded.get()) load.run()

const center = gridPanel({ rows: 1, hgap: 12, items: columns.map(renderColumn) })
const south = label(status, { id: 'status', visible: computed(() => status.get() !== '') })
show!(
  frame({
    title: 'Board',
    size: [780, 400],
    content: borderPanel({ border: 12, vgap: 12, north: entry, center, south }),
  }),
)
