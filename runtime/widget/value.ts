import { brief } from '../errors/printable'
import { didYouMean } from '../errors/suggest'
import { TeeterError } from '../errors/teeter-error'
import { atomically } from '../journal/batch'
import { isPlainObject } from '../options/option-type'
import type { SelectionFacet } from './kind'
import { readOption, writeOption } from './options/access'
import { descendants } from './traverse'
import type { Widget } from './widget'

/** The widgets inside a container that have an id and a value of their own. */
export function fieldsOf(container: Widget): Map<string, Widget> {
  const fields = descendants(container).filter((w) => w !== container && w.kind.value && w.get('id') !== null)
  return new Map(fields.map((w) => [w.get('id')!, w]))
}

/** A widget's natural value. A container's is an object keyed by the ids inside it. */
export function readValue(w: Widget): unknown {
  const { value } = w.kind
  if (value) return typeof value === 'string' ? readOption(w, value) : value.get(w)
  return Object.fromEntries([...fieldsOf(w)].map(([id, field]) => [id, readValue(field)]))
}

export function writeValue(w: Widget, input: unknown): void {
  const { value } = w.kind
  atomically(() => {
    if (typeof value === 'string') writeOption(w, value, input)
    else if (value) value.set(w, input)
    else writeFields(w, input)
  })
}

function writeFields(container: Widget, input: unknown): void {
  if (!isPlainObject(input)) {
    throw new TeeterError(
      `${container.kind.name}: its value is an object keyed by the ids inside it, not ${brief(input)}.`,
    )
  }
  const fields = fieldsOf(container)
  for (const [id, value] of Object.entries(input)) {
    const field = fields.get(id)
    if (!field) {
      const ids = [...fields.keys()]
      throw new TeeterError(
        `${container} holds no value with the id ${brief(id)}.${didYouMean(id, ids)} It holds ${brief(ids, 200)}.`,
      )
    }
    writeValue(field, value)
  }
}

export function selectionFacet(w: Widget): SelectionFacet<Widget, unknown> {
  const { selection, name } = w.kind
  if (selection) return selection
  throw new TeeterError(`${name} has no selection. Toggles, text, sliders, lists, tables and trees have one.`)
}
