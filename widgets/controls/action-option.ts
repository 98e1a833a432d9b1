import {
  commitEdits,
  findWidget,
  type OptionType,
  option,
  refuse,
  sameFor,
  optionTypes as t,
  type Widget,
  type WidgetEvent,
} from '../../runtime/kit'
import { EmittedEvent, emit, storeOptions } from '../../runtime/kit/internal'

export type ActionHandler = (event: WidgetEvent) => unknown

/** An option of an action, and the option of a widget that follows it. */
type Pair = readonly [ofAction: string, ofWidget: string]

const FOR_FIELDS: readonly Pair[] = [
  ['enabled', 'enabled'],
  ['tip', 'tip'],
]
const FOR_BUTTONS: readonly Pair[] = [
  ...FOR_FIELDS,
  ['name', 'text'],
  ['icon', 'icon'],
  ['key', 'key'],
  ['mnemonic', 'mnemonic'],
  ['selected', 'selected'],
]

export const SHARED_OPTIONS: readonly string[] = FOR_BUTTONS.map(([name]) => name)

/** The widgets of each action. Held weakly, so that a long-lived action keeps no widget alive. */
const users = new WeakMap<Widget, Set<WeakRef<Widget['identity']>>>()
/** The options that each widget takes from its action: those that were not set along with `action`. */
const followed = new WeakMap<Widget, readonly Pair[]>()

const actionType: OptionType<Widget | ActionHandler> = {
  name: 'action | (event) => void',
  parse(input) {
    if (typeof input === 'function') return input as ActionHandler
    const given = findWidget(input)
    return given?.isA('action') ? given : refuse("Make one with action({ name: 'Save', handler }).")
  },
}

/** A kind that has this option also has `check: followAction`, and calls `performAction` when the user acts. */
export const actionOption = option(t.nullable(actionType), {
  default: null,
  doc: 'What it does: a function, or an action that it shares with other widgets.',
  examples: [(e) => console.log(e.type)],
})

function actionOf(w: Widget): Widget | undefined {
  return findWidget(w.valueOfOption('action'))
}

function copy(from: Widget, to: Widget, pairs: readonly Pair[]): void {
  const changes = pairs
    .map(([source, name]) => [name, from.valueOfOption(source)] as const)
    .filter(([name, value]) => !sameFor(to.kind.optionsByName.get(name)!.type, value, to.valueOfOption(name)))
  if (changes.length > 0) storeOptions(to, changes)
}

/** For a widget's `check`, so that what it takes from an action is undone with the write that caused it. */
export function followAction(w: Widget, written: readonly string[]): void {
  const action = actionOf(w)
  if (!action) return
  if (written.includes('action')) {
    const all = w.isA('abstractButton') ? FOR_BUTTONS : FOR_FIELDS
    const pairs = all.filter(([, name]) => name === 'selected' || !written.includes(name))
    followed.set(w, pairs)
    addUser(action, w)
    const given = ([source, name]: Pair): boolean =>
      action.cells.get(source)?.top !== undefined && !written.includes(name)
    copy(action, w, pairs.filter(given))
  }
  if (written.includes('selected')) copy(w, action, [['selected', 'selected']])
}

/** One reference to each widget, so that a set holds it once. */
const references = new WeakMap<Widget['identity'], WeakRef<Widget['identity']>>()

function addUser(action: Widget, { identity }: Widget): void {
  if (!references.has(identity)) references.set(identity, new WeakRef(identity))
  const known = (users.get(action) ?? new Set()).add(references.get(identity)!)
  users.set(action, known)
  // Drops those that are gone. Doing so each time would be quadratic.
  if (Number.isInteger(Math.log2(known.size))) usersOf(action)
}

function usersOf(action: Widget): Widget[] {
  const known = users.get(action) ?? new Set()
  return [...known].flatMap((ref) => {
    const w = ref.deref()?.current
    if (!w || w.disposed) known.delete(ref)
    return w && !w.disposed ? [w] : []
  })
}

/** For an action's `check`. */
export function updateUsers(action: Widget, written: readonly string[]): void {
  for (const w of usersOf(action).filter((user) => actionOf(user) === action)) {
    const pairs = followed.get(w) ?? (w.isA('abstractButton') ? FOR_BUTTONS : FOR_FIELDS)
    copy(
      action,
      w,
      pairs.filter(([source]) => written.includes(source)),
    )
  }
}

/** Items such as Paste, which work on an edit and must not end it. */
export const editCommands: WeakSet<Widget> = new WeakSet()

/** An editor that holds `source` is left alone: the act is part of its edit, as Enter in a cell's field is. */
export function commitEditsFor(source: Widget): void {
  if (!editCommands.has(source)) commitEdits((w) => w === source || !w.contains(source))
}

/** Runs an action on behalf of `source`, unless it is disabled. */
export function runAction(action: Widget, source: Widget): void {
  if (!action.enabled) return
  commitEditsFor(source)
  const handler = action.valueOfOption('handler') as ActionHandler | null
  if (handler) action.attempt('handler', () => handler(new EmittedEvent('actionPerformed', source, undefined)))
  emit(action, 'actionPerformed', { source })
}

/** The user acted: runs the widget's `action` option, and tells its `action` listeners. */
export function performAction(w: Widget): void {
  commitEditsFor(w)
  const given = w.valueOfOption('action') as Widget | ActionHandler | null
  if (typeof given === 'function') w.attempt('action', () => given(new EmittedEvent('actionPerformed', w, undefined)))
  else if (given) runAction(given.current, w)
  emit(w, 'actionPerformed')
}
