import {
  type Atom,
  atom,
  atomically,
  brief,
  isAtom,
  isWritableAtom,
  type ReadableAtom,
  readOption,
  TeeterError,
  toWidget,
  type Widget,
} from '../../runtime/kit'
import {
  atomPort,
  Binding,
  captureCallSite,
  type Follower,
  optionPort,
  selectionPort,
} from '../../runtime/kit/internal'
import { keyReader, type RowKey } from '../data/records/matching'

function refuse(what: string, given: unknown): never {
  throw new TeeterError(
    `selectionInList takes a listbox or combobox, its items and an atom for the chosen one. ${what} cannot be ${brief(given)}.`,
  )
}

/**
 * Shows `items` in a listbox or combobox, and keeps the selected one in `holder`. When the items change the selection
 * stays on its item, or on the one with its `rowKey`, or else becomes `null`. Returns the widget.
 */
export function selectionInList<W extends Widget, Item>(
  widget: W,
  items: readonly Item[] | ReadableAtom<readonly Item[]>,
  holder: Atom<Item | null> | Atom<Item>,
): W {
  const w = toWidget('selectionInList', widget)
  if (!w.isA('listbox') && !w.isA('combobox')) refuse('The widget', w)
  const source = isAtom(items) ? (items as ReadableAtom<readonly Item[]>) : atom(items)
  if (!Array.isArray(source.get())) refuse('The items', source.get())
  if (!isWritableAtom(holder)) refuse('The holder', holder)

  const [list, held, model, selected] = [atomPort(source), atomPort(holder), optionPort(w, 'model'), selectionPort(w)]
  const binding = new Binding(captureCallSite(selectionInList), () => `${held.describe()} ↔ ${selected.describe()}`)
  let shown: readonly unknown[] = []
  /** The item of the list that is the held one, or has its key. */
  const listed = (): unknown => {
    const [item, keyOf] = [held.read(), keyReader(w.current, readOption(w.current, 'rowKey') as RowKey)]
    if (shown.includes(item)) return item
    const key = item === null || item === undefined ? undefined : keyOf(item)
    return key === undefined ? null : (shown.find((other) => keyOf(other) === key) ?? null)
  }

  const select = (): void => binding.write(selected, listed(), fromWidget)
  const fill = (next: unknown): void => {
    const wasListed = listed() !== null
    // One step, so that what the widget selects by itself in a new list is never taken for the user's choice.
    atomically(() => {
      binding.write(model, next)
      shown = next as readonly unknown[]
      select()
      if (wasListed) binding.write(held, listed(), fromHolder)
    })
  }
  const fromHolder: Follower = binding.follow(held, select)
  const fromWidget: Follower = binding.follow(selected, (item) => binding.write(held, item, fromHolder))
  fromHolder.skip()
  binding.follow(list, fill).check()
  return widget
}
