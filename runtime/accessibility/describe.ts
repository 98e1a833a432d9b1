import { brief } from '../errors/printable'
import { NO_MODIFIERS } from '../host/host'
import { zoomSetting } from '../theme/appearance'
import type { Accessible, AccessibleItems, AccessibleText, AccessibleValue } from '../widget/accessible'
import { readOption } from '../widget/options/access'
import { revealArea, visibleArea } from '../widget/position'
import { readValue, writeValue } from '../widget/value'
import type { Widget } from '../widget/widget'
import { hitTest } from '../window/input/hit-test'
import { saidByKind } from './hook'
import { accessibleNameOf, labelledBy, wordsIn } from './names'
import { CHECKABLE_ROLES, ITEM_ROLES, PRESSABLE_ROLES, RANGE_ROLES } from './roles'

/** All that is known of a widget or an item, with nothing secret in it. */
export type Description<Said extends Accessible = Accessible> = Said & {
  readonly role: string
  readonly name: string
  readonly description: string
}

export const SECRET_MARK = '•'
/** A dialog with more labels than this is a form, and they are not its message. */
const MOST_MESSAGE_LABELS = 4

function optionIn(w: Widget, name: string): unknown {
  return w.kind.optionsByName.has(name) ? readOption(w, name) : undefined
}

export function holdsSecret({ kind }: Widget): boolean {
  return [kind.value, 'text'].some((name) => typeof name === 'string' && kind.optionsByName.get(name)?.secret)
}

function isUserValue({ kind: { value, optionsByName } }: Widget): boolean {
  return typeof value === 'string' ? optionsByName.get(value)?.userState === true : value !== undefined
}

function rangeOf(w: Widget, now: number): AccessibleValue {
  const [min, max, step] = ['min', 'max', 'step'].map((name) => {
    const limit = optionIn(w, name)
    return typeof limit === 'number' ? limit : undefined
  })
  return { now, min, max, step, set: isUserValue(w) ? (value) => writeValue(w, value) : undefined }
}

function textOf(w: Widget, content: string): AccessibleText {
  const replace = (start: number, end: number, text: string): void =>
    writeValue(w, content.slice(0, start) + text + content.slice(end))
  return { content, replace: isUserValue(w) && optionIn(w, 'editable') !== false ? replace : undefined }
}

/** All that is known of a list with no hook is what it has selected, so that is its one item. */
function selectedItemOf(w: Widget, role: string): AccessibleItems {
  const { selection } = w.kind
  const item = selection?.first ? selection.first(w) : selection?.get(w)[0]
  const name = typeof item === 'object' ? brief(item) : String(item)
  return {
    count: item === undefined ? 0 : 1,
    at: () => ({ role, name, selected: true }),
    active: 0,
    mark: () => name,
    find: (mark) => (mark === name ? 0 : -1),
  }
}

function clickMiddle(w: Widget): void {
  revealArea(w)
  const { x, y, width, height } = visibleArea(w)
  const middle = [x + width / 2, y + height / 2] as const
  if (!w.contains(hitTest(w.surface!, ...middle))) return
  const at = { x: middle[0] * zoomSetting.value, y: middle[1] * zoomSetting.value, modifiers: NO_MODIFIERS }
  w.surface!.receive([
    { type: 'pointerMove', ...at },
    { type: 'pointerDown', button: 'left', clickCount: 1, ...at },
    { type: 'pointerUp', button: 'left', ...at },
    { type: 'pointerLeave' },
  ])
}

/** What follows from a role, a natural value and the usual options, so that a kind needs no hook to be usable. */
function impliedBy(role: string, w: Widget, said: Accessible): Accessible {
  const value = (): unknown => (w.kind.value ? readValue(w) : undefined)
  const orientation = optionIn(w, 'orientation') as Accessible['orientation']
  if (PRESSABLE_ROLES.has(role)) {
    const activate = w.kind.methods.get('activate')
    const actions = { click: () => (activate ? activate(w) : clickMiddle(w)) }
    const on = [value(), optionIn(w, 'selected')].find((state) => typeof state === 'boolean')
    return { actions, checked: CHECKABLE_ROLES.has(role) ? on === true : undefined }
  }
  if (RANGE_ROLES.has(role)) {
    const now = value()
    return { orientation, value: typeof now === 'number' ? rangeOf(w, now) : undefined }
  }
  const itemRole = ITEM_ROLES.get(role)
  if (itemRole) return said.items || holdsSecret(w) || !w.kind.selection ? {} : { items: selectedItemOf(w, itemRole) }
  if (role === 'label') return { text: { content: wordsIn(w, 'text') } }
  const content = !said.text && ['textbox', 'searchbox', 'combobox'].includes(role) ? value() : undefined
  if (typeof content === 'string') return { text: textOf(w, content) }
  if (w.isWindow) return { modal: optionIn(w, 'modal') === true }
  return role === 'separator' || role === 'toolbar' ? { orientation } : {}
}

function looseLabels(w: Widget): Widget[] {
  if (w.kind.role === 'label') return labelledBy(w) ? [] : [w]
  return w.visibleItems.filter((item) => item.shown).flatMap(looseLabels)
}

/** The labels that make up a dialog's message. That is its description, which a reader says as it opens. */
export function messageLabels(w: Widget): Widget[] {
  const labels = w.isWindow && w.kind.role === 'dialog' ? looseLabels(w) : []
  return labels.length > MOST_MESSAGE_LABELS ? [] : labels
}

function messageOf(w: Widget): string {
  return messageLabels(w)
    .map((label) => wordsIn(label, 'text'))
    .join(' ')
    .trim()
}

/** The places of the characters go too, since their widths would tell what they are. */
export function masked(text: AccessibleText): AccessibleText {
  return { ...text, secret: true, content: SECRET_MARK.repeat(text.content.length), geometry: undefined }
}

export function describeWidget(w: Widget): Description {
  const said = saidByKind(w)
  const role = said.role ?? w.kind.role ?? 'none'
  const name = accessibleNameOf(w, said)
  const hint = said.description || wordsIn(w, 'tip') || messageOf(w)
  const all = { ...impliedBy(role, w, said), ...said, role, name, description: hint === name ? '' : hint }
  if (!all.text?.secret && !holdsSecret(w)) return all
  return { ...all, value: undefined, text: masked(all.text ?? { content: '' }) }
}
