import { brief } from '../../../runtime/kit'

export const NAMING_FIELDS = ['text', 'label', 'name', 'title']

function dateText(date: Date): string {
  if (Number.isNaN(date.getTime())) return 'Invalid Date'
  const local = new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString()
  return local
    .replace(/:\d\d\.\d+Z$/, '')
    .replace('T00:00', '')
    .replace('T', ' ')
}

/** What an item or a cell says when no renderer decides. */
export function itemText(item: unknown): string {
  if (typeof item === 'string') return item
  if (item === null || item === undefined) return ''
  if (typeof item !== 'object') return typeof item === 'function' ? item.name : String(item)
  if (item instanceof Date) return dateText(item)
  if (Array.isArray(item)) return item.map((part) => (Array.isArray(part) ? brief(part) : itemText(part))).join(', ')
  if (typeof item.toString === 'function' && item.toString !== Object.prototype.toString) return String(item)
  const names = NAMING_FIELDS.map((field) => (item as Record<string, unknown>)[field])
  return String(names.find((name) => typeof name === 'string' || typeof name === 'number') ?? brief(item, 200))
}
