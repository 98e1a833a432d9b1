// The verbs, on a panel of n widgets or n times over.
import {
  accessibility,
  action,
  add,
  atom,
  bind,
  bounds,
  button,
  canvas,
  checkbox,
  computed,
  config,
  dispose,
  draw,
  each,
  form,
  groupById,
  hide,
  idOf,
  label,
  listen,
  mapKey,
  model,
  move,
  pack,
  parentOf,
  remove,
  repaint,
  replace,
  requestFocus,
  scroll,
  scrollable,
  select,
  selectAll,
  selection,
  shapes,
  show,
  stylesheet,
  text,
  theme,
  toRoot,
  toSource,
  value,
  verticalPanel,
  type Widget,
} from 'teeter'
import { click, hover, press, screenshot, settle, wheel } from 'teeter/testing'
import { type Case, cases, on, shown, times } from './case'

/** Work on a column of checkboxes that is on screen. */
function onColumn(work: (items: Widget[], column: Widget) => unknown): Case['prepare'] {
  return async (n) => {
    const items = times<Widget>(n, (i) =>
      checkbox({ id: `item${i}`, class: i % 2 ? 'odd' : 'even', text: `Item ${i}` }),
    )
    const column = verticalPanel(items)
    await shown(scrollable(column))
    return () => work(items, column)
  }
}

function forEach(work: (item: Widget, column: Widget, i: number) => unknown): Case['prepare'] {
  return onColumn((items, column) => {
    for (const [i, item] of items.entries()) work(item, column, i)
  })
}

const fields = (n: number): Record<string, string> => Object.fromEntries(times(n, (i) => [`field${i}`, 'text']))

export const verbCases: Case[] = [
  ...cases('on each widget', 300, {
    'config!, config': forEach((w) => config(config!(w, { foreground: 'red' }), 'foreground')),
    'text!, text': forEach((w) => text(text!(w, 'Other'))),
    'value!, value': forEach((w) => value(value!(w, true))),
    'selection!, selection': forEach((w) => selection(selection!(w, true))),
    'hide!, show!': forEach((w) => show!(hide!(w))),
    'select by id': forEach((_, column, i) => select(column, `#item${i}`)),
    'idOf, parentOf, toRoot': forEach((w) => [idOf(w), parentOf(w), toRoot(w)]),
    'bounds, repaint!': forEach((w) => bounds(repaint!(w))),
    accessibility: forEach((w) => accessibility(w)),
    listen: forEach((w) => listen(w, 'action', () => {})),
    mapKey: forEach((w) => mapKey(w, 'f2', () => {})),
    'move! to the front': forEach((w) => move!(w, 'toFront')),
    'move! to the back': forEach((w) => move!(w, 'toBack')),
    'replace!': forEach((w, column) => replace!(column, w, label('Other'))),
    'remove!': forEach((w, column) => remove!(column, w)),
    'dispose!': forEach((w) => dispose!(w)),
  }),
  ...cases('on a panel', 300, {
    'add! all at once': onColumn((items, column) => add!(column, ...items.map(() => label('More')))),
    'remove! all at once': onColumn((items, column) => remove!(column, ...items)),
    'items reversed': onColumn((items, column) => config!(column, { items: items.toReversed() })),
    'select by class': onColumn((_, column) => select(column, '.odd')),
    'selectAll by position': onColumn((_, column) => selectAll(column, 'verticalPanel > checkbox:first-child')),
    groupById: onColumn((_, column) => groupById(column)),
    'value, value!': onColumn((_, column) => value!(column, value(column))),
    toSource: onColumn((_, column) => toSource(column)),
    'pack!': onColumn((_, column) => pack!(toRoot(column)!)),
    'scroll!': onColumn((items) => scroll!(items.at(-1)!)),
    'requestFocus!, Tab': onColumn((items) => requestFocus!(items.at(-3)!) && press('tab', 'shift+tab')),
    'click, hover, wheel': onColumn(async (items) => [
      await click(items[1]!),
      await hover(items[2]!),
      await wheel(items[2]!, 1),
    ]),
    screenshot: onColumn((_, column) => screenshot(toRoot(column)!)),
    'theme!': onColumn(async () => [theme!('dark'), await settle(), theme!('light')]),
    stylesheet: onColumn(async () => {
      const removeSheet = stylesheet({ '.odd': { foreground: 'red' } })
      await settle()
      removeSheet()
    }),
  }),
  ...cases('state', 300, {
    'an atom bound to n labels': (n) => () => {
      const name = atom('a')
      const labels = times(n, () => label(name))
      name.set('b')
      dispose!(labels)
    },
    'bind n times': (n) => () => {
      const source = text()
      for (let i = 0; i < n; i++) bind(source, label())
      text!(source, 'b')
    },
    'computed from n atoms': (n) => () => {
      const parts = times(n, (i) => atom(i))
      computed(() => parts.reduce((sum, part) => sum + part.get(), 0)).subscribe(() => {})
      parts[0]!.set(1)
    },
    'listen n times to one widget': (n) => () => {
      const w = button()
      for (const stop of times(n, () => listen(w, 'action', () => {}))) stop()
    },
    'an action of n buttons': (n) => () => {
      const shared = action({ name: 'Go' })
      const buttons = times(n, () => button({ action: shared }))
      config!(shared, { enabled: false })
      return buttons
    },
    'each, reversed': async (n) => {
      const rows = atom(times(n, (i) => i))
      await shown(
        scrollable(
          verticalPanel({
            items: each(
              rows,
              (row) => row,
              (row) => label(row),
            ),
          }),
        ),
      )
      return () => rows.set(rows.get().toReversed())
    },
  }),
  ...cases('form', 30, { 'n fields': (n) => () => shown(scrollable(form(model(fields(n))))) }),
  ...cases('canvas', 1000, {
    'draw n shapes': on(
      () => canvas(),
      (w, n) =>
        config!(w, {
          paint: (_, g) =>
            times(n, (i) => draw(g, shapes.rect(i % 600, i % 400, 9, 9), shapes.style({ background: 'red' }))),
        }),
    ),
  }),
]
