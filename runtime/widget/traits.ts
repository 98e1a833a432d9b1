import type { Option } from '../options/option'
import type { ReadableAtom } from '../state/atom'
import type { WidgetTraits } from './base-traits'
import type { WidgetEvent } from './events/events'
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
type Typed<W, Type> = Type extends string ? WidgetEvent<W, Type> & EventDetail<W, Type> : never

/** What a listener for `Name` receives. */
export type EventOf<W, Name> = Name extends keyof Events<W>
  ? Typed<W, keyof DetailsOf<Events<W>[Name]>>
  : Name extends EventType<W>
    ? Typed<W, Name>
    : WidgetEvent<W>

export type Handlers<W> = { readonly [Name in EventName<W>]?: (event: EventOf<W, Name>) => unknown }

type Settings<W, Options = TraitsOf<W>['options']> = {
  readonly [Name in keyof Options]?: Name extends 'listen'
    ? Handlers<W>
    : WrittenTo<Options[Name]> | ReadableAtom<WrittenTo<Options[Name]>>
}

/** The options object of a constructor or of `config!`. Any option may be given an atom. */
export type Options<W> = IsKnown<W> extends true ? Settings<W> : Settings<W> & { readonly [name: string]: unknown }

export type ValueOf<W> = TraitsOf<W>['value']
export type SelectionOf<W> = TraitsOf<W>['selection']

export type MethodName<W> = keyof TraitsOf<W>['methods'] & string
type MethodOf<W, Name> = Name extends keyof TraitsOf<W>['methods'] ? TraitsOf<W>['methods'][Name] : never
export type MethodArguments<W, Name> = MethodOf<W, Name> extends (...args: infer Args) => unknown ? Args : never
export type MethodResult<W, Name> = MethodOf<W, Name> extends (...args: never[]) => infer Result ? Result : never
