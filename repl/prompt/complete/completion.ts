export interface Candidate {
  /** Replaces the input from the completion's `start` to the cursor. */
  readonly text: string
  /** Follows `text` once the candidate is the only one, as `: ` follows an option's name. */
  readonly suffix?: string
  /** Shown beside it in a short list. */
  readonly detail?: string
}

export interface Completion {
  readonly start: number
  readonly candidates: readonly Candidate[]
}

/** The candidates that go on from `typed`, which ends at `cursor`, once each. Case counts only if some match in it. */
export function matching(typed: string, cursor: number, offered: Iterable<Candidate | string>): Completion {
  const all = Array.from(offered, (each) => (typeof each === 'string' ? { text: each } : each))
  const exact = all.filter(({ text }) => text.startsWith(typed))
  const found = exact.length > 0 ? exact : all.filter(({ text }) => text.toLowerCase().startsWith(typed.toLowerCase()))
  const unique = new Map(found.toReversed().map((candidate) => [candidate.text, candidate]))
  const candidates = [...unique.values()].sort((a, b) => (a.text.toLowerCase() < b.text.toLowerCase() ? -1 : 1))
  return { start: cursor - typed.length, candidates }
}
