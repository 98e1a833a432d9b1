/** The lines from `start` up to `end`, counted from 0, were replaced by `lines`. */
interface LineChange {
  readonly start: number
  readonly end: number
  readonly lines: readonly string[]
}

/** Comparing takes time in proportion to the square of this. Texts that differ in more lines count as all changed. */
const MOST_EDITS = 500

function changesBetween(before: string, after: string): LineChange[] {
  const { diffArrays }: typeof import('diff') = require('diff')
  const [old, fresh] = [before.split('\n'), after.split('\n')]
  const parts = diffArrays(old, fresh, { maxEditLength: MOST_EDITS })
  if (!parts) return [{ start: 0, end: old.length, lines: fresh }]
  const changes: LineChange[] = []
  let line = 0
  for (const { added, removed, value } of parts) {
    const end = added ? line : line + value.length
    if (added || removed) {
      const { start, lines } = changes.at(-1)?.end === line ? changes.pop()! : { start: line, lines: [] as string[] }
      changes.push({ start, end, lines: added ? lines.concat(value) : lines })
    }
    line = end
  }
  return changes
}

/** Where a line of one text is in another, counted from 1, unless it has changed. */
export function lineMap(before: string, after: string): (line: number) => number | undefined {
  const changes = before === after ? [] : changesBetween(before, after)
  return (line) => {
    const above = changes.filter(({ start }) => start < line)
    if (above.some(({ end }) => end >= line)) return undefined
    return above.reduce((moved, { start, end, lines }) => moved + lines.length - (end - start), line)
  }
}

/** A text with the changes of two others that were made from it, unless both changed the same place. */
export function merged(base: string, first: string, second: string): string | undefined {
  const all = [first, second].flatMap((text) => changesBetween(base, text))
  const changes = [...new Map(all.map((change) => [JSON.stringify(change), change])).values()]
  changes.sort((a, b) => a.start - b.start)
  if (changes.some(({ start, end }, i) => (changes[i + 1]?.start ?? Infinity) < Math.max(end, start + 1)))
    return undefined
  const old = base.split('\n')
  const rest = changes.flatMap(({ end, lines }, i) => lines.concat(old.slice(end, changes[i + 1]?.start)))
  return old.slice(0, changes[0]?.start).concat(rest).join('\n')
}
