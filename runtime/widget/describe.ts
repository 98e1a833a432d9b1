import { abbreviate, printable } from '../errors/printable'
import { readOption } from './options/access'
import type { Widget } from './widget'

/** A text shortened and in quotes, for the `summary` hook. */
export function quoted(text: string): string {
  return text === '' ? '' : JSON.stringify(abbreviate(text, 40))
}

function summaryOf(w: Widget): string {
  if (w.kind.summary) return w.kind.summary(w)
  const option = w.kind.optionsByName.get('text')
  return option && !option.secret ? quoted(String(readOption(w, 'text'))) : ''
}

/** As a selector would name it: `button#go.primary`. */
export function nameOf(w: Widget): string {
  const id = w.get('id')
  return printable([w.kind.name + (id === null ? '' : `#${id}`), ...w.get('class')].join('.'))
}

/** One short line that is safe to print: `button#go "Push me"`. */
export function describe(w: Widget): string {
  return [nameOf(w), printable(summaryOf(w)), w.disposed ? '(disposed)' : ''].filter(Boolean).join(' ')
}
