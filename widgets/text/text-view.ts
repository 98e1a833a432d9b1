import {
  addInsets,
  alignedOffset,
  chosenValue,
  type Insets,
  linesOf,
  NO_INSETS,
  ownArea,
  type Painter,
  type Point,
  type Rect,
  rect,
  type Size,
  shrink,
  translate,
  updateLayout,
} from '../../runtime/kit'
import { fromLeft, ownX, sideFor } from '../../runtime/kit/internal'
import { paintCaption } from '../controls/caption'
import { showsCaret } from './caret'
import { composedOf, composedStyling, fromComposed } from './composition'
import { selectedRange } from './editing/edit-state'
import { editStateOf, type TextWidget } from './text-state'
import { differences, onScreen, paintScene, type Scene, withSelection } from './view/scene'
import { type Place, placeIn, type TextLayout } from './view/text-layout'

const CARET_WIDTH = 1
const USUAL_COLUMNS = { oneLine: 16, manyLines: 36 }

export function marginOf(w: TextWidget): Insets {
  return w.get('margin') ?? NO_INSETS
}

/** The outline plus the margin. */
export function paddingOf(w: TextWidget): Insets {
  return addInsets(w.methods.frame(), marginOf(w))
}

/** The size that shows so many characters. It never depends on the text, so typing moves no other widget. */
export function sizeFor(w: TextWidget, columns: number | null, rows: number): Size {
  const { font, theme } = w
  const { top, left, bottom, right } = paddingOf(w)
  const count = columns || USUAL_COLUMNS[w.methods.lines() ? 'manyLines' : 'oneLine']
  const height = Math.max(1, rows) * font.lineHeight + top + bottom
  const least = w.get('frameless') ? 0 : theme.metrics.controlHeight
  return [count * font.width('0') + CARET_WIDTH + left + right, Math.max(height, least)]
}

/** Room for the scroll bar is always left, so that the text does not wrap again when the bar appears. */
function wrapWidthOf(w: TextWidget): number {
  const bar = w.get('vscroll') === 'never' ? 0 : w.theme.metrics.scrollbar
  return Math.max(
    w.font.size,
    shrink(w.content, addInsets(paddingOf(w), w.methods.gutters())).width - bar - CARET_WIDTH,
  )
}

/** The layout of what shows, which includes any composition, brought up to date with the options. */
export function layoutOf(w: TextWidget): TextLayout {
  const lines = w.methods.lines()
  const setting = {
    font: w.font,
    multiLine: lines !== null,
    wrapWidth: lines?.wrapLines ? wrapWidthOf(w) : Infinity,
    tabSize: lines?.tabSize ?? 4,
    echo: w.methods.echo(),
    direction: w.mirrored ? 'rtl' : 'ltr',
  } as const
  const { textLayout, viewport } = w.state
  const composed = composedOf(w)
  const styling = w.methods.styling()
  if (composed) textLayout.update(composed.doc, setting, composedStyling(composed, styling))
  else textLayout.update(w.methods.shownText(), setting, styling)
  const { left, right } = marginOf(w)
  textLayout.room = lines?.wrapLines ? setting.wrapWidth : viewport.width - left - right - CARET_WIDTH
  return textLayout
}

/** The caret's place in the layout. */
export function caretPlace(w: TextWidget): Place {
  const composed = composedOf(w)
  if (composed) return { position: composed.caret, upstream: composed.caret > composed.start }
  const { head } = editStateOf(w)
  return { position: head, upstream: head === w.state.upstreamAt }
}

/** The area of a caret at a place in the layout, in the widget's own coordinates. It may be out of view. */
export function caretRect(w: TextWidget, place: Place): Rect {
  return fromLeft(w, translate({ ...layoutOf(w).caretAt(place), width: CARET_WIDTH }, ...w.state.scene.origin))
}

/** The place in the text that is nearest to a point of the widget, as it is on screen. */
export function placeAt(w: TextWidget, x: number, y: number): Place {
  const [left, top] = w.state.scene.origin
  const { position, upstream } = placeIn(layoutOf(w).rowAt(y - top), ownX(w, x) - left)
  return { position: fromComposed(composedOf(w), position), upstream }
}

export function extentOf(w: TextWidget, room: Size): Size {
  const { top, left, bottom, right } = marginOf(w)
  const textLayout = layoutOf(w)
  textLayout.prepare(w.get('scrollPosition')[1] - top, room[1])
  if (w.state.scrollsTo === 'caret') prepareToShow(w, caretPlace(w))
  if (w.state.scrollsTo === 'end') textLayout.prepareAbove(Infinity, room[1])
  const [width, height] = textLayout.size
  return [width + CARET_WIDTH + left + right, w.methods.lines() ? height + top + bottom : room[1]]
}

/** Lays out what would show above a place, so that it does not move once it has been scrolled to. */
function prepareToShow(w: TextWidget, place: Place): void {
  const { viewport, offset } = w.state
  const textLayout = layoutOf(w)
  const { top } = textLayout.rowOf(place)
  if (top < offset[1] || top >= offset[1] + viewport.height - w.font.lineHeight)
    textLayout.prepareAbove(top, viewport.height)
}

/** A single line scrolls from the side that its text starts on. */
function startsRight(textLayout: TextLayout): boolean {
  return textLayout.rowAt(0).layout.rtl
}

/** Where a place of the layout is in the scrolled content, with the margin around it. */
export function areaAround(w: TextWidget, place: Place): Rect {
  const { top, left, bottom, right } = marginOf(w)
  prepareToShow(w, place)
  w.requestLayout()
  const textLayout = layoutOf(w)
  const { x, y, height } = textLayout.caretAt(place)
  const width = CARET_WIDTH + left + right
  if (w.methods.lines()) return rect(w.mirrored ? textLayout.room - x : x, y, width, height + top + bottom)
  return rect(startsRight(textLayout) ? textLayout.size[0] - x : x, y, width, w.height)
}

export function revealCaret(w: TextWidget): void {
  w.state.scrollsTo = null
  if (w.width === 0) updateLayout(w)
  w.methods.scrollToShow(areaAround(w, caretPlace(w)))
}

function scrollAsPlanned(w: TextWidget): void {
  const { scrollsTo, offset } = w.state
  w.state.scrollsTo = null
  if (scrollsTo === 'caret') revealCaret(w)
  if (scrollsTo === 'end') w.methods.scrollTo(w.methods.lines() ? [offset[0], Infinity] : [Infinity, 0])
}

function singleLineFrame(w: TextWidget, textLayout: TextLayout): Pick<Scene, 'origin' | 'clip'> {
  const { viewport, offset } = w.state
  const room = shrink(viewport, marginOf(w))
  const [width, height] = textLayout.size
  const rtl = startsRight(textLayout)
  const spare = room.width - CARET_WIDTH - width
  const scrolled = rtl === w.mirrored ? -offset[0] : spare + offset[0]
  const start =
    room.x + (spare > 0 ? alignedOffset(sideFor(w.methods.alignment(), rtl !== w.mirrored), spare) : scrolled)
  const { top, bottom } = marginOf(w)
  const y = viewport.y + top + alignedOffset('center', viewport.height - top - bottom - height)
  const { x } = fromLeft(w, rect(start, y, width + CARET_WIDTH, height))
  return { origin: [x, y], clip: fromLeft(w, rect(room.x - 1, viewport.y, room.width + 1, viewport.height)) }
}

function scrolledFrame(w: TextWidget, textLayout: TextLayout): Pick<Scene, 'origin' | 'clip'> {
  const { viewport, offset } = w.state
  const { top, left } = marginOf(w)
  const { x } = fromLeft(w, rect(viewport.x + left - offset[0], 0, textLayout.room + CARET_WIDTH, 0))
  return { origin: [x, viewport.y + top - offset[1]], clip: fromLeft(w, viewport) }
}

/** Builds the new scene, and repaints where it differs from the last. */
export function updateScene(w: TextWidget): void {
  const { state } = w
  const textLayout = layoutOf(w)
  const multiLine = w.methods.lines() !== null
  const { origin, clip } = multiLine ? scrolledFrame(w, textLayout) : singleLineFrame(w, textLayout)
  const range = state.selectionHidden || composedOf(w) ? ([0, 0] as const) : selectedRange(editStateOf(w))
  const top = clip.y - origin[1]
  const rows = textLayout.rowsBetween(top, top + clip.height).map((row) => withSelection(row, range))
  const scene = {
    origin,
    clip,
    rows,
    blank: textLayout.doc.length === 0,
    width: Math.max(textLayout.size[0], wrapWidthOf(w)),
  }
  for (const area of differences(state.scene, scene)) w.repaint(fromLeft(w, area))
  state.scene = scene
  placeCaret(w, textLayout)
  textLayout.prune()
  if (state.scrollsTo) w.surface?.afterLayout(() => scrollAsPlanned(w))
}

function placeCaret(w: TextWidget, textLayout: TextLayout): void {
  const { state } = w
  const place = caretPlace(w)
  const [first, last] = [state.scene.rows[0], state.scene.rows.at(-1)]
  const near =
    first && last && place.position >= first.lineStart && place.position <= last.lineStart + last.layout.length
  const shown = near && onScreen(state.scene, { ...textLayout.caretAt(place), width: CARET_WIDTH })
  const caret = shown ? fromLeft(w, shown) : null
  if (JSON.stringify(caret) === JSON.stringify(state.caret)) return
  for (const area of [state.caret, caret]) if (area && w.focused) w.repaint(area)
  state.caret = caret
}

/** Corrects the target of a short scroll up, or of one to the end, for lines whose heights were only estimates. */
export function correctedScroll(w: TextWidget, [x, y]: Point): Point {
  updateLayout(w)
  const { offset, viewport, extent } = w.state
  const rise = offset[1] - y
  const toEnd = y >= extent[1] - viewport.height
  if (!w.methods.lines() || !(toEnd || (y > 0 && rise > 0 && rise <= viewport.height))) return [x, y]
  const push = layoutOf(w).prepareAbove(toEnd ? Infinity : offset[1], viewport.height)
  w.requestLayout()
  return [x, toEnd ? Number.MAX_SAFE_INTEGER : y + push]
}

function paintPlaceholder(w: TextWidget, p: Painter): void {
  const { font, state } = w
  const { colors } = p.theme
  const color = w.enabled ? colors.mutedText : colors.disabledText
  const { x, width } = shrink(state.viewport, marginOf(w))
  const wraps = w.methods.lines() !== null
  const text = wraps ? w.get('placeholder') : linesOf(w.get('placeholder')).join(' ')
  const area = rect(x, state.scene.origin[1], width, w.height + font.lineHeight)
  const halign = wraps ? 'leading' : w.methods.alignment()
  p.clipped(state.viewport, () =>
    paintCaption(p, { text, font, wraps }, area, { color, enabled: true, halign, valign: 'top' }),
  )
}

function backgroundOf(w: TextWidget): string | null {
  const { colors } = w.theme
  if (!w.get('opaque')) return null
  if (chosenValue(w, 'background') !== undefined) return w.get('background')
  if (w.get('frameless')) return null
  if (!w.enabled) return colors.disabledControl
  return w.methods.isEditable() || w.methods.lines() ? w.get('background') : colors.window
}

export function paintText(w: TextWidget, p: Painter): void {
  const { colors, metrics } = p.theme
  const { scene, caret, caretLit } = w.state
  const { enabled } = w
  const fill = backgroundOf(w)
  if (fill) p.box(w.content, { fill, radius: w.get('frameless') ? 0 : metrics.radius })
  if (scene.blank && w.get('placeholder') !== '') paintPlaceholder(w, p)
  const active = w.focused && w.surface!.focus.windowActive
  const text = (enabled ? null : w.get('disabledTextColor')) ?? w.textColor
  const textColors = {
    font: w.font,
    text,
    uniform: !enabled,
    selection: w.get('selectionColor') ?? (active ? colors.selection : colors.inactiveSelection),
    selectedText: w.get('selectedTextColor'),
  }
  p.directed(false, ownArea(w), () => paintScene(p, scene, textColors))
  if (caret && caretLit && showsCaret(w)) p.fill(caret, w.get('caretColor') ?? text)
}

export function paintOutline(w: TextWidget, p: Painter): void {
  const { colors, metrics } = p.theme
  const invalid = w.enabled && w.methods.isInvalid()
  const frameless = w.get('frameless')
  if (frameless && !invalid) return
  const ringed = !frameless && (w.methods.isEditable() ? w.focused : w.focusVisible)
  const resting = w.enabled && w.hovered && w.methods.isEditable() ? colors.disabledText : colors.outline
  p.box(w.content, {
    stroke: invalid ? colors.danger : ringed ? colors.focus : w.enabled ? resting : colors.divider,
    strokeWidth: ringed ? metrics.focusWidth : metrics.hairline,
    radius: frameless ? 0 : metrics.radius,
  })
}
