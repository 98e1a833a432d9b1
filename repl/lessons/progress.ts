import { Store } from '../../runtime/storage/store'
import { asObject } from '../../runtime/storage/stored-file'
import type { Listing } from './catalog'

/** How far a learner is in one lesson. */
export interface LessonProgress {
  /** How many steps the learner has done since last starting it. */
  readonly step: number
  /** The learner has finished it at least once. */
  readonly finished: boolean
  /** The script that they are editing. */
  readonly file?: string | undefined
  /** When they last worked on it, in milliseconds since 1970. */
  readonly time: number
}

const VERSION = 1

/** Keyed by name, so that reordering the course loses nothing. */
function keyOf({ name, number, file }: Listing): string {
  return number === undefined ? file : name
}

export class Progress {
  private readonly store = new Store('lessons', VERSION)

  of(listing: Listing): LessonProgress {
    const { step, finished, file, time } = asObject(this.store.get(keyOf(listing))) ?? {}
    return {
      step: typeof step === 'number' && Number.isInteger(step) && step > 0 ? step : 0,
      finished: finished === true,
      file: typeof file === 'string' ? file : undefined,
      time: typeof time === 'number' ? time : 0,
    }
  }

  note(listing: Listing, change: Partial<Omit<LessonProgress, 'time'>>): void {
    this.store.set(keyOf(listing), { ...this.of(listing), ...change, time: Date.now() })
  }

  /** The lesson that was left half-way, or else the next after it that is not finished. */
  upNext(course: readonly Listing[]): Listing | undefined {
    const standings = course.map((listing) => this.of(listing))
    const latest = standings.findIndex(({ time }) => time === Math.max(...standings.map((other) => other.time)))
    if (standings[latest]?.step) return course[latest]
    const open = course.filter((_, index) => !standings[index]!.finished)
    return open.find((listing) => course.indexOf(listing) >= latest) ?? open[0]
  }
}
