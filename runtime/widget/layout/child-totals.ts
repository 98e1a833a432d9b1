import { sameValue } from '../../options/option-type'
import type { Widget } from '../widget'

/** Questions about widths come and go as a window is resized. */
const MAX_QUESTIONS = 32

interface Answers {
  /** One for each item. */
  readonly each: number[]
  /** The items that have changed since they were asked. */
  readonly stale: Set<Widget>
  /** Another object whenever an answer has changed. */
  version: object
  sum?: number | undefined
  largest?: number | undefined
}

/**
 * Cached measurements of a container's visible children. When a child changes, only that child is measured again, so
 * the cost does not grow with its siblings. Any other change to the container discards the cache.
 */
export class ChildTotals {
  readonly items: readonly Widget[]
  private readonly indexes: Map<Widget, number>
  private readonly answers = new Map<string, Answers>()
  private readonly facts = new Map<string, unknown>()
  private readonly unplaced = new Set<Widget>()
  private placedBy: readonly unknown[] | undefined

  constructor(container: Widget) {
    this.items = container.visibleItems
    this.indexes = new Map(this.items.map((item, i) => [item, i]))
  }

  noteChange(child: Widget): void {
    if (!this.indexes.has(child)) return
    this.unplaced.add(child)
    for (const { stale } of this.answers.values()) stale.add(child)
  }

  /** `question` names what `ask` asks: the same name must mean the same function of a child. */
  sum(question: string, ask: (item: Widget) => number): number {
    const answers = this.answersTo(question, ask)
    answers.sum ??= answers.each.reduce((total, answer) => total + answer, 0)
    return answers.sum
  }

  largest(question: string, ask: (item: Widget) => number): number {
    const answers = this.answersTo(question, ask)
    answers.largest ??= answers.each.reduce((most, answer) => Math.max(most, answer), 0)
    return answers.largest
  }

  /** Keeps what follows from the container's own options and its children's constraints. */
  fixed<T>(question: string, work: () => T): T {
    if (!this.facts.has(question)) this.facts.set(question, work())
    return this.facts.get(question) as T
  }

  /** An object that stays the same for as long as all the answers do, for `toPlace`. */
  version(question: string, ask: (item: Widget) => number): object {
    return this.answersTo(question, ask).version
  }

  /** The items that a layout has to place: all of them, unless the `facts` that it works from are as last time. */
  toPlace(facts: readonly unknown[]): readonly Widget[] {
    const items = sameValue(facts, this.placedBy) ? [...this.unplaced] : this.items
    this.unplaced.clear()
    this.placedBy = facts
    return items
  }

  private answersTo(question: string, ask: (item: Widget) => number): Answers {
    const answers = this.answers.get(question) ?? { each: this.items.map(ask), stale: new Set(), version: {} }
    // The least recently used comes first.
    this.answers.delete(question)
    this.answers.set(question, answers)
    if (this.answers.size > MAX_QUESTIONS) this.answers.delete(this.answers.keys().next().value!)
    for (const item of answers.stale) revise(answers, this.indexes.get(item)!, ask(item))
    answers.stale.clear()
    return answers
  }
}

function revise(answers: Answers, index: number, answer: number): void {
  const { each, largest } = answers
  const before = each[index]!
  if (answer === before) return
  each[index] = answer
  answers.version = {}
  answers.sum = undefined
  if (largest !== undefined) answers.largest = answer >= largest ? answer : before < largest ? largest : undefined
}
