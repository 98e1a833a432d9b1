import {
  type Atom,
  atom,
  brief,
  calledBy,
  currentTheme,
  isPlainObject,
  parseArgument,
  TeeterError,
  optionTypes as t,
  type Widget,
  word,
} from '../../runtime/kit'
import { alike, currentScope, model, propertyAtom, state, warn } from '../../runtime/kit/internal'
import { label } from '../controls'
import { formPanel, verticalPanel } from '../panels'
import { showInOwnWindow } from '../windows/own-window'
import { editorOf } from './editors'
import { type Control, type ControlSpec, type ControlValues, controlOf, fitted } from './specs'

export interface ControlsOptions {
  /** The title of its window. It also tells two panels' controls of the same name apart through a save. */
  readonly title?: string
}

const optionsType = t.fields({ title: t.string })
const panels = new WeakMap<object, Widget>()
const keysByRun = new WeakMap<object, Set<string>>()

/** In a script it is `state`, which starts anew when the script gives another first value. */
function atomFor(control: Control, title: string | undefined): Atom<unknown> {
  const { name, type, value } = control
  const scope = currentScope()
  if (scope.kind !== 'script' || type === 'button') return atom(value)
  const keys = keysByRun.get(scope) ?? new Set<string>()
  let key = `${title ?? 'controls'}.${name}`
  while (keys.has(key)) key += '+'
  keysByRun.set(scope, keys.add(key))
  const held = state(key, value)
  const kept = held.get()
  const usable = fitted(control, kept) ?? value
  if (usable === kept) return held
  if (!alike(usable, kept))
    warn(`The control ${brief(name)} can no longer be ${brief(kept)}, and is now ${brief(usable)}.`)
  held.set(usable)
  return held
}

/** Keeps a model's property and a control's atom equal, and turns back an assignment that the control cannot hold. */
function link(control: Control, property: Atom<unknown>, held: Atom<unknown>): void {
  held.subscribe((value) => property.get() !== value && property.set(value))
  property.subscribe((value) => {
    if (value === held.get()) return
    const usable = fitted(control, value)
    if (usable !== undefined) held.set(usable)
    if (usable !== value) property.set(held.get())
    if (usable === undefined) throw new TeeterError(`The control ${brief(control.name)} cannot be ${brief(value)}.`)
  })
}

function panelOf(all: readonly Control[], editors: readonly Widget[]): Widget {
  const { gap, padding } = currentTheme().metrics
  const items = all.flatMap(({ type, label: text }, gridy) => {
    const editor = [editors[gridy]!, { gridx: 1, gridy, weightx: 1, fill: 'horizontal' }] as const
    return type === 'button' ? [editor] : [[label(text), { gridx: 0, gridy, anchor: 'lineStart' }] as const, editor]
  })
  return verticalPanel({ class: 'controls', border: padding, items: [formPanel({ hgap: padding, vgap: gap, items })] })
}

/**
 * Shows a panel with a fitting control for each value, and returns a `model` of those values. They outlive a save,
 * unless the script now gives another first value.
 */
export function controls<const Specs extends Readonly<Record<string, ControlSpec>>>(
  specs: Specs,
  options: ControlsOptions = {},
): ControlValues<Specs> {
  if (!isPlainObject(specs))
    throw new TeeterError(`controls takes an object, such as { speed: 2, on: true }; not ${brief(specs)}.`)
  const { title } = parseArgument(optionsType, options, 'controls', 'its options')
  return calledBy(controls, () => {
    const all = Object.entries(specs).map(([name, spec]) => controlOf(name, spec))
    const atoms = all.map((control) => atomFor(control, title))
    const first = Object.fromEntries(all.map(({ name }, index) => [name, atoms[index]!.get()]))
    const values = model(first)
    for (const [index, control] of all.entries()) link(control, propertyAtom(values, control.name), atoms[index]!)
    const panel = panelOf(
      all,
      all.map((control, index) => editorOf(control, atoms[index]!, values)),
    )
    panels.set(values, panel)
    showInOwnWindow(panel, { title: title ?? word('controls') })
    return values as ControlValues<Specs>
  })
}

/** The panel of what `controls` gave. Put into a window of yours, it leaves its own. */
controls.panel = (values: object): Widget => {
  const panel = panels.get(values)
  if (!panel) throw new TeeterError(`controls.panel takes what controls gave, not ${brief(values)}.`)
  return panel.current
}
