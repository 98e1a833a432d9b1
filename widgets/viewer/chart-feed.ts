import { config, FAILED, type Options, type Widget, type WidgetOf } from '../../runtime/kit'
import { Job, type Steps } from '../../runtime/kit/internal'
import { chart } from '../charts'
import { type Place, restoreOptions, userStateOf } from './pane'

export type ChartContent = Options<WidgetOf<typeof chart>>

/** A chart whose data is gathered in slices. */
export class ChartFeed {
  readonly widget = chart()
  private job: Job<ChartContent> | undefined
  private waiting: Steps<ChartContent> | undefined
  /** It can be put back only once the data is there. */
  private pendingPlace: Place | undefined

  constructor(private readonly viewer: Widget) {}

  /** Work under way is finished first, or data that changes all the time would never show. */
  show(steps: Steps<ChartContent>): void {
    const { viewer, widget } = this
    this.waiting = this.job && steps
    if (this.job) return
    const job: Job<ChartContent> = new Job(steps, {
      attempt: (code) => (widget.disposed ? job.cancel() : viewer.attempt('data', code)),
      paused() {},
      ended: (content) => {
        this.job = undefined
        if (content !== FAILED) viewer.attempt('data', () => config(widget, content))
        if (this.waiting) this.show(this.waiting)
        else if (this.pendingPlace) this.restore(this.pendingPlace)
      },
    })
    this.job = job
    job.start()
  }

  place(): Place {
    return this.pendingPlace ?? userStateOf(this.widget)
  }

  restore(place: Place): void {
    this.pendingPlace = this.job && place
    if (!this.job) this.viewer.owner.run(() => restoreOptions(this.widget, place))
  }
}
