import { Dynamic } from '../errors/interrupts'
import { encloses, intersect, isEmpty, type Rect, shrink } from '../geometry'
import { FAILED, guard } from '../journal/guard'
import { programScope } from '../journal/scope'
import { opacityOf, withOpacity } from '../paint/color'
import { Painter } from '../paint/painter'
import type { Target } from '../paint/target'
import type { PaintFunction } from '../widget/base-traits'
import { paintedMirrored } from '../widget/direction'
import { layOutTree } from '../widget/layout/pass'
import { boundsOf, ownArea } from '../widget/position'
import { childrenIn } from '../widget/spatial-index'
import type { Widget } from '../widget/widget'
import { paintFollowing } from './painted-from'

/** Paint options that never returned: the time limit stopped them. Calling one again would freeze the window again. */
const unfinished = new WeakSet<PaintFunction>()

const painting = new Dynamic<Widget | undefined>(undefined, (stopped) => {
  stopped.paintStopped = true
})

function markFailure(w: Widget, p: Painter): void {
  const { colors, metrics } = p.theme
  const area = ownArea(w)
  p.box(area, { fill: colors.dangerBackground, stroke: colors.danger })
  p.textIn('Painting failed', shrink(area, metrics.unit), w.font, colors.danger, 'center')
}

function paintByUser(w: Widget, p: Painter, paint: PaintFunction | undefined): boolean {
  if (!paint) return true
  if (unfinished.has(paint)) return false
  let succeeded = true
  p.canvas(ownArea(w), (g) => {
    Object.assign(g, { font: w.font.css, fillStyle: w.textColor, strokeStyle: w.textColor })
    unfinished.add(paint)
    succeeded = w.attempt('paint', () => paint(w, g)) !== FAILED
    unfinished.delete(paint)
  })
  return succeeded
}

function paintByKind(w: Widget, paint: () => void): boolean {
  if (w.paintStopped) return false
  const outer = painting.value
  painting.value = w
  const result = guard({ scope: programScope, describe: () => `painting ${w}` }, paint)
  painting.value = outer
  return result !== FAILED
}

/** The colour that fills all of a widget before its kind paints. */
function backgroundOf(w: Widget): string | null {
  return w.kind.paintsBackground || !w.get('opaque') ? null : w.get('background')
}

function hides(child: Widget, area: Rect): boolean {
  const background = encloses(child, area) && backgroundOf(child)
  return background ? opacityOf(background) === 1 : false
}

/** All that lies under a widget's children. */
function paintItself(w: Widget, p: Painter): void {
  const custom = w.get('paint')
  const { before, after } = typeof custom === 'function' ? { before: undefined, after: custom } : (custom ?? {})
  const background = backgroundOf(w)
  if (background) p.fill(ownArea(w), background)
  let succeeded = paintByUser(w, p, before)
  const paintOwn = (): void => {
    w.get('border')?.paint(w, p, ownArea(w))
    w.kind.paint?.(w, p)
  }
  succeeded = paintByKind(w, paintOwn) && succeeded
  succeeded = paintByUser(w, p, after) && succeeded
  if (!succeeded) markFailure(w, p)
}

/** Paints a widget and all in it, but for what an opaque child hides. The painter's origin is the widget's corner. */
function paintContents(w: Widget, p: Painter): void {
  const { area } = p
  const children = childrenIn(w, area)
  const lowest = children.findLastIndex((child) => hides(child, area))
  if (lowest < 0) paintFollowing(w, () => paintItself(w, p))
  for (const child of children.slice(Math.max(0, lowest))) paintWidget(child, p)
  if (w.kind.paintOver) paintFollowing(w, () => paintByKind(w, () => w.kind.paintOver!(w, p)))
}

/** Whether its kind has anything to paint over its children just now, such as a focus ring. */
export function paintsOverChildren(w: Widget): boolean {
  const { paintOver } = w.kind
  if (!paintOver) return false
  let paints = false
  const note = (): void => {
    paints = true
  }
  const probe: Target = { fill: note, box: note, shadow: note, text: note, glyph: note, image: note, drawing: note }
  return !paintByKind(w, () => paintOver(w, new Painter(probe, 1, ownArea(w)))) || paints
}

function paintDirected(w: Widget, p: Painter): void {
  p.directed(w.mirrored, ownArea(w), () => paintContents(w, p))
}

/** Under a translucent background, or none, lies the theme's. */
export function paintOnBackdrop(w: Widget, p: Painter): void {
  p.fill(p.area, withOpacity(p.theme.colors.window, 1))
  paintDirected(w, p)
}

/** Paints a widget where it lies. The painter's origin is its parent's corner. */
export function paintWidget(w: Widget, p: Painter): void {
  if (w.shown) p.clipped(boundsOf(w), () => p.translated(w.x, w.y, () => paintDirected(w, p)))
}

/** Paints a widget that is in no tree, such as a renderer's, as a picture filling `area`. */
export function stamp(w: Widget, p: Painter, area: Rect): void {
  if (isEmpty(intersect(area, p.area))) return
  if (p.mirrored) paintedMirrored.add(w)
  else paintedMirrored.delete(w)
  w.place(area)
  layOutTree(w)
  paintWidget(w, p)
}
