import { abbreviate, brief, printable } from '../errors/printable'
import { widgetKind } from '../kinds/base-kinds'
import { findWidget } from '../widget/coerce'
import { activeListeners } from '../widget/events/listeners'
import { readOption } from '../widget/options/access'
import { definitionOf, eventsOf, optionsOf, type Subject } from './reflect'
import { type Column, formatTable } from './text-table'

/** The bundler numbers a parameter whose name is taken elsewhere, as in `(e3) =>`. */
function unnumbered(code: string): string {
  const numbered = /^\(([^)]*)\) =>/.exec(code)?.[1]?.match(/\b[a-z]+\d+\b/gi) ?? []
  return numbered.reduce((text, name) => {
    const plain = name.replace(/\d+$/, '')
    const isTaken = new RegExp(`\\b(?!${name}\\b)${plain}\\d*\\b`).test(code)
    return isTaken ? text : text.replace(new RegExp(`\\b${name}\\b`, 'g'), plain)
  }, code)
}

function source(example: unknown): string {
  return typeof example === 'function'
    ? abbreviate(printable(unnumbered(String(example)).replace(/\s+/g, ' ')), 48)
    : brief(example, 48)
}

/** Prints each option's type, value, meaning and an example. The kind's own come first. */
export function showOptions(subject: Subject): void {
  const kind = definitionOf('showOptions', subject)
  const w = findWidget(subject)
  const isCommon = (name: string): boolean =>
    widgetKind.definition.optionsByName.get(name)?.doc === kind.optionsByName.get(name)?.doc
  const rows = optionsOf(subject)
    .sort((a, b) => Number(isCommon(a.name)) - Number(isCommon(b.name)))
    .map(({ name, type, default: initial, doc, examples }) => {
      const shown = kind.optionsByName.get(name)!.secret ? '(hidden)' : brief(w ? readOption(w, name) : initial, 40)
      return [name, abbreviate(type, 56), shown, examples.length > 0 ? `${doc}\ne.g. ${source(examples[0])}` : doc]
    })
  const columns: Column[] = [
    { title: 'Option' },
    { title: 'Type', share: 0.22 },
    { title: w ? 'Value' : 'Default', share: 0.18 },
    { title: 'Meaning' },
  ]
  console.log(`${w ?? kind.name}: ${printable(kind.doc)}\n\n${formatTable(columns, rows)}`)
}

/** Prints each group of events, its events, and how many listeners it has. */
export function showEvents(subject: Subject): void {
  const kind = definitionOf('showEvents', subject)
  const w = findWidget(subject)
  const listeners = w ? activeListeners(w) : []
  const rows = eventsOf(subject).map(({ name, events, doc }) => {
    const count = listeners.filter(({ types }) => types.some((type) => events.includes(type))).length
    return [name, events.join('\n'), ...(w ? [String(count)] : []), doc]
  })
  const columns = ['Group', 'Events', ...(w ? ['Listeners'] : []), 'Meaning'].map((title) => ({ title }))
  console.log(`${w ?? kind.name}: listen to a group, or to one of its events.\n\n${formatTable(columns, rows)}`)
}
