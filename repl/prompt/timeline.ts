import { clearProblems } from '../report/board'
import { withPicks } from '../transcript/picks'
import type { Transcript } from '../transcript/transcript'
import type { Entry } from './evaluate/evaluator'
import { namesIn } from './evaluate/tokens'

/** Entries further back than this can no longer be undone, which bounds the journal. */
const DEPTH = 200

interface Moment {
  readonly entry: Entry
  /** Its step's number in the transcript. */
  readonly step: number
}

/** The entries that `.undo` and `.redo` move through. It keeps the transcript in step with them. */
export class Timeline {
  private done: Moment[] = []
  /** One list for each `.undo`: the entry, then the entries that only read what it declared. */
  private readonly undone: Moment[][] = []

  constructor(private readonly transcript: Transcript) {}

  add(entry: Entry): void {
    const { file, inside } = entry
    const step = this.transcript.add({ entry: withPicks(entry.source, entry.scope), file, ...(inside && { inside }) })
    // Its value could be large, and is of no use here.
    this.done.push({ entry: { ...entry, value: undefined }, step })
    if (entry.scope.effects.size > 0) this.forgetUndone()
    if (this.done.length > DEPTH) this.done.shift()!.entry.scope.settle()
  }

  /** Takes back the latest entry that changed something, or `wanted` if it is given. */
  undo(wanted?: Entry): Entry | undefined {
    const index = this.done.findLastIndex(({ entry }) =>
      wanted ? entry.scope === wanted.scope : entry.scope.effects.size > 0,
    )
    const moment = this.done[index]
    if (!moment) return undefined
    const depends = ({ entry }: Moment): boolean =>
      entry.scope.effects.size === 0 && moment.entry.declared.some((name) => namesIn(entry.source).has(name))
    const group = [moment, ...this.done.slice(index + 1).filter(depends)]
    for (const { entry } of group.toReversed()) entry.scope.undo()
    // An error from a listener that has been undone should no longer cover the window.
    clearProblems((scope) => group.some(({ entry }) => entry.scope === scope))
    this.done = this.done.filter((other) => !group.includes(other))
    this.undone.push(group)
    this.transcript.withdraw(group.map(({ step }) => step))
    return moment.entry
  }

  /** What has been undone can no longer be redone. */
  forgetUndone(): void {
    for (const { entry } of this.undone.splice(0).flat()) entry.scope.end()
  }

  redo(): Entry | undefined {
    const group = this.undone.pop()
    if (!group) return undefined
    for (const { entry } of group) entry.scope.redo()
    this.done = [...this.done, ...group].sort((a, b) => a.step - b.step)
    this.transcript.restore(group.map(({ step }) => step))
    return group[0]!.entry
  }
}
