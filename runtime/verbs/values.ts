import { configure } from '../binding/configure'
import { firstSelected, optionPort, selectionPort, selectionsPort, tracked, valuePort } from '../binding/ports'
import { refuseExtra } from '../errors/extra-arguments'
import { brief } from '../errors/printable'
import { TeeterError } from '../errors/teeter-error'
import { atomically } from '../journal/batch'
import { calledBy } from '../journal/origin'
import { type Target, toAnyWidget, toWidget, toWidgets } from '../widget/coerce'
import { readOption } from '../widget/options/access'
import type { KnownSelection, SelectionOf, ValueOf } from '../widget/traits'
import { readValue, selectionFacet, writeValue } from '../widget/value'
import type { Widget } from '../widget/widget'

function written(
  verb: (...args: never[]) => unknown,
  name: string,
  target: unknown,
  write: (w: Widget) => void,
): Widget {
  const w = toWidget(name, target)
  calledBy(verb, () => atomically(() => write(w)))
  return w
}

/** Reads or writes a widget's natural value. A container's is an object keyed by the ids inside it. */
export function value<W extends Widget, Asserted = never>(
  target: Target<W>,
): (KnownSelection<W, Asserted> | null) & ValueOf<W>
export function value<W extends Widget>(target: Target<W>, next: NoInfer<ValueOf<W>>): W
export function value(target: unknown, ...next: unknown[]): unknown {
  refuseExtra('value', 'a widget and one value', next.slice(1))
  if (next.length > 0) return written(value, 'value', target, (w) => writeValue(w, next[0]))
  const w = toAnyWidget('value', target)
  return tracked(readValue(w), () => valuePort(w))
}

/** Reads or writes what is selected: `null` for nothing. */
export function selection<W extends Widget, Asserted = never>(
  target: Target<W>,
): (KnownSelection<W, Asserted> & SelectionOf<W>) | (SelectionOf<W> extends boolean ? never : null)
export function selection<W extends Widget>(target: Target<W>, next: NoInfer<SelectionOf<W>> | null): W
export function selection(target: unknown, ...next: unknown[]): unknown {
  refuseExtra('selection', 'a widget and one item (selections takes a list)', next.slice(1))
  if (next.length > 0) {
    const items = next[0] === null || next[0] === undefined ? [] : [next[0]]
    return written(selection, 'selection', target, (w) => selectionFacet(w).set(w, items))
  }
  const w = toAnyWidget('selection', target)
  return tracked(firstSelected(w), () => selectionPort(w))
}

/** Reads or writes all that is selected, as a list. */
export function selections<W extends Widget, Asserted = never>(
  target: Target<W>,
): (KnownSelection<W, Asserted> & SelectionOf<W>)[]
export function selections<W extends Widget>(target: Target<W>, next: readonly NoInfer<SelectionOf<W>>[] | null): W
export function selections(target: unknown, ...next: unknown[]): unknown {
  refuseExtra('selections', 'a widget and one list', next.slice(1))
  if (next.length > 0) {
    const items = next[0] ?? []
    if (!Array.isArray(items))
      throw new TeeterError(`selections takes a list, not ${brief(items)}. For one item, use selection.`)
    return written(selections, 'selections', target, (w) => selectionFacet(w).set(w, items))
  }
  const w = toAnyWidget('selections', target)
  return tracked([...selectionFacet(w).get(w)], () => selectionsPort(w))
}

/** The verb half of `text`, which is also a kind. */
export function readText(target: unknown): string {
  const w = toAnyWidget('text', target)
  return tracked(readOption(w, 'text') as string, () => optionPort(w, 'text'))
}

export function writeText(target: unknown, next: unknown): Widget | Widget[] {
  const widgets = toWidgets('text', target)
  atomically(() => {
    for (const w of widgets) configure(w, [['text', next]])
  })
  return Array.isArray(target) ? widgets : widgets[0]!
}
