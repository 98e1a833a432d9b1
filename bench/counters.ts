/** 195 lines of a script that is saved again and again. They add 78 widgets to `panel`, with state and bindings. */
export function counters(version: number): string[] {
  return Array.from({ length: 39 }, (_, row) => [
    `const count${row} = state('count${row}', 0)`,
    `const shown${row} = label({ id: 'shown${row}' })`,
    `bind(count${row}, bind.transform((n: number): string => \`Version ${version}: \${n}\`), shown${row})`,
    `const more${row} = button({ text: 'More', listen: { action: () => count${row}.swap((n: number) => n + 1) } })`,
    `add!(panel, shown${row}, more${row})`,
  ]).flat()
}
