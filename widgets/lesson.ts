import type { Widget } from '../runtime/kit'

/** An entry for the prompt, or the whole text of a file that the learner edits, with an entry to follow its saving. */
export type LessonCode = string | { readonly file: string; readonly entry?: string }

export interface LessonStep {
  /** Explains. Blank lines part paragraphs, indented lines are code, and so is what stands in backticks. */
  readonly say?: string
  /** What the learner is to do. */
  readonly task: string
  readonly hint?: string
  /** Takes the window from the previous step's solution to one that passes `check`. */
  readonly solution: LessonCode
  /**
   * Looks at the live window, and gives `true` or says what is still missing.
   * `happened` tells whether a widget has fired an event, or one of a group, since the last check.
   */
  check(happened: (w: Widget, event: string) => boolean): true | string | Promise<true | string>
}

/** The default export of a file for `teeter learn`. */
export interface Lesson {
  readonly title: string
  /** What the first step starts from. Without it, an empty `stage`. */
  readonly setup?: LessonCode
  readonly steps: readonly LessonStep[]
  /** Shown after the last step. */
  readonly summary?: string
}
