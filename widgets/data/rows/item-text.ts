import { brief, isDate, writeDate, writeNumber } from '../../../runtime/kit'

export const NAMING_FIELDS = ['text', 'label', 'name', 'title']

function dateText(date: Date): string {
  if (!isDate(date)) return 'Invalid Date'
  return writeDate(date, date.getHours() + date.getMinutes() === 0 ? 'date' : 'dateTime', false)
}

/** What an item or a cell says when no renderer decides. */
export function itemText(item: unknown): string {
  if (typeof item === 'string') return item
  if (item === null || item === undefined) return ''
  if (typeof item === 'number') return writeNumber(item)
  if (typeof item !== 'object') return typeof item === 'function' ? item.name : String(item)
  if (item instanceof Date) return dateText(item)
  if (Array.isArray(item)) return item.map((part) => (Array.isArray(part) ? brief(part) : itemText(part))).join(', ')
  if (typeof item.toString === 'function' && item.toString !== Object.prototype.toString) return String(item)
  const names = NAMING_FIELDS.map((field) => (item as Record<string, unknown>)[field])
  return String(names.find((name) => typeof name === 'string' || typeof name === 'number') ?? brief(item, 200))
}
