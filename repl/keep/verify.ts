import { GEOMETRY_OPTIONS } from '../../runtime/kinds/common-options'
import { isPlainObject } from '../../runtime/options/option-type'
import type { Adoption } from '../../runtime/reload/adopt'
import { alike } from '../../runtime/reload/alike'
import { sameToUsers } from '../../runtime/reload/kept-values'
import { readOption } from '../../runtime/widget/options/access'
import { OptionCell } from '../../runtime/widget/options/option-cell'
import { publicChildren, publicParent } from '../../runtime/widget/traverse'
import type { Widget } from '../../runtime/widget/widget'
import { childOptions } from '../../widgets/printing/to-source'
import { isLasting } from './speller'

/** Says what is no longer as it was, if anything. */
type Check = () => string | undefined

/** A function's text changes with the quotes and names of the file that it is written in. */
function holdsCode(value: unknown, depth: number = 3): boolean {
  const parts = depth > 0 && (Array.isArray(value) || isPlainObject(value)) ? Object.values(value) : []
  return typeof value === 'function' || parts.some((part) => holdsCode(part, depth - 1))
}

function optionCheck(cell: OptionCell): Check[] {
  const { widget, name, option, live } = cell
  if (!live?.declared || live.declared.derived || !isLasting(cell) || holdsCode(live.value)) return []
  const value = widget.valueOfOption(name)
  // A choice may be held by its index or by its name. Reading a size would give what the layout made of it.
  const reading = (w: Widget): unknown => (GEOMETRY_OPTIONS.has(name) ? Symbol() : readOption(w, name))
  const read = reading(widget)
  const holds = ({ current }: Widget): boolean =>
    current.disposed || sameToUsers(option.type, value, current.valueOfOption(name)) || alike(read, reading(current))
  return [() => (holds(widget) ? undefined : `${name} of ${widget.current}`)]
}

function placeCheck({ current: w }: Widget): Check {
  const [what, parent] = [`the place of ${w}`, publicParent(w)]
  const wasInWindow = w.surface !== null
  const isOrdered = parent !== null && !childOptions(parent).some(([, value]) => value === w)
  const earlier = isOrdered ? publicChildren(parent).slice(0, publicChildren(parent).indexOf(w)) : []
  return () => {
    if (!wasInWindow) return w.current.surface && !w.current.disposed ? what : undefined
    const now = w.current.disposed ? null : publicParent(w.current)
    const siblings = now ? publicChildren(now) : []
    const later = new Set(siblings.slice(siblings.indexOf(w.current)))
    return now === (parent?.current ?? null) && !earlier.some(({ current }) => later.has(current)) ? undefined : what
  }
}

/**
 * Notes how the kept widgets are now. After the new text has run, the function that it returns names the first thing
 * that came out differently: a script can do more to a widget than its text shows.
 */
export function expectUnchanged({ cells }: Adoption): Check {
  const checks = cells.flatMap((cell) =>
    cell instanceof OptionCell ? optionCheck(cell.current as OptionCell) : placeCheck(cell.widget),
  )
  return () => checks.map((check) => check()).find(Boolean)
}
