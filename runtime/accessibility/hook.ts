import { brief } from '../errors/printable'
import { didYouMean } from '../errors/suggest'
import { TeeterError } from '../errors/teeter-error'
import { FAILED, guard } from '../journal/guard'
import { programScope } from '../journal/scope'
import { isPlainObject } from '../options/option-type'
import type { Accessible } from '../widget/accessible'
import type { Widget } from '../widget/widget'

const FIELDS: readonly string[] = [
  ...['role', 'name', 'description', 'shortcut', 'actions', 'value', 'text', 'items', 'active', 'orientation'],
  ...['checked', 'pressed', 'selected', 'expanded', 'disabled', 'invalid', 'busy', 'modal', 'hasPopup', 'isDefault'],
]

/** Widgets whose hook is running, or has failed. A reader asks so often that one report has to do. */
const silent = new WeakSet<Widget>()

/** The hook might have said that these are secret. */
const WITHHELD: Accessible = { text: undefined, value: undefined }

function checked(w: Widget, given: Accessible): Accessible {
  const hook = `The accessible hook of ${w.kind.name}`
  if (!isPlainObject(given as unknown)) throw new TeeterError(`${hook} must give an object, not ${brief(given)}.`)
  const stray = Object.keys(given).find((field) => !FIELDS.includes(field))
  if (stray) throw new TeeterError(`${hook} gave the unknown field ${brief(stray)}.${didYouMean(stray, FIELDS)}`)
  return given
}

/** What a widget's kind says of it. */
export function saidByKind(w: Widget): Accessible {
  const { accessible } = w.kind
  if (!accessible) return {}
  if (silent.has(w)) return WITHHELD
  silent.add(w)
  const said = guard({ scope: programScope, describe: () => `describing ${w}` }, () => checked(w, accessible(w)))
  if (said === FAILED) return WITHHELD
  silent.delete(w)
  return said
}
