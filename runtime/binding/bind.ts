import { captureCallSite } from '../errors/call-site'
import { refuseExtra } from '../errors/extra-arguments'
import { brief } from '../errors/printable'
import { TeeterError } from '../errors/teeter-error'
import { redefined } from '../journal/redefinitions'
import { parseArgument } from '../options/option-type'
import { t } from '../options/types'
import { type Atom, isWritableAtom, requireFunction } from '../state/atom'
import { isModel, propertyAtom } from '../state/model'
import { type Target, toWidget } from '../widget/coerce'
import type { EventName, EventOf, SelectionOf } from '../widget/traits'
import type { Widget } from '../widget/widget'
import type {
  AnyBindable,
  AnyOptionName,
  Bindable,
  BindChain,
  Chain,
  Converter,
  Gives,
  Origin,
  Place,
  Property,
  Selected,
  Takes,
} from './bind-types'
import { converterType } from './both-ways'
import { makeChain, makeTwoWayChain } from './chain'
import { bindable, portLink, toLink, toSource, toTarget } from './links'
import { atomPort, optionPort, selectionPort, selectionsPort, valuePort } from './ports'
import * as steps from './steps'

type Nothing = null | undefined | false
type Agreeing<X, Y> = [Gives<X>, Gives<Y>] extends [Takes<Y>, Takes<X>]
  ? [converter?: Partial<Converter<Gives<X>, Gives<Y>, Takes<X>, Takes<Y>>>]
  : [converter: Partial<Converter<Gives<X>, Gives<Y>, Takes<X>, Takes<Y>>>]

export interface Bind extends BindChain {
  /** An option of a widget, or a property of a `model`. */
  property<W extends Widget, Name extends AnyOptionName<W>>(target: Target<W>, name: Name): Property<W, Name>
  property<M extends object, Key extends keyof M>(model: M & { readonly repaint?: never }, key: Key): Atom<M[Key]>
  /** What is selected in a widget: `null` for nothing. */
  selection<W extends Widget>(target: Target<W>): Bindable<SelectionOf<W> | null, Selected<W>>
  /** All that is selected in a widget, as a list. */
  selections<W extends Widget>(target: Target<W>): Bindable<readonly SelectionOf<W>[], NonNullable<Selected<W>>[]>
  /** A widget's natural value, for which the widget itself stands too. */
  value<W extends Widget>(target: Target<W>): Bindable<Takes<W>, Gives<W>>
  /** Each event of this name or group. */
  event<W extends Widget, const Name extends EventName<W>>(target: Target<W>, name: Name): Origin<EventOf<W, Name>>
  /** Passes on what `transform` makes of each value. Of several promises, only the latest counts. */
  transform<In, Out>(transform: (value: In) => Out): Bindable<In, Awaited<Out>>
  /** As in Seesaw, further arguments are passed to the function after the value. */
  transform<In, Out, Args extends unknown[]>(
    transform: (value: In, ...args: Args) => Out,
    ...args: Args
  ): Bindable<In, Awaited<Out>>
  /** Passes on the values for which `accepts` returns a true value. */
  filter<In, Out extends In>(accepts: (value: In) => value is Out): Bindable<In, Out>
  filter<T>(accepts: (value: T) => unknown): Bindable<T, NoInfer<T>>
  /** Passes on what `attempt` makes of each value, unless that is `null`, `undefined` or `false`. */
  some<In, Out>(attempt: (value: In) => Out): Bindable<In, Exclude<Out, Nothing>>
  /** Sends each value to all of `branches`, and passes it on. */
  tee<T>(...branches: ReadonlyArray<Bindable<T, unknown> | Place>): Bindable<T, NoInfer<T>>
  /** A list of the latest value of each source, once each has one and whenever one changes. */
  funnel<const Sources extends readonly AnyBindable[]>(
    ...sources: Sources
  ): Origin<{ -readonly [I in keyof Sources]: Gives<Sources[I]> }>
  /** Sets an atom to what `update` makes of its value and the one that arrives, and passes that on. */
  swap<T, In>(atom: Atom<T>, update: (held: T, value: In) => T): Bindable<In, T>
  swap<T, In, Args extends unknown[]>(
    atom: Atom<T>,
    update: (held: T, value: In, ...args: Args) => T,
    ...args: Args
  ): Bindable<In, T>
  /** Calls `act` with each value, and passes the value on. */
  effect<T>(act: (value: T) => unknown): Bindable<T, NoInfer<T>>
  /** Passes on the last value of a burst, once `ms` milliseconds have gone by without another. */
  debounce<T>(ms: number): Bindable<T, NoInfer<T>>
  /** A source's changes, without the value that it has now. */
  changes<S extends AnyBindable>(source: S): Origin<Gives<S>>
  /** Keeps two atoms or widgets in step, starting from `x`. `to` converts from `x` to `y`, and `from` back. */
  both<X extends AnyBindable, Y extends AnyBindable>(
    x: X,
    y: Y,
    ...converter: NoInfer<Agreeing<X, Y>>
  ): Chain<Takes<X>, Gives<Y>>
}

type UserFunction = (...values: unknown[]) => unknown

/** `args` are passed to it after the values. */
function userFunction(name: string, given: unknown, args: readonly unknown[] = []): UserFunction {
  requireFunction(`bind.${name}`, given)
  return (...values) => redefined(given as UserFunction)(...values, ...args)
}

const delayType = t.number({ min: 0, max: 2 ** 31 - 1 })

function chain(...given: unknown[]): unknown {
  if (given.length < 2) throw new TeeterError('bind takes a source and a target, with any steps between them.')
  const links = given.map((link, i) => (i === 0 ? toLink : toTarget)('bind', link))
  return makeChain(links, captureCallSite(chain))
}

function both(x: unknown, y: unknown, converter: unknown = {}, ...extra: unknown[]): unknown {
  refuseExtra('bind.both', 'two sides and { to, from }', extra)
  const conversions = parseArgument(converterType, converter, 'bind.both', 'the converter')
  return makeTwoWayChain(toLink('bind.both', x), toLink('bind.both', y), conversions, captureCallSite(both))
}

function swap(target: unknown, update: unknown, ...args: unknown[]): unknown {
  if (!isWritableAtom(target)) throw new TeeterError(`bind.swap takes an atom and a function, not ${brief(target)}.`)
  return bindable(steps.swapStep(atomPort(target), userFunction('swap', update, args)))
}

const members: Record<keyof Bind, (...args: never[]) => unknown> = {
  both,
  swap,
  property: (target: unknown, name: string) =>
    isModel(target)
      ? propertyAtom(target, name)
      : bindable(portLink(optionPort(toWidget('bind.property', target), name))),
  selection: (target) => bindable(portLink(selectionPort(toWidget('bind.selection', target)))),
  selections: (target) => bindable(portLink(selectionsPort(toWidget('bind.selections', target)))),
  value: (target) => bindable(portLink(valuePort(toWidget('bind.value', target)))),
  event: (target, name) => bindable(steps.eventSource(toWidget('bind.event', target), name)),
  transform: (fn, ...args) => bindable(steps.transformStep(userFunction('transform', fn, args))),
  filter: (fn) => bindable(steps.filterStep(userFunction('filter', fn))),
  some: (fn) => bindable(steps.someStep(userFunction('some', fn))),
  effect: (fn) => bindable(steps.effectStep(userFunction('effect', fn))),
  debounce: (ms) => bindable(steps.debounceStep(parseArgument(delayType, ms, 'bind.debounce', 'the delay'))),
  tee: (...branches) => bindable(steps.teeStep(branches.map((branch) => toTarget('bind.tee', branch)))),
  funnel: (...sources) => bindable(steps.funnelSource(sources.map((source) => toSource('bind.funnel', source)))),
  changes: (source) => bindable(steps.changesSource(toSource('bind.changes', source))),
}

/** What the members with a fixed number of arguments take. */
const TAKES = {
  property: 'a widget or a model, and one name',
  selection: 'one widget',
  selections: 'one widget',
  value: 'one widget',
  event: "a widget and an event's name",
  filter: 'one function',
  some: 'one function',
  effect: 'one function',
  debounce: 'a delay',
  changes: 'one source',
} as const

for (const [name, takes] of Object.entries(TAKES)) {
  const member = Reflect.get(members, name) as UserFunction
  const checked: UserFunction = (...args) => {
    refuseExtra(`bind.${name}`, takes, args.slice(member.length))
    return member(...args)
  }
  Reflect.set(members, name, Object.defineProperty(checked, 'name', { value: name }))
}

/**
 * `bind(source, ...steps, target)` passes the source's value along, now and after each change.
 * It returns a function that undoes the chain, and that can be a link of another.
 */
export const bind: Bind = Object.assign(Object.defineProperty(chain, 'name', { value: 'bind' }), members) as Bind
