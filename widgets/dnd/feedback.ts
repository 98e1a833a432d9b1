import {
  clamp,
  defineWidget,
  insets,
  intersect,
  type Point,
  type Rect,
  rect,
  shrink,
  type Widget,
  type WidgetOf,
  windowArea,
} from '../../runtime/kit'
import type { Surface } from '../../runtime/kit/internal'
import { visibleArea, withOpacity } from '../../runtime/kit/internal'
import type { Landing } from './landing'

const WIDEST_IMAGE = 240

const dragImage = defineWidget({
  name: 'dragImage',
  doc: 'What follows the pointer during a drag.',
  state: () => ({ caption: '', welcome: false }),
  paint(w, p) {
    const { colors, metrics } = p.theme
    const { caption, welcome } = w.state
    p.box(w.content, { fill: colors.raised, stroke: welcome ? colors.accent : colors.outline, radius: metrics.radius })
    p.textIn(caption, shrink(w.content, insets(0, metrics.gap)), w.font, welcome ? colors.text : colors.mutedText)
  },
})

const dropIndicator = defineWidget({
  name: 'dropIndicator',
  doc: 'The line or the frame that shows where a drop would land.',
  paint(w, p) {
    const { colors, metrics } = p.theme
    const { focusWidth, unit } = metrics
    if (Math.min(w.width, w.height) <= focusWidth) p.fill(w.content, colors.accent)
    else
      p.box(w.content, {
        fill: withOpacity(colors.accent, 0.12),
        stroke: colors.accent,
        strokeWidth: focusWidth,
        radius: unit,
      })
  },
})

function indicatorArea({ target, indicator }: Landing): Rect {
  const reach = target.theme.metrics.focusWidth / 2
  const grown = shrink(indicator, insets(indicator.height === 0 ? -reach : 0, indicator.width === 0 ? -reach : 0))
  return intersect(windowArea(target, grown), visibleArea(target))
}

/** The drag image and the drop indicator in one window. The pointer passes through both. */
export class Feedback {
  private readonly holder: Widget
  private readonly indicator: Widget
  private readonly image: WidgetOf<typeof dragImage>

  constructor(readonly surface: Surface) {
    this.holder = surface.root
    this.indicator = this.holder.addPart(() => dropIndicator(), { floating: true })
    this.image = this.holder.addPart(() => dragImage(), { floating: true })
  }

  show([x, y]: Point, caption: string, landing: Landing | undefined): void {
    const { overlays } = this.surface
    const { image, indicator } = this
    const { gap, padding, rowHeight } = image.theme.metrics
    Object.assign(image.state, { caption, welcome: landing !== undefined })
    if (landing) overlays.show(indicator, { place: () => indicatorArea(landing), passive: true })
    else overlays.close(indicator)
    const width = Math.min(WIDEST_IMAGE, Math.ceil(image.font.width(caption)) + 2 * gap)
    overlays.show(image, {
      place: (_, window) =>
        rect(clamp(x + padding, 0, window[0] - width), clamp(y + padding, 0, window[1] - rowHeight), width, rowHeight),
      passive: true,
      shadow: true,
    })
  }

  remove(): void {
    for (const part of [this.indicator, this.image]) {
      this.surface.overlays.close(part)
      this.holder.removePart(part)
    }
  }
}
