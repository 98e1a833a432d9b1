import { intersect, isEmpty, type Rect, rect } from '../../geometry'
import type { Bitmap } from '../host'
import { type Binding, SCALE_NEAREST, XRGB } from './binding'
import type { DirectPresenter } from './x11/direct-presenter'

/** When more than this share of the window's pixels would have to be sent, SDL's shared memory is the quicker way. */
const LARGEST_PATCH = 0.4
const MAX_PATCHES = 2000

/** A window as SDL knows it, and as the X server does. */
export interface Target {
  readonly id: number
  readonly xWindow: number
}

/** Keeps a window's latest frame, and gets it to the screen by the cheapest way. */
export class Presenter {
  private frame: Bitmap | undefined
  private target: Target | undefined
  /** What the screen does not show yet. */
  private owed: Rect[] | 'all' = []

  constructor(
    private readonly desktop: { readonly sdl: Binding; readonly directPresenter: DirectPresenter | undefined },
  ) {}

  get hasFrame(): boolean {
    return this.frame !== undefined
  }

  aimAt(target: Target | undefined): void {
    this.target = target
    this.showAll()
  }

  present(frame: Bitmap, changed: readonly Rect[]): void {
    const whole = rect(0, 0, frame.width, frame.height)
    const resized = frame.width !== this.frame?.width || frame.height !== this.frame.height
    const areas = resized ? [whole] : changed.map((area) => intersect(area, whole)).filter((area) => !isEmpty(area))
    this.frame = frame
    if (this.owed !== 'all') this.owed = this.owed.length > MAX_PATCHES ? 'all' : this.owed.concat(areas)
    this.flush()
  }

  showAll(): void {
    this.owed = 'all'
    this.flush()
  }

  private readonly flush = (): void => {
    const { target, owed, frame } = this
    const { directPresenter } = this.desktop
    if (!target || !frame || owed.length === 0 || directPresenter?.holdsBack(this.flush)) return
    this.owed = []
    const { width, height, data } = frame
    if (
      owed !== 'all' &&
      directPresenter?.isOpen &&
      directPresenter.draw(target.xWindow, frame, owed, LARGEST_PATCH * width * height)
    )
      return
    this.desktop.sdl.window_render(target.id, width, height, width * 4, XRGB, data, SCALE_NEAREST, null)
  }
}
