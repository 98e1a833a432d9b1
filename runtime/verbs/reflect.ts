import { brief } from '../errors/printable'
import { didYouMean } from '../errors/suggest'
import { TeeterError } from '../errors/teeter-error'
import type { KindOf } from '../kinds/declaration'
import { isKind } from '../kinds/define'
import { examplesOf } from '../options/option'
import { published } from '../options/option-type'
import { currentTheme } from '../theme/appearance'
import { findWidget, type Target } from '../widget/coerce'
import type { Definition } from '../widget/kind'
import { kindNamed, kindNames } from '../widget/registry'

/** A widget, a kind, or a kind's name. */
export type Subject = Target | KindOf | string

export interface OptionInfo {
  readonly name: string
  readonly type: string
  readonly default: unknown
  readonly doc: string
  readonly examples: unknown[]
}

export interface EventInfo {
  /** The group's name. */
  readonly name: string
  readonly events: string[]
  readonly doc: string
}

export function definitionOf(verb: string, subject: unknown): Definition {
  const found = isKind(subject)
    ? subject.definition
    : typeof subject === 'string'
      ? kindNamed(subject)
      : findWidget(subject)?.kind
  if (found) return found
  const hint = typeof subject === 'string' ? didYouMean(subject, kindNames()) : ''
  throw new TeeterError(`${verb} takes a widget or a kind, such as button; not ${brief(subject)}.${hint}`)
}

const byName = (a: { name: string }, b: { name: string }): number => (a.name < b.name ? -1 : 1)

/** The options of a widget or a kind, by name. */
export function optionsOf(subject: Subject): OptionInfo[] {
  return [...definitionOf('optionsOf', subject).optionsByName]
    .map(([name, option]) => ({
      name,
      type: option.type.name,
      default: published(option.type, option.themed ? option.themed(currentTheme()) : option.default),
      doc: option.doc,
      examples: [...examplesOf(option)],
    }))
    .sort(byName)
}

/** The event groups of a widget or a kind, by name. */
export function eventsOf(subject: Subject): EventInfo[] {
  return Object.entries(definitionOf('eventsOf', subject).events)
    .map(([name, { events, doc }]) => ({ name, events: [...events], doc }))
    .sort(byName)
}
