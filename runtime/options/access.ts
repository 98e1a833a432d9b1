import { brief } from '../errors/printable'
import { didYouMean, type Habits, translate } from '../errors/suggest'
import { TeeterError } from '../errors/teeter-error'
import { atomically } from '../journal/batch'
import type { Definition } from '../widget/kind'
import type { Widget } from '../widget/widget'
import type { AnyOption } from './option'
import { explainRefusal, published, Refusal } from './option-type'

const HABITS: Habits = {
  color: ['foreground'],
  colour: ['foreground'],
  backgroundColor: ['background'],
  fontSize: ['font'],
  padding: ['border'],
  margin: ['border'],
  width: ['size'],
  height: ['size'],
  tooltip: ['tip'],
  checked: ['selected'],
  label: ['text'],
  title: ['text'],
  value: ['selectedItem', 'selected', 'text'],
  children: ['items', 'content'],
  items: ['model', 'content'],
  options: ['model'],
  rows: ['model'],
  data: ['model'],
  top: ['north'],
  bottom: ['south'],
  left: ['west'],
  right: ['east'],
}

export function unknownOption(kind: Definition, name: unknown): TeeterError {
  const names = [...kind.optionsByName.keys()].sort()
  const spelling =
    /^on[A-Z]/.test(String(name)) && !names.includes('onClose') ? 'listen' : translate(String(name), HABITS, names)
  return new TeeterError(
    `${kind.name} has no option ${brief(name)}.${didYouMean(spelling, names)} Its options are ${names.join(', ')}.`,
  )
}

export function requireOption(kind: Definition, name: string): AnyOption {
  const option = kind.optionsByName.get(name)
  if (!option) throw unknownOption(kind, name)
  return option
}

export function parseOption(kind: Definition, name: string, input: unknown): unknown {
  const { type, secret } = requireOption(kind, name)
  try {
    return type.parse(input)
  } catch (error) {
    if (!(error instanceof Refusal)) throw error
    const shown = secret && typeof input === 'string' ? 'that' : brief(input)
    throw new TeeterError(`${kind.name}: ${explainRefusal(error, type, shown, `'${name}'`)}`)
  }
}

/** An option as users see it. */
export function readOption(w: Widget, name: string): unknown {
  const { type } = requireOption(w.kind, name)
  const read = w.kind.read.get(name)
  return read ? read(w) : published(type, w.valueOfOption(name))
}

/** Writes values that are already parsed, as one step. */
export function storeOptions(w: Widget, values: ReadonlyArray<readonly [name: string, value: unknown]>): void {
  const { kind } = w
  atomically(() => {
    for (const [name, value] of values) {
      const write = kind.write.get(name)
      if (write) write(w, value)
      else w.cell(name).write(value)
    }
    const names = values.map(([name]) => name)
    for (const check of kind.checks) check(w, names)
  })
}

export function writeOption(w: Widget, name: string, input: unknown): void {
  storeOptions(w, [[name, parseOption(w.kind, name, input)]])
}
