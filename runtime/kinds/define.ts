import { inspect } from 'node:util'
import { configure } from '../binding/configure'
import { refuseExtra } from '../errors/extra-arguments'
import { brief } from '../errors/printable'
import { TeeterError } from '../errors/teeter-error'
import { afterStep, atomically } from '../journal/batch'
import { calledWith } from '../journal/origin'
import type { OptionTable } from '../options/option'
import { isPlainObject } from '../options/option-type'
import { isAtom } from '../state/atom'
import type { WidgetTraits } from '../widget/base-traits'
import type { EventTable, NoDetail } from '../widget/events/events'
import type { Definition } from '../widget/kind'
import { kindNamed, registerKind } from '../widget/registry'
import { noteMade } from '../widget/run-widgets'
import type { Traits } from '../widget/traits'
import { Widget } from '../widget/widget'
import type { Behaviour, Extended, Kind, KindOf, MethodTable, Structure, ValueSource } from './declaration'
import { type Declaration, inherit } from './inherit'

function hintFor({ name }: Definition, given: unknown): string {
  if (typeof given === 'number') return ` If map passed that, write map((item) => ${name}(item)).`
  return typeof given === 'function' ? " A handler goes in the 'listen' option, or in listen(w, name, handler)." : ''
}

const isOptions = (given: unknown): given is Record<string, unknown> => isPlainObject(given) && !isAtom(given)

function optionsFrom(kind: Definition, first: unknown, rest: unknown): Record<string, unknown> {
  if (first === undefined || isOptions(first)) return first ?? {}
  if (kind.shorthand && (rest === undefined || isOptions(rest))) return { [kind.shorthand]: first, ...rest }
  const [wrong, hint] = kind.shorthand ? [rest, hintFor(kind, rest)] : [first, '']
  throw new TeeterError(`${kind.name} takes an object of options, not ${brief(wrong)}.${hint}`)
}

/** A widget's own fields that a user's option may share a name with. */
const FIXED_FIELDS = ['kind', 'owner', 'state', 'cells', 'children', 'measures']

function construct(kind: Definition, options: Record<string, unknown>): Widget {
  if (kind.abstract) throw new TeeterError(`${kind.name} is a family of kinds. It can be extended, but not made.`)
  return atomically(() => {
    const w = new Widget(kind)
    for (const name of FIXED_FIELDS) if (kind.optionsByName.has(name)) refuseAssignment(name, w)
    for (const init of kind.inits) init(w)
    configure(
      w,
      Object.entries(options).filter(([name, value]) => value !== undefined || !kind.optionsByName.has(name)),
    )
    // Last in line, so that listeners hear nothing of the widget's first values.
    afterStep(() => {
      w.constructing = false
      noteMade(w)
    })
    return w
  })
}

/** `w.text = 'Hi'` would otherwise succeed, and do nothing. */
function refuseAssignment(name: string, holder: Widget = Widget.prototype): void {
  const member = Object.getOwnPropertyDescriptor(holder, name)
  if (holder === Widget.prototype && name in holder && (!member?.get || member.set)) return
  Object.defineProperty(holder, name, {
    get: member?.get ?? (() => member?.value),
    set(this: Widget) {
      throw new TeeterError(`${this.kind.name}: an option is not set with =. Write config!(w, { ${name}: ... }).`)
    },
  })
}

/** What the first kind of all extends. */
export const NO_BASE = {} as KindOf<Traits>

export function isKind(value: unknown): value is Kind {
  return typeof value === 'function' && 'definition' in value
}

/** Declares a kind of widget, and returns the function that makes one. */
export function defineWidget<
  Base extends Traits = WidgetTraits,
  O extends OptionTable = NoDetail,
  E extends EventTable = NoDetail,
  S extends object = NoDetail,
  M extends MethodTable<NoInfer<Extended<Base, O, E, S>>> = MethodTable<Extended<Base, O, E, S>>,
  const V extends ValueSource<NoInfer<Extended<Base, O, E, S>>> = never,
  Selected = never,
>(
  declaration: Structure<Base, O, E, S, M, V, Selected> & Behaviour<NoInfer<Extended<Base, O, E, S, M>>>,
): Kind<
  Extended<
    Base,
    O,
    E,
    S,
    // Spelled out, without the type of `w`: declarations would repeat the whole kind in each of its methods.
    {
      [Name in keyof M as string extends Name ? never : Name]: M[Name] extends (w: never, ...args: infer A) => infer R
        ? (w: never, ...args: A) => R
        : never
    },
    V extends { get(w: never): infer R } ? { get(w: never): R } : V,
    Selected
  >
>
export function defineWidget(given: object): Kind {
  const declaration = given as Declaration & { readonly extends?: KindOf }
  if (!isPlainObject(given) || typeof declaration.name !== 'string' || !/^[a-z]\w*$/i.test(declaration.name)) {
    throw new TeeterError("defineWidget takes an object with a name of letters and digits, such as { name: 'rating' }.")
  }
  const base = declaration.extends?.definition
  if (declaration.extends && declaration.extends !== NO_BASE && !base)
    throw new TeeterError(`defineWidget: ${declaration.name} can extend a kind, not ${brief(declaration.extends)}.`)
  const definition = inherit(declaration.extends === NO_BASE ? undefined : (base ?? kindNamed('widget')), declaration)
  // The base of all things with options has no name that users could meet.
  if (declaration.extends !== NO_BASE) registerKind(definition)
  for (const name in declaration.options) refuseAssignment(name)
  const make = (first?: unknown, rest?: unknown): Widget => construct(definition, optionsFrom(definition, first, rest))
  const { call } = declaration
  const kind = (...args: unknown[]): unknown => {
    if (!call && isOptions(args[0])) refuseExtra(definition.name, 'one object of options', args.slice(1))
    return calledWith(kind, args.findLastIndex(isOptions), () => (call ? call(args, make) : make(...args)))
  }
  Object.defineProperty(kind, 'name', { value: definition.name })
  const members = { definition, hooks: definition, methods: Object.fromEntries(definition.methods) }
  return Object.assign(kind, members, { [inspect.custom]: () => `[kind ${definition.name}]` }) as unknown as Kind
}
