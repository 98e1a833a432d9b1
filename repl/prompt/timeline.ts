import { TeeterError } from '../../runtime/errors/teeter-error'
import type { Scope } from '../../runtime/journal/scope'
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

/** A command that changed files, and that can be undone like an entry. */
export interface Revision {
  readonly source: string
  /** Why that can no longer be done, if so. */
  obstacle(way: 'undo' | 'redo'): string | undefined
  undo(): Promise<void>
  redo(): Promise<void>
}

/** The entries that `.undo` and `.redo` move through. It keeps the transcript in step with them. */
export class Timeline {
  private done: Moment[] = []
  /** One list for each `.undo`: the entry, then the entries that only read what it declared. */
  private readonly undone: Array<Moment[] | Revision> = []
  /** The revisions that stand, each with the step of the last entry before it. */
  private readonly revisions: Array<{ readonly revision: Revision; readonly after: number }> = []
  private readonly steps = new WeakMap<Scope, number>()

  constructor(private readonly transcript: Transcript) {}

  add(entry: Entry): void {
    const step = this.transcript.add({ entry: withPicks(entry.source, entry.scope), file: entry.file })
    // Its value could be large, and is of no use here.
    this.done.push({ entry: { ...entry, value: undefined }, step })
    this.steps.set(entry.scope, step)
    if (entry.scope.effects.size > 0) this.forgetUndone()
    if (this.done.length > DEPTH) this.done.shift()!.entry.scope.settle()
  }

  addRevision(revision: Revision): void {
    this.forgetUndone()
    this.stand(revision)
  }

  /** The scopes of the entries that can be undone. */
  get scopes(): Scope[] {
    return this.done.map(({ entry }) => entry.scope)
  }

  /** An entry's number in the transcript. */
  stepOf(scope: Scope): number | undefined {
    return this.steps.get(scope)
  }

  changedNothing(step: number): boolean {
    return this.done.some((moment) => moment.step === step && moment.entry.scope.effects.size === 0)
  }

  /** Undoes or redoes the next entry or revision. One that can no longer be is refused once, and then forgotten. */
  async travel(way: 'undo' | 'redo'): Promise<{ readonly source: string } | undefined> {
    const revision = this.nextRevision(way)
    if (!revision) return this[way]()
    const obstacle = revision.obstacle(way)
    if (!obstacle) await revision[way]()
    if (way === 'undo') this.revisions.pop()
    else this.undone.pop()
    if (obstacle)
      throw new TeeterError(`${revision.source} cannot be ${way}ne: ${obstacle}. The next .${way} goes on past it.`)
    if (way === 'undo') this.undone.push(revision)
    else this.stand(revision)
    return revision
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
    for (const { entry } of this.undone.splice(0).filter(Array.isArray).flat()) entry.scope.end()
  }

  redo(): Entry | undefined {
    const group = this.undone.at(-1)
    if (!Array.isArray(group)) return undefined
    this.undone.pop()
    for (const { entry } of group) entry.scope.redo()
    this.done = [...this.done, ...group].sort((a, b) => a.step - b.step)
    this.transcript.restore(group.map(({ step }) => step))
    return group[0]!.entry
  }

  private stand(revision: Revision): void {
    this.revisions.push({ revision, after: this.done.at(-1)?.step ?? -1 })
  }

  private nextRevision(way: 'undo' | 'redo'): Revision | undefined {
    const [last, undone] = [this.revisions.at(-1), this.undone.at(-1)]
    if (way === 'redo') return Array.isArray(undone) ? undefined : undone
    const isCovered = this.done.some(({ entry, step }) => last && step > last.after && entry.scope.effects.size > 0)
    return isCovered ? undefined : last?.revision
  }
}
