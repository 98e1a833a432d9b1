import { type FAILED, type Painter, type Rect, rect, type Widget } from '../../../runtime/kit'
import { Job, type Steps } from '../../../runtime/kit/internal'

/** Up to this many rows are sorted, filtered or copied at once. */
export const MOST_AT_ONCE = 5000

/** Each row may run the user's code, so a step of a job takes only a few. */
export const ROWS_PER_STEP = 32

const jobs = new WeakMap<Widget, Job[]>()

export function barArea({ content, theme }: Widget): Rect {
  const { unit, hairline } = theme.metrics
  return rect(content.x + hairline, content.y + hairline, content.width - 2 * hairline, unit)
}

interface RowJob<Result> {
  /** The option whose owner answers for an error. */
  readonly option: string
  readonly steps: Steps<Result>
  /** Whether the result is still of use once the widget is disposed of. */
  readonly outlivesWidget: boolean
  ended(result: Result | typeof FAILED): void
}

/** A job that shows its progress on `w`. The caller starts it. */
export function rowJob<Result>(w: Widget, { option, steps, outlivesWidget, ended }: RowJob<Result>): Job<Result> {
  const job: Job<Result> = new Job(steps, {
    attempt: (code) => (w.disposed && !outlivesWidget ? job.cancel() : w.attempt(option, code)),
    paused: () => w.repaint(barArea(w)),
    ended,
  })
  jobs.set(w, [...(jobs.get(w) ?? []), job])
  void job.whenOver().then(() => {
    jobs.set(
      w,
      jobs.get(w)!.filter((other) => other !== job),
    )
    w.repaint(barArea(w))
  })
  return job
}

/** A thin bar along the top edge, while a job is under way. */
export function paintProgress(w: Widget, p: Painter): void {
  const job = jobs.get(w)?.find(({ isOver }) => !isOver)
  if (!job) return
  const { colors } = p.theme
  const area = barArea(w)
  const radius = area.height / 2
  p.box(area, { fill: colors.selection, radius })
  p.box(
    { ...area, width: Math.max(area.height, Math.round(area.width * job.progress)) },
    { fill: colors.accent, radius },
  )
}
