import { withOrigin } from '../journal/origin'
import { readOption, requireOption, writeOption } from '../options/access'
import { option } from '../options/option'
import { sameValue } from '../options/option-type'
import { t } from '../options/types'
import { readValue, writeValue } from '../widget/facets'
import type { Widget } from '../widget/widget'
import { type Atom, atom, isWritableAtom, type ReadableAtom } from './atom'
import { watch } from './watch'

/** The side of a widget that an atom is tied to. */
interface End {
  read(w: Widget): unknown
  write(w: Widget, value: unknown): void
  /** Which changes of the widget go back to the atom. Without it, none do. */
  sendsBack?(what: string): boolean
}

const ties = new WeakMap<Widget, Map<string, () => void>>()

function untie(w: Widget, name: string): void {
  ties.get(w)?.get(name)?.()
}

function tie(w: Widget, name: string, source: ReadableAtom<unknown>, end: End): void {
  const { identity } = w
  const send = (value: unknown, held: unknown, write: (value: unknown) => void): void => {
    if (!sameValue(value, held)) withOrigin({ via: 'binding', site: undefined }, () => write(value))
  }
  /** What the widget made of the atom's value, which must not come back as if it were an edit. */
  let received: unknown = end.read(w)
  let receiving = false
  const stopReceiving = source.subscribe((value) => {
    receiving = true
    try {
      send(value, end.read(identity.current), () => end.write(identity.current, value))
    } finally {
      receiving = false
      received = end.read(identity.current)
    }
  })
  const { sendsBack } = end
  const stopSending =
    sendsBack && isWritableAtom(source)
      ? watch(w, (changed, what) => {
          if (receiving || changed !== identity.current || !sendsBack(what)) return
          const edited = end.read(changed)
          if (sameValue(edited, received)) return
          received = edited
          send(edited, source.get(), (value) => source.set(value))
        })
      : undefined
  const stop = (): void => {
    stopReceiving()
    stopSending?.()
  }
  ties.set(w, (ties.get(w) ?? new Map()).set(name, stop))
}

/** Makes an option follow an atom, and the atom follow the option where the user can edit it. */
export function bindOption(w: Widget, name: string, source: ReadableAtom<unknown>): void {
  untie(w, name)
  tie(w, name, source, {
    read: (target) => readOption(target, name),
    write: (target, value) => writeOption(target, name, value),
    sendsBack: requireOption(w.kind, name).userState ? (what) => what === name : undefined,
  })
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

export function followModel(w: Widget, model: ReadableAtom<unknown> | null): void {
  untie(w, 'model')
  if (!model) return
  writeValue(w, model.get())
  tie(w, 'model', model, { read: readValue, write: writeValue, sendsBack: () => true })
}
