import {
  align,
  clamp,
  defineWidget,
  type Icon,
  insets,
  intersect,
  NO_INSETS,
  type Point,
  type Rect,
  rect,
  type Size,
  shrink,
  type Widget,
  type WidgetOf,
  windowArea,
} from '../../runtime/kit'
import type { Surface } from '../../runtime/kit/internal'
import { visibleArea, withOpacity } from '../../runtime/kit/internal'
import type { Landing } from './landing'

const WIDEST_IMAGE = 240
const LARGEST_THUMBNAIL = 64

function thumbnailSize({ size: [width, height] }: Icon): Size {
  const scale = Math.min(1, LARGEST_THUMBNAIL / Math.max(width, height))
  return [Math.ceil(width * scale), Math.ceil(height * scale)]
}

const dragImage = defineWidget({
  name: 'dragImage',
  doc: 'What follows the pointer during a drag.',
  state: () => ({ caption: '', picture: null as Icon | null, welcome: false }),
  paint(w, p) {
    const { colors, metrics } = p.theme
    const { caption, picture, welcome } = w.state
    p.box(w.content, { fill: colors.raised, stroke: welcome ? colors.accent : colors.outline, radius: metrics.radius })
    const [room, color] = [shrink(w.content, insets(0, metrics.gap)), welcome ? colors.text : colors.mutedText]
    const thumbnail = picture && align(thumbnailSize(picture), room, 'left', 'center')
    if (thumbnail) p.icon(picture.tinted(color), thumbnail)
    p.textIn(
      caption,
      shrink(room, { ...NO_INSETS, left: thumbnail ? thumbnail.width + metrics.gap : 0 }),
      w.font,
      color,
    )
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

  show([x, y]: Point, caption: string, picture: Icon | null, landing: Landing | undefined): void {
    const { overlays } = this.surface
    const { image, indicator } = this
    const { gap, padding, rowHeight } = image.theme.metrics
    Object.assign(image.state, { caption, picture, welcome: landing !== undefined })
    if (landing) overlays.show(indicator, { place: () => indicatorArea(landing), passive: true })
    else overlays.close(indicator)
    const [across, down] = picture ? thumbnailSize(picture) : [0, 0]
    const between = picture && caption ? gap : 0
    const width = Math.min(WIDEST_IMAGE, across + between + Math.ceil(image.font.width(caption)) + 2 * gap)
    const height = Math.max(rowHeight, down + gap)
    overlays.show(image, {
      place: (_, window) =>
        rect(clamp(x + padding, 0, window[0] - width), clamp(y + padding, 0, window[1] - height), width, height),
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
