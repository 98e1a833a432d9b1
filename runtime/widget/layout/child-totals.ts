import { sameValue } from '../../options/option-type'
import type { Widget } from '../widget'

/** Questions about widths come and go as a window is resized. */
const MAX_QUESTIONS = 32

interface Kept {
  readonly result: unknown
  /** The indexes of the items that have changed since it was last asked for. */
  readonly stale: Set<number>
}

interface Answers {
  /** One for each item. */
  readonly each: number[]
  /** Another number whenever an answer has changed. */
  version: number
  sum?: number | undefined
  largest?: number | undefined
}

type Ask = (item: Widget, index: number) => number

let versions = 0

const ascending = (indexes: Set<number>): number[] => [...indexes].sort((a, b) => a - b)

/**
 * Cached measurements of a container's visible children. When a child changes, only that child is measured again, so
 * the cost does not grow with its siblings. Any other change to the container discards the cache.
 */
export class ChildTotals {
  readonly items: readonly Widget[]
  private readonly indexes: Map<Widget, number>
  private readonly kept = new Map<string, Kept>()
  private readonly unplaced = new Set<number>()
  private placedBy: readonly unknown[] | undefined

  constructor(container: Widget) {
    this.items = container.visibleItems
    this.indexes = new Map(this.items.map((item, i) => [item, i]))
  }

  noteChange(child: Widget): void {
    const index = this.indexes.get(child)
    if (index === undefined) return
    this.unplaced.add(index)
    for (const { stale } of this.kept.values()) stale.add(index)
  }

  /** `question` names what `ask` asks: the same name must mean the same function of a child. */
  sum(question: string, ask: Ask): number {
    const answers = this.answersTo(question, ask)
    answers.sum ??= answers.each.reduce((total, answer) => total + answer, 0)
    return answers.sum
  }

  largest(question: string, ask: Ask): number {
    const answers = this.answersTo(question, ask)
    answers.largest ??= answers.each.reduce((most, answer) => Math.max(most, answer), 0)
    return answers.largest
  }

  /** Stays the same for as long as all the answers do. */
  version(question: string, ask: Ask): number {
    return this.answersTo(question, ask).version
  }

  /**
   * Keeps what `work` gives. If that depends on the children's sizes, `revise` brings it up to date for those that
   * have changed, whose indexes it gets in order.
   */
  keep<T>(question: string, work: () => T, revise?: (result: T, changed: readonly number[]) => void): T {
    const kept = this.kept.get(question) ?? { result: work(), stale: new Set() }
    // The least recently used comes first.
    this.kept.delete(question)
    this.kept.set(question, kept)
    if (this.kept.size > MAX_QUESTIONS) this.kept.delete(this.kept.keys().next().value!)
    if (kept.stale.size > 0) revise?.(kept.result as T, ascending(kept.stale))
    kept.stale.clear()
    return kept.result as T
  }

  /** The indexes of the items that changed since the last layout. `'all'` unless the `facts` that it works from are the same. */
  toPlace(facts: readonly unknown[]): readonly number[] | 'all' {
    const changed = sameValue(facts, this.placedBy) ? ascending(this.unplaced) : 'all'
    this.unplaced.clear()
    this.placedBy = facts
    return changed
  }

  private answersTo(question: string, ask: Ask): Answers {
    return this.keep<Answers>(
      question,
      () => ({ each: this.items.map(ask), version: ++versions }),
      (answers, changed) => {
        for (const index of changed) revise(answers, index, ask(this.items[index]!, index))
      },
    )
  }
}

function revise(answers: Answers, index: number, answer: number): void {
  const { each, largest, sum } = answers
  const before = each[index]!
  if (answer === before) return
  each[index] = answer
  answers.version = ++versions
  // With fractions or an infinity, the sum would come to depend on the order of the changes.
  answers.sum = [sum, before, answer].every(Number.isSafeInteger) ? sum! + answer - before : undefined
  if (largest !== undefined) answers.largest = answer >= largest ? answer : before < largest ? largest : undefined
}
