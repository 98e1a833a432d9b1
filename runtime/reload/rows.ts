import { published } from '../options/option-type'
import type { Widget } from '../widget/widget'
import { alike } from './alike'
import type { MatchFeatures } from './match-features'

// Siblings of the same structure may be rows made from data. Position cannot match them: a save may sort or filter.

function wordsOf(side: MatchFeatures, w: Widget, texts: 'firstTextsIn' | 'textsIn'): string[] {
  return [w, ...side.companionsOf(w)].flatMap((one) => [...side.namesIn(one), ...side[texts](one)])
}

/** For each word, the one widget of a kind that has it, or `null` if several have. */
function ownersOfWords(widgets: readonly Widget[], wordsIn: (w: Widget) => string[]): Map<string, Widget | null> {
  const owners = new Map<string, Widget | null>()
  for (const w of widgets) {
    for (const word of new Set(wordsIn(w))) {
      const key = `${w.kind.name}\n${word}`
      owners.set(key, owners.has(key) ? null : w)
    }
  }
  return owners
}

/**
 * Pairs siblings by words that are unique among them, if all such words agree. They disagree when, say, numbered rows
 * are reversed. Current texts count too, since a field bound to its record starts the next run with its current text.
 */
export function pairByWords(
  old: MatchFeatures,
  olds: readonly Widget[],
  next: MatchFeatures,
  nexts: readonly Widget[],
): Array<[Widget, Widget]> {
  const before = ownersOfWords(olds, (w) => [...wordsOf(old, w, 'firstTextsIn'), ...wordsOf(old, w, 'textsIn')])
  const partners = new Map<Widget, Set<Widget>>()
  const link = (w: Widget, partner: Widget): unknown => partners.set(w, (partners.get(w) ?? new Set()).add(partner))
  for (const [key, later] of ownersOfWords(nexts, (w) => wordsOf(next, w, 'firstTextsIn'))) {
    const earlier = before.get(key)
    if (earlier && later && link(earlier, later)) link(later, earlier)
  }
  return olds.flatMap((w): Array<[Widget, Widget]> => {
    const [partner, ...others] = partners.get(w) ?? []
    if (!partner || others.length > 0 || partners.get(partner)!.size > 1) return []
    return rowsDiffer(old, w, next, partner) ? [] : [[w, partner]]
  })
}

function canHoldWork(side: MatchFeatures, w: Widget): boolean {
  return side.tree.childrenOf(w).length > 0 || side.userStateOf(w.kind).length > 0
}

/** Whether two widgets in the same place are different rows: their texts differ, and no edit explains it. */
export function rowsDiffer(old: MatchFeatures, before: Widget, next: MatchFeatures, after: Widget): boolean {
  const keys = [old.keyOf(before), next.keyOf(after)]
  if (keys[0] && keys[1]) return keys[0] !== keys[1]
  if (!(old.mayBeRow(before) || next.mayBeRow(after)) || !canHoldWork(old, before)) return false
  const isRepeated = old.isRepeated(before) || next.isRepeated(after)
  // In a lone row, a changed number such as a count or a clock is ignored.
  const plain = (word: string): string => (isRepeated ? word : word.replace(/\d+/g, '0'))
  const present = new Set(wordsOf(next, after, 'firstTextsIn').map(plain))
  const isMissing = (word: string): boolean => !present.has(plain(word))
  const isGone = (word: string): boolean => isMissing(word) && old.literalCount(word) <= next.literalCount(word)
  // Without the script's text to go by, another caption or another lone row is taken for an edit.
  const row = old.tree.scope.code ? [before, ...old.companionsOf(before)] : isRepeated ? [before] : []
  const [first, now] = [row.flatMap(old.firstTextsIn), row.flatMap(old.textsIn)]
  return row.flatMap(old.fixedNamesIn).some(isGone) || (first.some(isGone) && now.some(isMissing))
}

/** The options that a user can change in it, as they began and as they are. */
function statesOf(side: MatchFeatures, w: Widget): Array<{ first: unknown; now: unknown }> {
  const own = side.userStateOf(w.kind).map(([name, option]) => {
    const first = side.tree.declared(w, name) ?? option.default
    const now = w.cells.get(name)?.live?.value ?? first
    return { first: published(option.type, first), now: published(option.type, now) }
  })
  return [...own, ...side.tree.childrenOf(w).flatMap((child) => statesOf(side, child))]
}

/** Whether the user's edit in one of several unlabelled rows now shows in another, as when ticked rows are reversed. */
export function valuesMoved(
  old: MatchFeatures,
  olds: readonly Widget[],
  next: MatchFeatures,
  nexts: readonly Widget[],
): boolean {
  if (olds.length < 2 || !olds.every((w) => old.isRepeated(w))) return false
  const [before, after] = [olds.map((w) => statesOf(old, w)), nexts.map((w) => statesOf(next, w))]
  const edited = before.flatMap((states, row) =>
    states.flatMap(({ first, now }, i) => (alike(first, now) || alike(after[row]![i]?.first, now) ? [] : [{ i, now }])),
  )
  return after.some((states, row) =>
    edited.some(({ i, now }) => {
      const [was, is] = [before[row]![i], states[i]]
      return was && is && alike(is.first, now) && !alike(is.first, was.first) && !alike(is.first, was.now)
    }),
  )
}
