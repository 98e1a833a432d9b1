/**
 * The listing has one promise a line: `export teeter button`, `kind button`, `option button text`, `flag run --watch`.
 * What every kind has is written once, for the kind `*`.
 */
const PER_KIND = /^(option|event) (\S+) (\S+)$/

function kindsIn(promises: readonly string[]): string[] {
  return promises.filter((line) => line.startsWith('kind ')).map((line) => line.slice('kind '.length))
}

export function writeListing(promises: readonly string[]): string {
  const all = new Set(promises)
  const kinds = kindsIn(promises)
  const lines = promises.map((line) => {
    const [, sort, , name] = PER_KIND.exec(line) ?? []
    return sort && kinds.every((kind) => all.has(`${sort} ${kind} ${name}`)) ? `${sort} * ${name}` : line
  })
  const heading =
    '# What Teeter promises. `npm run api` adds to it, and `npm run check:api` fails if a line is no longer true.'
  return `${[heading, ...[...new Set(lines)].sort()].join('\n')}\n`
}

export function readListing(text: string): string[] {
  const lines = text.split(/\r?\n/).filter((line) => line && !line.startsWith('#'))
  const kinds = kindsIn(lines)
  return lines.flatMap((line) => {
    const [, sort, kind, name] = PER_KIND.exec(line) ?? []
    return kind === '*' ? kinds.map((each) => `${sort} ${each} ${name}`) : [line]
  })
}

/** The lines of `these` that `those` lacks. */
export function without(these: readonly string[], those: readonly string[]): string[] {
  const present = new Set(those)
  return these.filter((line) => !present.has(line))
}
