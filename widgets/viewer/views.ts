import { brief, isWidget, parseArgument, TeeterError, optionTypes as t, unowned, type Widget } from '../../runtime/kit'
import { currentScope, warn } from '../../runtime/kit/internal'
import { label } from '../controls'
import { histogramView, lineView } from './chart-views'
import { type Live, Shared } from './live'
import { paneOf, type View } from './pane'
import { bytesView, colorView, errorView, imageView, textView } from './plain-views'
import { preview } from './preview'
import { attempt, Placeholder } from './reflection'
import { partsView, recordsView } from './table-view'
import { treeView } from './tree-view'

/** The best for a value comes first. */
const BUILT_IN: readonly View[] = [
  errorView,
  imageView,
  colorView,
  bytesView,
  recordsView,
  lineView,
  histogramView,
  textView,
  treeView,
  partsView,
]

/** Newest first. */
const registered = new Shared<readonly View[]>([])

export function viewNames(): string[] {
  return [...new Set([...registered.atom.get(), ...BUILT_IN].map(({ name }) => name))]
}

/** The views that suit a value, the best first. Of two with one name, only the first counts. */
export function viewsFor(value: unknown, live: Live): View[] {
  const all = [...registered.readBy(live), ...BUILT_IN]
  const suiting = all.filter((view) => attempt(() => view.accepts(value, live)) === true)
  return suiting.filter((view, index) => suiting.findIndex(({ name }) => name === view.name) === index)
}

/**
 * Adds a view, which comes first for the values that `test` accepts. `make` gives a new widget that shows one. The view
 * lasts as long as the entry or the run that added it, and replaces any other of its name.
 */
export function register<Value>(
  name: string,
  test: (value: Value) => unknown,
  make: (value: Value) => Widget | string,
): () => void {
  parseArgument(t.string, name, 'view.register', 'the name')
  parseArgument(t.callback('(value) => boolean'), test, 'view.register', 'the test')
  parseArgument(t.callback('(value) => widget'), make, 'view.register', 'what makes the view')
  const scope = currentScope()
  const widgetFor = (value: unknown): Widget => {
    const made: unknown = make(value as Value)
    if (typeof made !== 'string' && !isWidget(made)) throw new TeeterError(`It must give a widget, not ${brief(made)}.`)
    return parseArgument(t.widget, made, 'view.register', 'what it gives')
  }
  const view: View = {
    name,
    title: () => name,
    // A test such as `(x) => x.lat` throws for null, and that is a no.
    accepts: (value) => !Placeholder.is(value) && Boolean(test(value as Value)),
    make(value) {
      const made = attempt(() => widgetFor(value))
      if (!Placeholder.is(made)) return paneOf(made)
      const message = `The view ${brief(name)} failed: ${preview(made.detail)}`
      warn(message, scope)
      return { widget: label({ text: message, wrapLines: true, valign: 'top' }) }
    },
  }
  const change = (update: (views: readonly View[]) => readonly View[]): void =>
    void unowned(() => registered.atom.swap(update))
  return scope.hold(() => {
    change((views) => [view, ...views])
    return () => change((views) => views.filter((other) => other !== view))
  })
}
