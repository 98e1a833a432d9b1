import type { Option } from '../options/option'
import type { ReadableAtom } from '../state/atom'
import type { WidgetTraits } from './base-traits'
import type { WidgetEvent } from './events/events'
import type { Hooks } from './kind'
import type { Widget } from './widget'

/** What the type checker knows of a kind. */
export interface Traits {
  readonly options: object
  readonly events: object
  readonly state: object
  readonly methods: object
  readonly value: unknown
  readonly selection: unknown
}

/** A widget whose kind is known, so that wrong options and events are type errors. */
export interface Instance<T extends Traits> extends Widget {
  readonly traits: T
  readonly state: T['state']
  readonly methods: T['methods']
}

/**
 * A widget of which more is known than its kind says, such as the type of a list's items. `_Known` may have
 * `selection`, `options` (what each takes) and `events` (the fields of each). No member uses it, so the widget is still
 * interchangeable with any other of its kind, and can be given items of another type.
 */
export interface Refined<T extends Traits, _Known> extends Instance<T> {}

type KnownOf<W> = W extends Refined<Traits, infer Known> ? Known : unknown
type Field<Holder, Name, Otherwise = unknown> = Name extends keyof Holder ? Holder[Name] : Otherwise

/**
 * Narrows what `value` and `selection` give. `Asserted` is inferred from an `as` after the call, which then compiles
 * whatever the first model held.
 */
export type KnownSelection<W, Asserted> =
  KnownOf<W> extends { readonly selection: infer Item } ? Item | Asserted : unknown

export type IsKnown<W> = W extends { readonly traits: Traits } ? true : false

/** A widget of unknown kind, such as `select` gives, has what all widgets have. */
export type TraitsOf<W> = W extends { readonly traits: infer T extends Traits } ? T : WidgetTraits

export type OptionName<W> = keyof TraitsOf<W>['options'] & string
export type HeldBy<O> = O extends Option<infer T, unknown, unknown> ? T : never
export type WrittenTo<O> = O extends Option<unknown, infer In, unknown> ? In : never
export type ReadFrom<O> = O extends Option<unknown, unknown, infer Out> ? Out : never
export type Settable<O> = HeldBy<O> | WrittenTo<O>
export type OptionOf<W, Name> = Name extends keyof TraitsOf<W>['options'] ? TraitsOf<W>['options'][Name] : never

type Events<W> = TraitsOf<W>['events']
type DetailsOf<Group> = Group extends { readonly details?: infer Details } ? Details : never
type AllDetails<W> = DetailsOf<Events<W>[keyof Events<W>]>
type KeysOfEach<Union> = Union extends unknown ? keyof Union & string : never
type DetailOf<Union, Type> = Union extends unknown ? (Type extends keyof Union ? Union[Type] : never) : never

/** A single event's name. */
export type EventType<W> = KeysOfEach<AllDetails<W>>
/** An event's or a group's name. */
export type EventName<W> = EventType<W> | (keyof Events<W> & string) | (IsKnown<W> extends true ? never : string & {})
export type EventDetail<W, Type> = DetailOf<AllDetails<W>, Type>
type Typed<W, Type> = Type extends string
  ? Field<Field<KnownOf<W>, 'events'>, Type> & WidgetEvent<W, Type> & EventDetail<W, Type>
  : never

/** What a listener for `Name` receives. */
export type EventOf<W, Name> = Name extends keyof Events<W>
  ? Typed<W, keyof DetailsOf<Events<W>[Name]>>
  : Name extends EventType<W>
    ? Typed<W, Name>
    : WidgetEvent<W>

export type Handlers<W> = { readonly [Name in EventName<W>]?: (event: EventOf<W, Name>) => unknown }

type Taken<W, Name, O> = Field<Field<KnownOf<W>, 'options'>, Name, WrittenTo<O>>

/** The names come first, so that an error lists them and is cut short before it spells out the whole kind. */
type OptionsNamed<Names extends keyof Table, Table, W> = {
  readonly [Name in Names]?: Name extends 'listen'
    ? Handlers<W>
    : Taken<W, Name, Table[Name]> | ReadableAtom<Taken<W, Name, Table[Name]>>
}

/** The options object of a constructor or of `config!`. Any option may be given an atom. */
export type Options<W> =
  IsKnown<W> extends true
    ? OptionsNamed<keyof TraitsOf<W>['options'], TraitsOf<W>['options'], W>
    : OptionsNamed<keyof WidgetTraits['options'], WidgetTraits['options'], W> & { readonly [name: string]: unknown }

export type ValueOf<W> = TraitsOf<W>['value']
export type SelectionOf<W> = TraitsOf<W>['selection']

/** Hooks that were methods in the first release, and may still be invoked and overridden as such. */
export const FORMER_METHODS = ['tipAt', 'defaultPopup', 'dragOffer', 'dropSite', 'axis'] as const
export type FormerMethod = (typeof FORMER_METHODS)[number]
type Bound<Hook> = Hook extends (w: never, ...args: infer Args) => infer Result ? (...args: Args) => Result : never

export type MethodName<W> = (keyof TraitsOf<W>['methods'] & string) | FormerMethod
export type MethodIn<Methods, Name> = Field<Methods, Name, Bound<Field<Hooks, Name>>>
type MethodOf<W, Name> = MethodIn<TraitsOf<W>['methods'], Name>
export type MethodArguments<W, Name> = MethodOf<W, Name> extends (...args: infer Args) => unknown ? Args : never
export type MethodResult<W, Name> = MethodOf<W, Name> extends (...args: never[]) => infer Result ? Result : never
