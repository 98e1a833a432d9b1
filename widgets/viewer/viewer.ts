import {
  afterStep,
  asUser,
  brief,
  defineWidget,
  didYouMean,
  type KeyAction,
  requestFocus,
  resolveUserPath,
  TeeterError,
  type Widget,
} from '../../runtime/kit'
import { pathOf } from '../../runtime/kit/internal'
import { saveCells } from '../table-files/write-table'
import { Browser } from './browser'
import { preview } from './preview'
import { Placeholder, type Step } from './reflection'
import { type Viewer, viewerEvents, viewerOptions } from './viewer-options'
import { viewNames } from './views'

/** The size that it asks for, in theme units. */
const [WIDTH, HEIGHT] = [180, 130]

interface ViewerState {
  browser: Browser | undefined
}

function browserOf(w: Widget): Browser {
  return (w.state as ViewerState).browser!
}

/** The part of a viewer's data at a path. For a getter that threw or a promise that failed, it is the error. */
export function partAt(w: Widget, path: readonly Step[]): unknown {
  const { value, depth } = browserOf(w).live.along((w as Viewer).get('data').value, path)
  if (depth < path.length) throw new TeeterError(`The viewer's data has nothing at ${brief(path.slice(0, depth + 1))}.`)
  return Placeholder.is(value) ? value.detail : value
}

/** Selecting a getter does not ask for it. */
function selectedPart(w: Widget, path: readonly Step[]): unknown {
  const { value, depth } = browserOf(w).live.along((w as Viewer).get('data').value, path, false)
  return depth < path.length ? undefined : Placeholder.is(value) ? value.detail : value
}

function selectParts(w: Widget, wanted: readonly unknown[]): void {
  const { shown, live } = browserOf(w)
  const { count, at } = live.partsOf(shown?.value)
  const left = new Set(wanted)
  const indexes: number[] = []
  for (let index = 0; index < count && left.size > 0; index++) if (left.delete(at(index).value)) indexes.push(index)
  if (left.size > 0) throw new TeeterError(`${w} shows no part ${preview([...left][0])}.`)
  if (indexes.length > 0 && !shown?.pane.select)
    throw new TeeterError(`${w}: nothing can be selected in its ${shown?.view.name} view.`)
  shown?.pane.select?.(indexes)
}

function chooseNth(index: number): KeyAction<Widget> {
  return (w) => {
    const view = browserOf(w).shown?.views[index]
    return view ? browserOf(w).choose(view.name) : false
  }
}

function focusFilter(w: Widget): boolean {
  const { filter } = browserOf(w).chrome
  if (filter.get('visible')) asUser(() => requestFocus(filter))
  return filter.get('visible')
}

const render = (w: Widget): void => browserOf(w).render()

export const viewer = defineWidget({
  name: 'viewer',
  doc: 'Shows any value, as a table, a tree, a chart or whatever suits it.',
  options: viewerOptions,
  events: viewerEvents,
  state: (): ViewerState => ({ browser: undefined }),
  methods: {
    /** Saves the rows that are shown, in their order, as CSV. */
    async export(w, file: string | URL): Promise<void> {
      const { shown } = browserOf(w)
      if (!shown?.pane.cells)
        throw new TeeterError(`${w} has no rows to export in its ${shown?.view.name} view. Choose the table view.`)
      await saveCells(resolveUserPath(pathOf(file, 'export')), shown.pane.cells())
    },
  },
  selection: {
    get: (w): unknown[] => browserOf(w).selectedPaths.map((path) => selectedPart(w, path)),
    set: selectParts,
  },
  role: 'group',
  defaults: { focusable: true },
  init(w) {
    w.addPart(() => {
      w.state.browser = new Browser(w as Widget as Viewer)
      return w.state.browser.chrome.root
    })
    afterStep(() => render(w))
  },
  check(w, written) {
    const name = w.get('view')
    if (!written.includes('view') || name === null || viewNames().includes(name)) return
    throw new TeeterError(
      `There is no view ${brief(name)}.${didYouMean(name, viewNames())} The views are ${viewNames().join(', ')}.`,
    )
  },
  changed: { data: render, path: render, view: render, filter: render, tip: render },
  measure: ({ theme: { metrics } }) => [WIDTH * metrics.unit, HEIGHT * metrics.unit],
  minimum: (w) => browserOf(w).chrome.root.minimumSize,
  layout: (w) => browserOf(w).chrome.root.place(w.content),
  focusPart: (w) => browserOf(w).focusPart,
  summary: (w) => preview(w.get('data').value, 0),
  succeed: (w, old) => browserOf(w).succeed(browserOf(old)),
  keys: {
    'mod+f': focusFilter,
    'mod+e': (w) => browserOf(w).askToExport(),
    'mod+p': (w) => browserOf(w).toPrompt(),
    ...Object.fromEntries(Array.from({ length: 9 }, (_, index) => [`mod+${index + 1}`, chooseNth(index)])),
  },
})
