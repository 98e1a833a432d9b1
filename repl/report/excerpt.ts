import { eastAsianWidth } from 'get-east-asian-width'
import { printable } from '../../runtime/errors/printable'
import { linesOf, type SourceLocation } from '../compile/positions'

const WIDTH = 100

function shown(text: string): string {
  return printable(text.replaceAll('\t', '  '))
}

function columnsOf(text: string): number {
  return [...text.replace(/\p{M}/gu, '')].reduce((sum, character) => sum + eastAsianWidth(character.codePointAt(0)!), 0)
}

/** The line of `location` among its neighbours, numbered, with a caret under the column. */
export function excerptOf({ source, line, column }: SourceLocation, around: number = 1): string[] {
  const lines = linesOf(source)
  if (!lines[line - 1]?.trim()) return []
  // Of a very long line, the part around the column is shown.
  const from = column > WIDTH - 20 ? column - WIDTH / 2 : 0
  const lead = from > 0 ? '…' : ''
  const digits = String(Math.min(lines.length, line + around)).length
  const rows: string[] = []
  for (let number = line - around; number <= line + around; number++) {
    const text = lines[number - 1] ?? ''
    if (!text.slice(from).trim()) continue
    const part = lead + shown(text.slice(from, from + WIDTH)) + (text.length > from + WIDTH ? '…' : '')
    rows.push(`${number === line ? '>' : ' '} ${String(number).padStart(digits)} | ${part}`)
    if (number === line)
      rows.push(`  ${' '.repeat(digits)} | ${' '.repeat(columnsOf(lead + shown(text.slice(from, column))))}^`)
  }
  return rows
}
