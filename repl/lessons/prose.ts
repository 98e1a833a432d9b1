import { printable } from '../../runtime/errors/printable'
import { type Style, styled, usesColour } from '../prompt/palette'
import { entryLines } from '../prompt/terminal/highlight'

const WIDEST = 88
const MARGIN = '  '
const LIST_ITEM = /^([-*]|\d+\.) /

/** The text of a template literal, without the indentation that it has from the code around it. */
export function dedent(text: string): string {
  const lines = text.replace(/\t/g, '  ').trimEnd().split('\n')
  if (lines[0]!.trim() !== '') return lines.join('\n')
  const indent = Math.min(...lines.filter((line) => line.trim()).map((line) => line.search(/\S/)))
  return lines
    .slice(1)
    .map((line) => line.slice(indent))
    .join('\n')
}

/** Coloured as at the prompt, but without its markers, so that the lines can be copied. */
export function codeLines(source: string): string[] {
  return entryLines(source).map((line) => line.slice(line.indexOf(' ') + 1))
}

/** Code in backticks is never broken. */
function wrapped(paragraph: string, width: number): string[] {
  const lines = ['']
  for (const word of paragraph.match(/(?:`[^`]*`|\S)+/g) ?? []) {
    const longer = `${lines.at(-1)} ${word}`.trimStart()
    if ((usesColour() ? longer.replaceAll('`', '') : longer).length <= width || longer === word)
      lines[lines.length - 1] = longer
    else lines.push(word)
  }
  return lines
}

function inked(line: string, style: Style | undefined): string {
  if (!usesColour()) return line
  return line
    .split(/`([^`]*)`/)
    .map((part, index) => styled(index % 2 === 1 ? 'cyan' : style, part))
    .join('')
}

/** Paragraphs are joined and wrapped to the terminal. Indented lines are code, and stay as they are. */
function linesOf(text: string, style?: Style): string[] {
  const width = Math.max(20, Math.min(process.stdout.columns || WIDEST, WIDEST) - MARGIN.length - 1)
  const blocks: string[] = []
  for (const line of dedent(text).split('\n')) {
    const joins = /^\S/.test(line) && /^\S/.test(blocks.at(-1) ?? '') && !LIST_ITEM.test(line)
    if (joins) blocks[blocks.length - 1] += ` ${line}`
    else blocks.push(line)
  }
  return blocks.flatMap((block) =>
    /^\S/.test(block) ? wrapped(printable(block), width).map((line) => inked(line, style)) : codeLines(block),
  )
}

/** A teacher's words, for the terminal. */
export function prose(text: string): string {
  return linesOf(text)
    .map((line) => (MARGIN + line).trimEnd())
    .join('\n')
}

/** The same, with a sign in the margin. */
export function marked(sign: string, signStyle: Style, text: string, style?: Style): string {
  return linesOf(text, style)
    .map((line, index) => `${index === 0 ? `${styled(signStyle, sign)} ` : MARGIN}${line}`.trimEnd())
    .join('\n')
}
