/** Text that Markdown shows as it is. */
export function prose(text: string): string {
  return text.replace(/`[^`]*`|[<*\\]/g, (found) => (found.length > 1 ? found : `\\${found}`))
}

export function code(text: string): string {
  return text.includes('`') ? `\`\` ${text} \`\`` : `\`${text}\``
}

export function table(headings: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`
  return [line(headings), `|${'---|'.repeat(headings.length)}`, ...rows.map(line)].join('\n')
}

/** Gives a function that joins a page's parts, under a notice that says what to edit instead. */
export function generatedPage(origin: string): (...parts: (string | false | undefined)[]) => string {
  const notice = `<!-- Written by \`npm run docs\` from ${origin}. Edit those. -->`
  return (...parts) => `${[notice, ...parts].filter(Boolean).join('\n\n')}\n`
}
