import type { ReadableAtom } from '../state/atom'
import type { PaintFunction } from '../widget/base-traits'
import type { NoDetail } from '../widget/events/events'
import type { Definition, Facet, Hooks, KeyAction, SelectionFacet, Themed } from '../widget/kind'
import type {
  EventOf,
  EventType,
  FormerMethod,
  HeldBy,
  Instance,
  MethodIn,
  Options,
  ReadFrom,
  Settable,
  Traits,
  TraitsOf,
} from '../widget/traits'
import type { Widget } from '../widget/widget'

// Each is known by one member. With all their members, `width` or `filter` would pass for an option of any kind.
interface AnyList {
  readonly [Symbol.unscopables]: object
}
interface AnyWidget extends Pick<Widget, 'isA'> {}
interface AnyAtom extends Pick<ReadableAtom<unknown>, 'subscribe'> {}

/** What `label('Hi')` or `verticalPanel([a, b])` may take in place of an options object. */
export type Shorthand = string | number | ObjectShorthand
type ObjectShorthand = AnyList | AnyWidget | AnyAtom | PaintFunction

/** An error about an unknown option prints this name and `_Names`, and is cut short before the rest of the kind. */
type OptionsOrShorthand<_Names, T extends Traits> = Options<Instance<T>> | ObjectShorthand

/** A kind of widget: the function that makes one. It has one signature, since errors in overloads print them all. */
export interface Kind<T extends Traits = Traits> extends KindOf<T> {
  (first?: OptionsOrShorthand<keyof T['options'], T> | string | number, options?: Options<Instance<T>>): Instance<T>
}

/** A method as it is declared, with the widget first. */
type Unbound<Method> = Method extends (...args: infer Args) => infer Result
  ? (w: Widget, ...args: Args) => Result
  : never

/** Any kind, for functions that only look at one. */
export interface KindOf<T extends Traits = Traits> {
  readonly definition: Definition
  /** Its own versions, for an override to build on: `scroller.methods.scrollTo(w, point)`. */
  readonly methods: { readonly [Name in keyof T['methods']]: Unbound<T['methods'][Name]> }
  /** The same for hooks: `label.hooks.paint?.(w, p)`. */
  readonly hooks: Hooks
  /** For the type checker only. */
  readonly traits?: T
}

/** Handles all calls of a kind that can be called in more ways than the usual two. `make` is those two. */
export type CallForms = (args: readonly unknown[], make: (first?: unknown, options?: unknown) => Widget) => unknown

/** The widgets that a kind makes: `WidgetOf<typeof button>`. */
export type WidgetOf<K> = K extends KindOf<infer T> ? Instance<T> : never

type Merged<Base, Own> = keyof Own extends never
  ? Base
  : keyof Base & keyof Own extends never
    ? Base & Own
    : Omit<Base, keyof Own> & Own

type WithoutWidget<Methods> = {
  readonly [Name in keyof Methods as string extends Name ? never : Name]: Methods[Name] extends (
    w: never,
    ...args: infer Args
  ) => infer Result
    ? (...args: Args) => Result
    : never
}

type NaturalValue<Base extends Traits, Options, Value> = [Value] extends [never]
  ? Base['value']
  : Value extends keyof Options
    ? ReadFrom<Options[Value]>
    : Value extends { get(w: never): infer Result }
      ? Result
      : never

export interface Extended<Base extends Traits, O, E, S, M = NoDetail, V = never, Selected = never> {
  readonly options: Merged<Base['options'], O>
  readonly events: Merged<Base['events'], E>
  readonly state: Base['state'] & S
  readonly methods: Base['methods'] & WithoutWidget<M>
  readonly value: NaturalValue<Base, Merged<Base['options'], O>, V>
  readonly selection: [Selected] extends [never] ? Base['selection'] : Selected
}

interface Additions {
  readonly options?: object
  readonly events?: object
  readonly state?: object
  /** As they are called, without the widget. */
  readonly methods?: object
  /** Or as `defineWidget` takes them, with the widget first. */
  readonly declaredMethods?: object
}

type Added<Parts, Name extends keyof Additions> = Name extends keyof Parts ? Parts[Name] : NoDetail

/**
 * A widget of a kind that extends `Base`, for that kind's helper functions. They cannot name the kind itself where
 * its type is inferred from them: `type Dial = WidgetWith<typeof range, { options: typeof dialOptions }>`.
 * `Base` is `Widget` for a kind that has no `extends`.
 */
export type WidgetWith<Base, Parts extends Additions> = (
  Base extends KindOf<infer T>
    ? T
    : TraitsOf<Base>
) extends infer T extends Traits
  ? Instance<{
      readonly options: Merged<T['options'], Added<Parts, 'options'>>
      readonly events: Merged<T['events'], Added<Parts, 'events'>>
      readonly state: T['state'] & Added<Parts, 'state'>
      readonly methods: T['methods'] & Added<Parts, 'methods'> & WithoutWidget<Added<Parts, 'declaredMethods'>>
      readonly value: unknown
      readonly selection: unknown
    }>
  : never

/** The parts of a declaration that use the widget, and add nothing to its type. */
export interface Behaviour<T extends Traits, W = Instance<T>, O = T['options']> extends Hooks<W> {
  /** Other defaults for inherited options. */
  readonly defaults?: { readonly [Name in keyof O]?: Settable<O[Name]> }
  /** Defaults that come from the theme. */
  readonly themed?: { readonly [Name in keyof O]?: Themed<Settable<O[Name]>> }
  /** Makes its parts, before any option is set. Runs after that of the kind it extends. */
  init?(w: W): void
  /** Looks at the options after a write. It may correct them with `w.set`, or throw to refuse the whole write. */
  check?(w: W, written: readonly string[]): void
  /** What `config` gives, where that is not simply what was set. */
  readonly read?: { readonly [Name in keyof O]?: (w: W) => ReadFrom<O[Name]> }
  /** For an option that holds nothing itself and stands for other changes. */
  readonly write?: { readonly [Name in keyof O]?: (w: W, value: HeldBy<O[Name]>) => void }
  /** Runs after an option's value changed, by anyone, undo included. */
  readonly changed?: { readonly [Name in keyof O]?: (w: W, value: HeldBy<O[Name]>, previous: HeldBy<O[Name]>) => void }
  /** Its own response to input events. Runs after that of the kind it extends. */
  readonly on?: { readonly [Type in EventType<W>]?: (w: W, event: EventOf<W, Type>) => void }
  /** Key strokes, such as `space` or `mod+a`, while it or something in it has the focus. */
  readonly keys?: Readonly<Record<string, KeyAction<W>>>
  /** Other ways to call the kind. Kinds that extend it do not get them. */
  readonly call?: CallForms
  /** Replaces methods of the kind that it extends. */
  readonly overrides?: {
    readonly [Name in keyof T['methods'] | FormerMethod]?: MethodIn<T['methods'], Name> extends (
      ...args: infer Args
    ) => infer Result
      ? (w: W, ...args: Args) => Result
      : never
  }
}

/** The parts of a declaration that its type is inferred from. */
export interface Structure<Base extends Traits, O, E, S, M, V, Selected> {
  /** What selectors and error messages call it. */
  readonly name: string
  /** One sentence. */
  readonly doc: string
  /** By default, the base of all widgets. */
  readonly extends?: { readonly definition: Definition; readonly traits?: Base }
  /** It is only there to be extended, and for `:is-a()`. */
  readonly abstract?: boolean
  /** Its own options by name, each made with `option`. */
  readonly options?: O
  /** Inherited options that make no sense for it. */
  readonly without?: readonly (keyof Base['options'])[]
  /** Its own groups of events by name, each made with `eventGroup`. */
  readonly events?: E
  /** Its private fields, such as "is pressed", in `w.state`. What must outlast a reload is a `userState` option. */
  readonly state?: () => S
  /** Called as `w.methods.name()`, and open to `overrides`. */
  readonly methods?: M
  /** Its natural value: an option's name, or `{ get, set }`. */
  readonly value?: V
  /** What `selection` and `selections` read and write: `{ get, set }` over a list. */
  readonly selection?: SelectionFacet<Instance<NoInfer<Extended<Base, O, E, S>>>, Selected>
}

export type ValueSource<T extends Traits> = (keyof T['options'] & string) | Facet<Instance<T>, unknown>
export type MethodTable<T extends Traits> = Readonly<Record<string, (w: Instance<T>, ...args: never[]) => unknown>>
