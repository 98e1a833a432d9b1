/**
 * A promise is a line such as `export teeter button`, `option button text` or `flag run --watch`. In the listing, the
 * options of a kind share a line, and so do its events and the flags of a command.
 */
const GROUPED = /^((?:option|event|flag) \S+) (.+)$/

const HEADING = '# What Teeter promises. `npm run api` adds to it, and `npm run check:api` fails if any of it has gone.'

export function writeListing(promises: readonly string[]): string {
  const lines = new Map<string, string>()
  for (const promise of [...new Set(promises)].sort()) {
    const [, group = promise, name] = GROUPED.exec(promise) ?? []
    lines.set(group, lines.has(group) ? `${lines.get(group)} ${name}` : promise)
  }
  return `${[HEADING, ...lines.values()].join('\n')}\n`
}

export function readListing(text: string): string[] {
  const lines = text.split(/\r?\n/).filter((line) => line && !line.startsWith('#'))
  return lines.flatMap((line) => {
    const [, group, names] = GROUPED.exec(line) ?? []
    return names ? names.split(' ').map((name) => `${group} ${name}`) : [line]
  })
}

/** The lines of `these` that `those` lacks. */
export function without(these: readonly string[], those: readonly string[]): string[] {
  const present = new Set(those)
  return these.filter((line) => !present.has(line))
}
