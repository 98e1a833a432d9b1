import { inspect } from 'node:util'
import type { AnyOption } from '../../../runtime/options/option'
import type { Definition } from '../../../runtime/widget/kind'
import { allKinds, kindNames } from '../../../runtime/widget/registry'
import { Widget } from '../../../runtime/widget/widget'
import type { Token } from '../evaluate/tokens'
import type { Variables } from '../evaluate/variables'
import { kindMadeBy, liveWidgets } from '../live-window'
import { isInstance } from '../reflect'
import { type Candidate, type Completion, matching } from './completion'
import { peekPath } from './peek'
import type { Frame, Site } from './site'

const TAKES_SELECTOR = ['select', 'selectAll', 'highlight']
const TAKES_OPTION_NAME = ['config', 'why', 'property']
const TAKES_EVENT_NAME = ['listen', 'traceEvents']
const PSEUDO_CLASSES = ['enabled', 'disabled', 'selected', 'focus', 'hover', 'not(', 'has(', 'is-a(', 'nth-child(']

/** The kinds that an argument may be of: all of them, unless it is a variable, a new widget or a plain selection. */
function kindsOf(argument: readonly Token[], variables: Variables): Definition[] {
  const value = peekPath(argument, variables)
  if (isInstance(value, Widget)) return [value.current.kind]
  const callee = argument[1]?.value === '(' ? argument[0]!.value : ''
  const made = kindMadeBy(variables.peek(callee))
  if (made) return [made]
  const selector = TAKES_SELECTOR.includes(callee) ? argument.at(-2)!.value.slice(1, -1) : undefined
  const selected = liveWidgets().filter((w) => selector === `#${w.get('id')}` || selector === w.kind.name)
  return selected.length > 0 ? [...new Set(selected.map(({ kind }) => kind))] : allKinds()
}

function optionsOf(kinds: readonly Definition[]): Array<[string, AnyOption]> {
  return kinds.flatMap(({ optionsByName }) => [...optionsByName])
}

function optionNames(kinds: readonly Definition[], suffix: string): Candidate[] {
  return optionsOf(kinds).map(([text, { doc }]) => ({ text, suffix, detail: doc }))
}

function eventNames(kinds: readonly Definition[], suffix: string): Candidate[] {
  return kinds.flatMap(({ eventsByName }) =>
    Array.from(eventsByName, ([text, events]) => ({
      text,
      suffix,
      detail: events.length > 1 ? events.join(', ') : '',
    })),
  )
}

/** An option's closed set of words, or else its examples. A function of examples may be the user's, so it is not called. */
function valuesOf({ type, examples, default: initial }: AnyOption): unknown[] {
  if (typeof initial === 'boolean') return [true, false]
  const shown = type.choices?.length ? type.choices : typeof examples === 'function' ? [] : examples
  const isPlain = (value: unknown): boolean => /^(string|number|boolean)$/.test(typeof value)
  return shown.filter((value) => isPlain(value) || (Array.isArray(value) && value.every(isPlain)))
}

function completeSelector({ typed, cursor }: Site): Completion {
  const [, lead = '', word = ''] = /(:is-a\(|[#.:[]|)([\p{ID_Continue}-]*)$/u.exec(typed)!
  const widgets = liveWidgets()
  const ids = widgets.flatMap((w) => (w.get('id') === null ? [] : [{ text: `#${w.get('id')}`, detail: w.kind.name }]))
  const classes = widgets.flatMap((w) => w.get('class').map((name) => `.${name}`))
  if (lead === ':') return matching(word, cursor, PSEUDO_CLASSES)
  if (lead === '[') return matching(word, cursor, optionNames([...new Set(widgets.map(({ kind }) => kind))], ''))
  if (lead === ':is-a(') return matching(word, cursor, kindNames())
  const live = matching(lead + word, cursor, [...ids, ...classes, ...widgets.map(({ kind }) => kind.name)])
  return live.candidates.length > 0 || lead ? live : matching(word, cursor, kindNames())
}

/** Inside the object that is given to a kind, to `config!` or to `listen`. */
function completeProperty(site: Site, object: Frame, call: Frame, variables: Variables): Completion | undefined {
  const { typed, cursor, closingQuote } = site
  const made = kindMadeBy(variables.peek(call.callee ?? ''))
  const acts = call.items.length === 2 && (call.callee === 'config' || call.callee === 'listen')
  if (!made && !acts) return undefined
  const kinds = made ? [made] : kindsOf(call.items[0]!, variables)
  const [key, colon, ...value] = object.items.at(-1)!
  if (!key) {
    const given = object.items.map(([name]) => name?.value)
    const names = (call.callee === 'listen' ? eventNames : optionNames)(kinds, closingQuote ?? ': ')
    return matching(
      typed,
      cursor,
      names.filter(({ text }) => !given.includes(text)),
    )
  }
  if (colon?.value !== ':' || value.length > 0) return undefined
  const values = optionsOf(kinds).flatMap(([name, option]) => (name === key.value ? valuesOf(option) : []))
  const written =
    closingQuote === undefined
      ? values.map((each) => inspect(each, { breakLength: Infinity }).replace(/^\[ (.*) \]$/, '[$1]'))
      : values.flatMap((text) =>
          typeof text === 'string' && !/['"`\\\n]/.test(text) ? [{ text, suffix: closingQuote }] : [],
        )
  const completion = matching(typed, cursor, written)
  return completion.candidates.length > 0 ? completion : undefined
}

/** Completes what is particular to Teeter: selectors, options, their values, and events. Elsewhere it gives nothing. */
export function completeVocabulary(site: Site, variables: Variables): Completion | undefined {
  const { typed, cursor, closingQuote, frames } = site
  const [inner, outer] = frames
  if (inner?.isObject && outer) return completeProperty(site, inner, outer, variables)
  const call = inner?.opener === '[' ? outer : inner
  if (!call?.callee || inner!.items.at(-1)!.length > 0) return undefined
  if (TAKES_SELECTOR.includes(call.callee)) return closingQuote === undefined ? undefined : completeSelector(site)

  const names = TAKES_EVENT_NAME.includes(call.callee)
    ? eventNames
    : TAKES_OPTION_NAME.includes(call.callee)
      ? optionNames
      : undefined
  if (!names || call.items.length !== 2) return undefined
  const offered = names(kindsOf(call.items[0]!, variables), closingQuote ?? '')
  if (closingQuote !== undefined) return matching(typed, cursor, offered)
  return typed
    ? undefined
    : matching(
        '',
        cursor,
        offered.map((each) => ({ ...each, text: `'${each.text}'` })),
      )
}
