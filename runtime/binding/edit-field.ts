import type { CallSite } from '../errors/call-site'
import { followLocale } from '../locale/locale'
import { word } from '../locale/words'
import type { ReadableAtom } from '../state/atom'
import { addListener, findEvents } from '../widget/events/listeners'
import { publicWidget } from '../widget/position'
import { watch } from '../widget/watch'
import type { Widget } from '../widget/widget'
import { Binding, type Follower } from './binding'
import type { Conversions } from './both-ways'
import type { Editing } from './editing'
import { atomPort, optionPort, type Port, valuePort } from './ports'

/** One property of a presentation model, as a field needs it. */
export interface EditedProperty {
  readonly key: string
  readonly port: Port
  readonly editing: Editing
  readonly message: ReadableAtom<string>
  /** Incremented before a commit, to make fields submit their pending text. */
  readonly collections: ReadableAtom<number>
  hasBean(): boolean
}

export interface FieldSettings {
  readonly converter?: Conversions
  readonly commitOn?: 'key' | 'blur'
}

/** What a field shows while there is no bean. Sliders and spinners cannot be empty. */
function blankLike(held: unknown): unknown {
  return typeof held === 'boolean' ? false : typeof held === 'number' || held instanceof Date ? held : null
}

/** A converter throws to say what is wrong, so the message is shown to the person typing. */
function parse(shown: unknown, from: Conversions['from']): { value: unknown } | string {
  if (!from) return { value: shown }
  try {
    const value = from(shown as never)
    return value === undefined || Number.isNaN(value) ? word('notValid') : { value }
  } catch (error) {
    return (error instanceof Error ? error.message : String(error)) || word('notValid')
  }
}

function isBeingTypedIn(w: Widget): boolean {
  const owner = w.surface?.focus.owner
  return Boolean(owner) && publicWidget(owner!) === w
}

const repeat = (follower: Follower): void => follower.repeat()

/** Binds a widget's natural value to a property, both ways. */
export function editField(property: EditedProperty, w: Widget, settings: FieldSettings, site: CallSite): void {
  const { key, port, editing } = property
  const { converter: { to, from } = {}, commitOn = 'key' } = settings
  const { identity } = w
  const field = valuePort(w)
  const binding = new Binding(site, () => `${port.describe()} ↔ ${field.describe()}`)

  const show = (value: unknown): void => {
    const { fault, draft } = editing.of(key)
    if (fault || draft) editing.update(key, { fault: undefined, draft: false })
    const shown = property.hasBean() ? (to ? to(value as never) : value) : blankLike(field.read())
    if (shown !== undefined) binding.write(field, shown, fromField)
  }
  const handOver = (): void => {
    if (!property.hasBean()) return
    const parsed = parse(field.read(), from)
    editing.update(key, { fault: typeof parsed === 'string' ? parsed : undefined, draft: false, touched: true })
    if (typeof parsed !== 'string') binding.write(port, parsed.value, toField)
  }
  const finishDraft = (): void => binding.attempt(() => editing.of(key).draft && handOver())
  const edited = (): void =>
    commitOn === 'blur' && isBeingTypedIn(identity.current) ? editing.update(key, { draft: true }) : handOver()

  const toField: Follower = binding.follow(port, show)
  const fromField: Follower = binding.follow(field, edited)
  fromField.skip()
  if (to) followLocale(toField, repeat)
  binding.follow(atomPort(editing.restarts), () => toField.repeat()).skip()
  binding.follow(atomPort(property.collections), finishDraft).skip()
  for (const name of commitOn === 'blur' ? ['focusLost', 'action'] : []) {
    const types = findEvents(w, name)
    if (types) binding.keep(() => addListener(identity.current, { name, types, handler: finishDraft, site }))
  }
  if (commitOn === 'blur') binding.keep(() => watch(identity.current, (_, what) => what === 'commit' && finishDraft()))
  if (w.kind.optionsByName.has('error')) {
    const error = optionPort(w, 'error')
    binding.follow(atomPort(property.message), (message) => binding.write(error, message || null)).check()
  }
  toField.check()
}
