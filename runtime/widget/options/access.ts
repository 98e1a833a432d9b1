import { brief } from '../../errors/printable'
import { didYouMean, type Synonyms, translate } from '../../errors/suggest'
import { TeeterError } from '../../errors/teeter-error'
import { atomically } from '../../journal/batch'
import { asConsequence } from '../../journal/origin'
import type { AnyOption } from '../../options/option'
import { explainRefusal, isHeldBy, published, Refusal } from '../../options/option-type'
import type { Definition } from '../kind'
import type { Widget } from '../widget'

const SYNONYMS: Synonyms = {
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
    /^on[A-Z]/.test(String(name)) && !names.includes('onClose') ? 'listen' : translate(String(name), SYNONYMS, names)
  return new TeeterError(
    `${kind.name} has no option ${brief(name)}.${didYouMean(spelling, names)} showOptions(${kind.name}) lists its options.`,
  )
}

export function requireOption(kind: Definition, name: string): AnyOption {
  const option = kind.optionsByName.get(name)
  if (!option) throw unknownOption(kind, name)
  return option
}

function parseAs(kindName: string, name: string, { type, secret }: AnyOption, input: unknown): unknown {
  try {
    return type.parse(input)
  } catch (error) {
    if (!(error instanceof Refusal)) throw error
    const shown = secret && typeof input === 'string' ? 'that' : brief(input)
    throw new TeeterError(`${kindName}: ${explainRefusal(error, type, shown, `'${name}'`)}`)
  }
}

export function parseOption(kind: Definition, name: string, input: unknown): unknown {
  return parseAs(kind.name, name, requireOption(kind, name), input)
}

/** Reads a value as `config!` does, unless it is in the form that the option holds already. */
export function toHeld(kindName: string, name: string, option: AnyOption, value: unknown): unknown {
  const isHeld = value === option.default || isHeldBy(option.type, value)
  return isHeld ? value : parseAs(kindName, name, option, value)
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
    asConsequence(() => {
      for (const check of kind.checks) check(w, names)
    })
  })
}

/** Like `w.set`, for a widget or a value whose type is not known. */
export function writeOption(w: Widget, name: string, input: unknown): void {
  storeOptions(w, [[name, parseOption(w.kind, name, input)]])
}
