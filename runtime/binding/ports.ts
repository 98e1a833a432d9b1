import { sameValue } from '../options/option-type'
import { AtomCell, isCarried, isWritableAtom, type ReadableAtom, sourceOf } from '../state/atom'
import { isTracking, noteRead, type Source, untracked } from '../state/tracking'
import { nameOf } from '../widget/describe'
import { addListener, findEvents } from '../widget/events/listeners'
import { readOption, requireOption, writeOption } from '../widget/options/access'
import { fieldsOf, readValue, selectionFacet, writeValue } from '../widget/value'
import { watch } from '../widget/watch'
import type { Widget } from '../widget/widget'
import { boundValue, isNothing, UNCHANGED } from './bound-value'

/** A place that holds a value: an atom, or one aspect of a widget. It follows them across reloads. */
export interface Port extends Source {
  /** With `aspect`, tells whether two ports are the same place. */
  holder(): object
  readonly aspect: string
  /** `isSelection` says that the value is what is selected in a widget. */
  readonly write: ((value: unknown, isSelection?: boolean) => void) | undefined
  /** Whether it is what is selected in a widget. */
  readonly isSelection?: boolean | undefined
  widget?(): Widget
  /** The option that it is, if it is one. */
  readonly option?: string
  /** Whether its value is older than the running script. */
  carried?(): boolean
  describe(): string
}

export function atomPort(followed: ReadableAtom<unknown>): Port {
  const held = (): unknown => (followed instanceof AtomCell ? followed.peek() : followed.get())
  return {
    ...sourceOf(followed),
    holder: () => (followed instanceof AtomCell ? followed.current : followed),
    aspect: '',
    carried: () => isCarried(followed),
    write: isWritableAtom(followed) ? (value) => Object.is(value, held()) || followed.set(value) : undefined,
    describe: () => (isWritableAtom(followed) ? 'an atom' : 'a computed value'),
  }
}

/** Widgets hand out fresh lists and dates on every read. */
export function sameReading(a: unknown, b: unknown): boolean {
  return a instanceof Date && b instanceof Date ? a.getTime() === b.getTime() : sameValue(a, b)
}

function sameFields(a: unknown, b: unknown): boolean {
  const [left, right] = [Object.entries(a ?? {}), Object.entries(b ?? {})]
  return (
    left.length === right.length &&
    left.every(([id, value], i) => id === right[i]![0] && sameReading(value, right[i]![1]))
  )
}

interface Side {
  readonly aspect: string
  read(w: Widget): unknown
  write(w: Widget, value: unknown, isSelection?: boolean): void
  readonly isSelection?: boolean
  same?(a: unknown, b: unknown): boolean
  /** The one option that it depends on. Without this, it is read again after any change in the widget. */
  readonly dependsOn?: string | undefined
  /** Events that signal changes which no option reflects. */
  readonly events?: readonly string[]
}

function widgetPort({ identity }: Widget, side: Side): Port {
  const widget = (): Widget => identity.current
  return {
    widget,
    holder: widget,
    aspect: side.aspect,
    volatile: true,
    same: side.same ?? sameReading,
    read: () => side.read(widget()),
    write: (value, isSelection) => widget().disposed || side.write(widget(), value, isSelection),
    isSelection: side.isSelection,
    describe: () => `${side.aspect} of ${nameOf(widget())}`,
    follow(notify) {
      const removers = [
        watch(
          widget(),
          (source, what) => (!side.dependsOn || (what === side.dependsOn && source === widget())) && notify(),
        ),
        ...(side.events ?? []).flatMap((name) => {
          const types = findEvents(widget(), name)
          return types ? [addListener(widget(), { name, types, handler: notify, site: undefined })] : []
        }),
      ]
      return () => {
        for (const remove of removers) remove()
      }
    },
  }
}

const GEOMETRY = new Set(['size', 'location', 'bounds'])

export function optionPort(w: Widget, name: string): Port {
  const { userState } = requireOption(w.kind, name)
  const port = widgetPort(w, {
    aspect: name,
    isSelection: name === 'selectedItem',
    dependsOn: w.kind.read.has(name) ? undefined : name,
    events: GEOMETRY.has(name) ? ['componentResized', 'componentMoved'] : [],
    same: name === 'bounds' ? sameFields : sameReading,
    read: (target) => readOption(target, name),
    write(target, given, isSelection) {
      const value = boundValue(name, requireOption(target.kind, name), given, isSelection)
      if (value === UNCHANGED) return
      // Writing the same value would move the caret, and make the binding the owner of the user's edit.
      if (!userState || !sameReading(value, readOption(target, name))) writeOption(target, name, value)
    },
  })
  return { ...port, option: name }
}

export function valuePort(w: Widget): Port {
  const { value } = w.kind
  if (typeof value === 'string') return optionPort(w, value)
  const same = value ? sameReading : sameFields
  return widgetPort(w, {
    aspect: 'value',
    isSelection: w.kind.selection !== undefined,
    same,
    read: readValue,
    write(target, next) {
      if (!value && isNothing(next)) for (const field of fieldsOf(target).values()) valuePort(field).write!(null)
      else if (!value || !same(next, readValue(target))) writeValue(target, next)
    },
  })
}

export function firstSelected(w: Widget): unknown {
  const facet = selectionFacet(w)
  return (facet.first ? facet.first(w) : facet.get(w)[0]) ?? null
}

export function selectionPort(w: Widget): Port {
  const facet = selectionFacet(w)
  const read = firstSelected
  return widgetPort(w, {
    aspect: 'selection',
    isSelection: true,
    read,
    write: (target, item) =>
      sameReading(item ?? null, read(target)) || facet.set(target, item === null || item === undefined ? [] : [item]),
  })
}

export function selectionsPort(w: Widget): Port {
  const facet = selectionFacet(w)
  const read = (target: Widget): unknown => [...facet.get(target)]
  return widgetPort(w, {
    aspect: 'selections',
    isSelection: true,
    read,
    write: (target, items) => sameReading(items, read(target)) || facet.set(target, [items ?? []].flat()),
  })
}

/** For the verbs that read a widget: makes the running computed value depend on what was read. */
export function tracked<T>(value: T, port: () => Port): T {
  if (isTracking()) noteRead(untracked(port), value)
  return value
}
