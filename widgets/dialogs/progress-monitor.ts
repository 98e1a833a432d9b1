import {
  brief,
  clamp,
  config,
  currentTheme,
  findWidget,
  type Progress,
  parseArgument,
  type Target,
  TeeterError,
  optionTypes as t,
  word,
} from '../../runtime/kit'
import { progressOf, setProxy } from '../../runtime/kit/internal'
import { label, progressBar } from '../controls'
import { verticalPanel } from '../panels'
import { returnFromDialog } from '../windows/custom-dialog'
import { dialog, messageOf } from './dialog'
import { commonFields } from './messages'

export interface ProgressOptions {
  readonly message?: string
  readonly title?: string
  /** What counts as done. By default, 100. */
  readonly max?: number
  readonly parent?: Target
}

const optionsType = t.fields({ ...commonFields, message: t.string, max: t.number({ min: 0 }) })

/**
 * Shows a task's progress in a dialog with a Cancel button. The promise gives the task's result, or `null` as soon as it
 * is cancelled. The bar sweeps to and fro until `progress.set` is first called.
 * The task must `await` now and then for the window to stay alive.
 */
export function progressMonitor<Result>(
  options: string | ProgressOptions,
  task: (progress: Progress) => Result | Promise<Result>,
): Promise<Result | null> {
  const given = typeof options === 'string' ? { message: options } : options
  const {
    message = word('working'),
    max = 100,
    ...rest
  } = parseArgument(optionsType, given, 'progressMonitor', 'its options')
  if (typeof task !== 'function')
    throw new TeeterError(`progressMonitor takes a task to run, as a function; not ${brief(task)}.`)
  const [bar, note] = [progressBar({ max, indeterminate: true }), label(' ')]
  const items = [messageOf('progressMonitor', message), [bar, 'fill'] as const, [note, 'fill'] as const]
  const content = verticalPanel({ gap: currentTheme().metrics.gap, items })
  const shown = dialog({ title: word('progress'), ...rest, content, options: [word('cancel')] })
  const controller = new AbortController()
  const progress = progressOf(controller.signal, (done, text) => {
    if (bar.disposed) return
    config(bar, { indeterminate: false, value: clamp(done, 0, max) })
    if (text !== undefined) config(note, { text })
  })
  let finished = false
  const cancelled = shown.then(() => {
    if (!finished) controller.abort()
    return null
  })
  const work = (async () => task(progress))()
  const result = Promise.race([work, cancelled]).finally(() => {
    finished = true
    returnFromDialog(shown)
  })
  setProxy(result, findWidget(shown)!)
  return result
}
