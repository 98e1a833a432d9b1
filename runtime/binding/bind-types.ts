import type { ReadableAtom } from '../state/atom'
import type { IsKnown, OptionName, OptionOf, ReadFrom, SelectionOf, ValueOf, WrittenTo } from '../widget/traits'
import type { Widget } from '../widget/widget'

/** A link of a chain, which takes `In` and gives `Out`. */
export interface Bindable<In, Out> {
  /** For the type checker only. */
  readonly carries: (input: In) => Out
}

/** An active chain. Calling it unbinds it, and it can be a link of another chain. */
export interface Chain<In, Out> extends Bindable<In, Out> {
  (): void
}

/** A link that holds a value. */
export type Place = Widget | ReadableAtom<unknown>
export type AnyBindable = Place | Bindable<never, unknown>

/** Where the type checker cannot know a value, as after `select`, it lets the next link say what it is. */
type Trusted<T> = unknown extends T ? never : T
/** Text can show numbers, booleans and nothing at all. */
type Showable<T> = string extends T ? T | number | boolean | null | undefined : T

export type Gives<L> =
  L extends Bindable<never, infer Out>
    ? Out
    : L extends ReadableAtom<infer T>
      ? T
      : L extends Widget
        ? Trusted<ValueOf<L>>
        : never

export type Takes<L> =
  L extends Bindable<infer In, unknown>
    ? In
    : L extends { set(value: infer T): unknown; subscribe: unknown }
      ? T
      : L extends Widget
        ? Showable<ValueOf<L>> | null
        : never

/** Shows in the error for a place that cannot hold what it would be sent. */
interface CannotTake<T> {
  readonly cannotTake: T
}

/** A boolean option. It can also be sent a selection, and is then true while there is one. */
interface Flag {
  /** For the type checker only. */
  readonly flag: true
}
type FlagFor<In> = null extends In ? Flag : [In] extends [readonly unknown[]] ? Flag : never

/** A link `L` that can be sent `In`. */
export type After<In, L> =
  | Bindable<In, unknown>
  | (L & NoInfer<FlagFor<In>>)
  | (L & Place & ([In] extends [Takes<L>] ? unknown : CannotTake<In>))
export type First<In, L> = Bindable<In, unknown> | (L & Place) | (L & Origin<unknown>)

/** A source that nothing can be sent to. */
export interface Origin<Out> extends Bindable<never, Out> {
  /** For the type checker only. */
  readonly origin: true
}

export type AnyOptionName<W> = OptionName<W> | (IsKnown<W> extends true ? never : string & {})
export type Property<W, Name> =
  Name extends OptionName<W>
    ? Bindable<
        Name extends 'text' ? Showable<string> : WrittenTo<OptionOf<W, Name>> | null | undefined,
        ReadFrom<OptionOf<W, Name>>
      > &
        ([ReadFrom<OptionOf<W, Name>>] extends [boolean] ? Flag : unknown)
    : Bindable<unknown, never>
export type Selected<W> =
  unknown extends SelectionOf<W> ? never : SelectionOf<W> extends boolean ? boolean : SelectionOf<W> | null

/** Between the two sides of `bind.both`. Giving `undefined` or `NaN` leaves the other side as it is. */
export interface Converter<X, Y, IntoX = X, IntoY = Y> {
  to(value: X): IntoY | undefined
  from(value: Y): IntoX | undefined
}

/** A chain's types are checked for up to eight links. Longer ones can be nested. */
export interface BindChain {
  <In, A, B>(a: First<In, A>, b: After<Gives<A>, B>): Chain<In, Gives<B>>
  <In, A, B, C>(a: First<In, A>, b: After<Gives<A>, B>, c: After<Gives<B>, C>): Chain<In, Gives<C>>
  <In, A, B, C, D>(
    a: First<In, A>,
    b: After<Gives<A>, B>,
    c: After<Gives<B>, C>,
    d: After<Gives<C>, D>,
  ): Chain<In, Gives<D>>
  <In, A, B, C, D, E>(
    a: First<In, A>,
    b: After<Gives<A>, B>,
    c: After<Gives<B>, C>,
    d: After<Gives<C>, D>,
    e: After<Gives<D>, E>,
  ): Chain<In, Gives<E>>
  <In, A, B, C, D, E, F>(
    a: First<In, A>,
    b: After<Gives<A>, B>,
    c: After<Gives<B>, C>,
    d: After<Gives<C>, D>,
    e: After<Gives<D>, E>,
    f: After<Gives<E>, F>,
  ): Chain<In, Gives<F>>
  <In, A, B, C, D, E, F, G>(
    a: First<In, A>,
    b: After<Gives<A>, B>,
    c: After<Gives<B>, C>,
    d: After<Gives<C>, D>,
    e: After<Gives<D>, E>,
    f: After<Gives<E>, F>,
    g: After<Gives<F>, G>,
  ): Chain<In, Gives<G>>
  <In, A, B, C, D, E, F, G, H>(
    a: First<In, A>,
    b: After<Gives<A>, B>,
    c: After<Gives<B>, C>,
    d: After<Gives<C>, D>,
    e: After<Gives<D>, E>,
    f: After<Gives<E>, F>,
    g: After<Gives<F>, G>,
    h: After<Gives<G>, H>,
  ): Chain<In, Gives<H>>
}
