import { distance } from 'fastest-levenshtein'

/** Seesaw's spellings (`enabled?`, `mouse-clicked`, `:text`) count as the same word. */
function letters(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '')
}

/** Two letters swapped is the likeliest slip of all: `lable` is nearer to `label` than to `table`. */
function editsBetween(a: string, b: string): number {
  const edits = distance(a, b)
  return edits === 2 && [...a].sort().join() === [...b].sort().join() ? 0.5 : edits
}

function rank(name: string, candidates: Iterable<string>): Array<{ candidate: string; edits: number }> {
  const wanted = letters(name.slice(0, 200))
  return Array.from(candidates, (candidate) => ({ candidate, edits: editsBetween(wanted, letters(candidate)) })).sort(
    (a, b) => a.edits - b.edits,
  )
}

/** The candidates most like `name`, best first. */
export function nearest(name: string, candidates: Iterable<string>, count: number): string[] {
  return rank(name, candidates)
    .slice(0, count)
    .map(({ candidate }) => candidate)
}

/** A sentence with a leading space, or nothing when no candidate is close. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const wanted = letters(name)
  const ranked = rank(name, candidates)
  const best =
    ranked.find(({ edits }) => edits <= Math.max(1, Math.ceil(wanted.length / 3))) ??
    ranked.find(({ candidate }) => wanted.length > 2 && letters(candidate).includes(wanted))
  return best ? ` Did you mean '${best.candidate}'?` : ''
}

/** Names from other toolkits, each with the Teeter names that may be meant, the likeliest first. */
export type Synonyms = Readonly<Record<string, readonly string[]>>

/** The candidate that another toolkit's name stands for, or else the word itself. */
export function translate(word: string, synonyms: Synonyms, candidates: readonly string[]): string {
  return (Object.hasOwn(synonyms, word) && synonyms[word]!.find((name) => candidates.includes(name))) || word
}
