import {
  align,
  contrast,
  FAILED,
  type Font,
  type FontSpec,
  findWidget,
  type HorizontalAlignment,
  type Icon,
  insets,
  isPlainObject,
  type OptionType,
  option,
  type Painter,
  parseArgument,
  type Rect,
  type Size,
  shrink,
  TeeterError,
  optionTypes as t,
  type Widget,
} from '../../../runtime/kit'
import type { FontInput, IconInput } from '../../../runtime/kit/internal'
import { currentScope, memoize, opacityOf, stamp } from '../../../runtime/kit/internal'
import { itemText } from './item-text'

/** How a row or a cell is to look. What is left out is as it would be with no renderer. */
export interface Looks {
  readonly text?: string | number | null
  readonly icon?: IconInput | null
  readonly foreground?: string | null
  readonly background?: string | null
  readonly font?: FontInput | null
  readonly halign?: HorizontalAlignment | null
  readonly tip?: string | null
}

export type RendererResult = string | number | boolean | Looks | Widget | null | undefined

export interface RowContext {
  /** In the model, whatever the sort. For a tree, among its siblings. */
  readonly index: number
  readonly selected: boolean
  /** It is the current row of a widget that has the keyboard. */
  readonly focused: boolean
}

/** A function of an item. It is declared as a method so that users can give `item` the type that their data has. */
export type OfItem<Result, Rest extends unknown[] = []> = { of(item: unknown, ...rest: Rest): Result }['of']
export type Renderer<Context = RowContext> = OfItem<RendererResult, [context: Context]>

/** What a renderer gave, checked. */
export interface Rendering {
  readonly text: string
  readonly icon?: Icon | null
  readonly foreground?: string | null
  readonly background?: string | null
  readonly font?: FontSpec | null
  readonly halign?: HorizontalAlignment | null
  readonly tip?: string | null
  readonly widget?: Widget
}

export const rendererType = <Context>(): OptionType<Renderer<Context>> =>
  t.callback<Renderer<Context>>('(item, context) => text | looks | widget')

export function rendererOption<Context = RowContext>() {
  return option(t.nullable(rendererType<Context>()), {
    default: null,
    doc: 'Makes what an item shows: text, { text, icon, foreground, background, font, halign, tip }, or a widget.',
    examples: [(item) => ({ text: String(item), font: 'bold' })],
    affects: 'layout',
  })
}

/** A renderer names its icons again at each paint. A relative path depends on the script, so that is in the key. */
const iconNamed = memoize(200, (key) => t.icon.parse(key.slice(key.indexOf('\0') + 1)))

const cachedIconType: typeof t.icon = {
  ...t.icon,
  parse: (input) => (typeof input === 'string' ? iconNamed(`${currentScope().label}\0${input}`) : t.icon.parse(input)),
}

const looksType = t.fields({
  text: t.nullable(t.text),
  icon: t.nullable(cachedIconType),
  foreground: t.nullable(t.color),
  background: t.nullable(t.color),
  font: t.nullable(t.font),
  halign: t.nullable(t.halign),
  tip: t.nullable(t.string),
})

function toRendering(rendered: unknown, item: unknown): Rendering {
  const widget = findWidget(rendered)
  if (widget?.parent) throw new TeeterError(`A renderer must give a widget that is in no container, but ${widget} is.`)
  if (widget) return { text: widget.get('text') || itemText(item), widget }
  if (!isPlainObject(rendered)) return { text: itemText(rendered) }
  const looks = parseArgument(looksType, rendered, 'renderer', 'its result')
  return { ...looks, text: looks.text ?? itemText(item) }
}

/** Asks a renderer, which came from the option `optionName`. An item whose renderer fails shows plainly, in red. */
export function render<Context>(
  w: Widget,
  optionName: string,
  renderer: Renderer<Context> | null | undefined,
  item: unknown,
  context: () => Context,
): Rendering {
  if (!renderer) return { text: itemText(item) }
  const rendering = w.attempt(optionName, () => toRendering(renderer(item, context()), item))
  return rendering === FAILED ? { text: itemText(item), foreground: w.theme.colors.danger } : rendering
}

/** What all the rows of one paint share, looked up once. */
export interface Ink {
  readonly font: Font
  readonly color: string
  readonly enabled: boolean
}

export function inkOf(w: Widget): Ink {
  return { font: w.font, color: w.textColor, enabled: w.enabled }
}

const LONGEST_SHOWN = 1000

function oneLine(text: string): string {
  return text.slice(0, LONGEST_SHOWN).replace(/\r\n|[\t\n\r]/g, ' ')
}

function fontOf(rendering: Rendering, base: Font): Font {
  return rendering.font ? base.with(rendering.font) : base
}

/** The room that it needs, with its padding at the sides. */
export function sizeOf(rendering: Rendering, w: Widget): Size {
  if (rendering.widget) return rendering.widget.preferredSize
  const { gap, unit } = w.theme.metrics
  const font = fontOf(rendering, w.font)
  const [iconWidth, iconHeight] = rendering.icon?.size ?? [-gap, 0]
  const width = Math.ceil(font.width(oneLine(rendering.text))) + iconWidth + 3 * gap
  return [width, Math.max(font.lineHeight, iconHeight) + unit]
}

/** Where a rendering has no tip of its own, a text that is cut short shows whole. */
export function tipFor(w: Widget, rendering: Rendering, room: number): string | null {
  return (
    rendering.tip ??
    (!rendering.widget && sizeOf(rendering, w)[0] > room ? rendering.text.slice(0, LONGEST_SHOWN) : null)
  )
}

/** The least contrast at which a renderer's colour is kept on the selection's. */
const LEAST_CONTRAST = 3

/** What lies behind a row or a cell. */
export interface Backdrop {
  readonly selected: boolean
  /** The selection's colour, or a tint under the pointer. */
  readonly highlight: string | null
}

export function isSolid(color: string): boolean {
  return opacityOf(color) >= 0.5
}

/** The colour of a rendering's text, and of marks beside it. */
export function colorOf({ foreground, background }: Rendering, ink: Ink, p: Painter, backdrop?: Backdrop): string {
  const covered = background && isSolid(background)
  if (!ink.enabled) return ink.color
  if (backdrop?.selected && backdrop.highlight && !covered) {
    return foreground && contrast(foreground, backdrop.highlight) >= LEAST_CONTRAST ? foreground : p.theme.colors.text
  }
  if (foreground) return foreground
  if (!covered) return ink.color
  const { textOnLight, textOnDark } = p.theme.colors
  return contrast(textOnLight, background) >= contrast(textOnDark, background) ? textOnLight : textOnDark
}

/** Paints the icon and the text, or the widget. The row paints the background. */
export function paintRendering(p: Painter, rendering: Rendering, area: Rect, ink: Ink, backdrop?: Backdrop): void {
  if (rendering.widget) {
    stamp(rendering.widget, p, area)
    return
  }
  const { gap } = p.theme.metrics
  let room = shrink(area, insets(0, gap))
  if (rendering.icon) {
    const [width, height] = rendering.icon.size
    const scale = Math.min(1, room.height / height, room.width / width)
    const icon = rendering.icon.tinted(colorOf(rendering, ink, p, backdrop))
    p.icon(
      icon,
      align([width * scale, height * scale], room, 'left', 'center'),
      ink.enabled || icon.takesTextColor ? 1 : 0.4,
    )
    room = shrink(room, { top: 0, bottom: 0, right: 0, left: width * scale + gap })
  }
  if (room.width <= 0) return
  p.textIn(
    oneLine(rendering.text),
    room,
    fontOf(rendering, ink.font),
    colorOf(rendering, ink, p, backdrop),
    rendering.halign ?? (rendering.icon ? 'left' : 'leading'),
  )
}
