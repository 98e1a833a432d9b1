import { currentOrigin } from '../journal/origin'
import { currentScope } from '../journal/scope'
import { option } from '../options/option'
import { t } from '../options/types'
import { type Atom, atom, isWritableAtom, type ReadableAtom } from '../state/atom'
import { requireOption } from '../widget/options/access'
import { writeValue } from '../widget/value'
import type { Widget } from '../widget/widget'
import { Binding, bindingsOf } from './binding'
import { tieBothWays } from './both-ways'
import { isNothing } from './bound-value'
import { atomPort, optionPort, type Port, valuePort } from './ports'

/** The widget already holds the atom's value. */
function tie(name: string, source: Port, target: Port, editable: boolean): void {
  const bothWays = editable && source.write !== undefined
  const summary = (): string => `${source.describe()} ${bothWays ? '↔' : '→'} ${target.describe()}`
  const binding = new Binding(currentOrigin()?.site, summary)
  binding.option = name
  binding.involve(target.widget?.())
  binding.addTarget(target)
  const pass = (value: unknown): void => (target.widget?.().disposed ? binding.end() : binding.write(target, value))
  const forth = bothWays ? tieBothWays(binding, source, target)[0] : binding.follow(source, pass)
  forth.skip()
}

function tiesOf(w: Widget, name: string): Binding[] {
  return bindingsOf(w).filter(({ option }) => option === name)
}

/** Makes an option follow an atom, and the atom follow the option where the user can edit it. */
export function bindOption(w: Widget, name: string, source: ReadableAtom<unknown>): void {
  for (const earlier of tiesOf(w, name)) {
    if (earlier.scope === currentScope()) earlier.end()
    else earlier.suspend()
  }
  tie(name, atomPort(source), optionPort(w, name), requireOption(w.kind, name).userState === true)
}

/** Swing's shared model: an atom that holds the widget's natural value. Pair it with `changed: { model: followModel }`. */
export function modelOption<T>(example: T) {
  const type = { ...t.nullable(t.checked<Atom<T>>('atom', isWritableAtom)), holdsAtom: true }
  return option(type, {
    default: null,
    doc: 'An atom that holds its value. Widgets that share one move together.',
    examples: () => [atom(example)],
  })
}

/** The `changed` hook of a `modelOption`: binds the widget's value to the atom. */
export function followModel(w: Widget, model: ReadableAtom<unknown> | null): void {
  for (const earlier of tiesOf(w, 'model')) earlier.end()
  if (!model) return
  if (isNothing(model.get())) valuePort(w).write!(null)
  else writeValue(w, model.get())
  // Undo and reload act on the option, and then this runs again. So the binding belongs to the widget.
  w.owner.run(() => tie('model', atomPort(model), valuePort(w), true))
}
