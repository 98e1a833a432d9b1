import type { Doc } from './doc'
import type { Edited, EditState } from './edit-state'
import { MarkList } from './mark-list'
import type { Marks } from './marks'

/** Runs of one kind, other than `other`, are undone together. `composed` is what an input method has finished. */
export type EditKind = 'typing' | 'composed' | 'deleting' | 'other'

interface Step {
  readonly from: number
  readonly removed: string
  readonly inserted: string
  /** The selection before it. */
  readonly anchor: number
  readonly head: number
  /** Those of the text that is gone: `removed` while it is done, and `inserted` while it is undone. */
  readonly marks?: Marks
}

const MOST_STEPS = 1000

/** V8 keeps a whole string alive for a slice of it. */
function detached(slice: string): string {
  return structuredClone(slice)
}

function stepBetween({ doc, anchor, head }: EditState, after: Doc): Step {
  const { from, removed, inserted } = after.changeFrom(doc)
  return {
    from,
    removed: detached(doc.slice(from, from + removed)),
    inserted: detached(after.slice(from, from + inserted)),
    anchor,
    head,
  }
}

function joined(last: Step, next: Step, kind: EditKind): Step | undefined {
  if (
    (kind === 'typing' || kind === 'composed') &&
    next.removed === '' &&
    next.from === last.from + last.inserted.length
  ) {
    const startsWord = kind === 'typing' && /\s$/.test(last.inserted) && /^\S/.test(next.inserted)
    return startsWord ? undefined : { ...last, inserted: last.inserted + next.inserted }
  }
  if (kind !== 'deleting' || last.inserted + next.inserted !== '') return undefined
  if (next.from === last.from) return { ...last, removed: last.removed + next.removed }
  if (next.from + next.removed.length !== last.from) return undefined
  return { ...last, from: next.from, removed: next.removed + last.removed }
}

/** The user's edits, for undo and redo. It starts afresh when anyone else has changed the text. */
export class History {
  #done: Step[] = []
  #undone: Step[] = []
  /** The text that the steps lead to. */
  #doc: Doc | undefined
  #run: EditKind = 'other'
  /** The marks before the last step. */
  #marks = MarkList.empty

  record(before: EditState, after: Doc, kind: EditKind, marks: MarkList = MarkList.empty): void {
    if (after.equals(before.doc)) return
    this.#follow(before.doc)
    const step = stepBetween(before, after)
    const last = kind === this.#run ? this.#done.at(-1) : undefined
    let longer = last && joined(last, step, kind)
    if (last && !longer && kind === 'composed') {
      // A listener has rewritten the text, and the commit is still one step.
      const doc = before.doc.replace(last.from, last.from + last.inserted.length, last.removed)
      longer = stepBetween({ ...last, doc }, after)
    }
    if (longer) this.#done.pop()
    else this.#marks = marks
    const { from, removed } = longer ?? step
    if (this.#done.push({ ...(longer ?? step), marks: this.#marks.slice(from, from + removed.length) }) > MOST_STEPS)
      this.#done.shift()
    this.#undone = []
    this.#doc = after
    this.#run = kind
  }

  /** The next edit is a step of its own. */
  endRun(): void {
    this.#run = 'other'
  }

  can(way: 'undo' | 'redo', doc: Doc): boolean {
    this.#follow(doc)
    return (way === 'undo' ? this.#done : this.#undone).length > 0
  }

  undo(doc: Doc, marks: MarkList = MarkList.empty): Edited | undefined {
    this.#follow(doc)
    const step = this.#done.pop()
    if (!step) return undefined
    this.#undone.push({ ...step, marks: marks.slice(step.from, step.from + step.inserted.length) })
    this.#doc = doc.replace(step.from, step.from + step.inserted.length, step.removed)
    this.endRun()
    return { doc: this.#doc, anchor: step.anchor, head: step.head, marks: step.marks ?? [] }
  }

  redo(doc: Doc, marks: MarkList = MarkList.empty): Edited | undefined {
    this.#follow(doc)
    const step = this.#undone.pop()
    if (!step) return undefined
    this.#done.push({ ...step, marks: marks.slice(step.from, step.from + step.removed.length) })
    this.#doc = doc.replace(step.from, step.from + step.removed.length, step.inserted)
    const head = step.from + step.inserted.length
    return { doc: this.#doc, anchor: head, head, marks: step.marks ?? [] }
  }

  #follow(doc: Doc): void {
    if (this.#doc?.equals(doc)) return
    this.#done = []
    this.#undone = []
  }
}
