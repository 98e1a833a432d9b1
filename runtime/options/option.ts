import type { Theme } from '../theme/themes'
import type { OptionType } from './option-type'

/** One row of a kind's option table. Validation, types, `showOptions`, binding, reload and docs all read it. */
export interface Option<T, In = T, Out = T> {
  /** What it accepts, such as one of `optionTypes`. */
  readonly type: OptionType<T, In, Out>
  /** Its value until it is set. */
  readonly default: T
  /** One sentence. */
  readonly doc: string
  /** A function where an example holds widgets, so that each use gets its own. */
  readonly examples: readonly In[] | (() => readonly In[])
  /** What must be redone when it changes. Stylesheets can set the options that affect something. */
  readonly affects?: 'layout' | 'paint'
  /** `false` for one that changes what a widget says, holds or does, and not only how it looks. */
  readonly stylable?: boolean
  /** The user can change it: a reload keeps it, and an atom is bound to it both ways. */
  readonly userState?: boolean
  /**
   * Decides what a reload keeps of user state, in place of comparing the script's values: `before` and `fresh` are
   * what the old and the new run gave. `undefined` lets the script win.
   */
  carry?(kept: T, before: T, fresh: T): T | undefined
  /** Never printed or saved. */
  readonly secret?: boolean
  /** Where it is not set, the nearest container that has it set decides. */
  readonly inherited?: boolean
  /** The value where nothing else gives one. `default` should then be `null`. */
  themed?(theme: Theme): T
}

export type AnyOption = Option<unknown, unknown, unknown>
export type OptionTable = Readonly<Record<string, AnyOption>>

/** Declares an option. Its type alone decides what the default and the examples may be. */
export function option<T, In, Out>(
  type: OptionType<T, In, Out>,
  rest: Omit<Option<NoInfer<T>, NoInfer<In>, NoInfer<Out>>, 'type'>,
): Option<T, In, Out> {
  const { doc, examples, affects, stylable, userState, carry, secret, inherited, themed } = rest
  // Every read of an option looks at its row. That is fast only if all rows have the same fields in the same order.
  return { type, default: rest.default, doc, examples, affects, stylable, userState, carry, secret, inherited, themed }
}

export function examplesOf({ examples }: AnyOption): readonly unknown[] {
  return typeof examples === 'function' ? examples() : examples
}
