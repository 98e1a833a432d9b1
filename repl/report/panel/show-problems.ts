import { contains, rect } from '../../../runtime/geometry'
import { programScope } from '../../../runtime/journal/scope'
import type { WidgetOf } from '../../../runtime/kinds/declaration'
import { dispose } from '../../../runtime/verbs/presence'
import { openSurfaces } from '../../../runtime/window/desktop'
import { drawFrames } from '../../../runtime/window/scheduler'
import type { Surface } from '../../../runtime/window/surface'
import { toolHooks } from '../../../widgets/input-order'
import { frame } from '../../../widgets/windows/frame'
import { problemPanel, type ShownProblem } from './problem-panel'

const MAX_HEIGHT_SHARE = 0.6

const panels = new Map<Surface, WidgetOf<typeof problemPanel>>()
/** For a script that failed before it had opened a window. */
let ownWindow: WidgetOf<typeof frame> | undefined
/** The problem that was dismissed. It stays hidden however often it repeats. */
let dismissed: string | undefined
let newest: string | undefined

function clear(): void {
  for (const [surface, panel] of panels) {
    surface.overlays.close(panel)
    panel.parent?.removePart(panel)
  }
  panels.clear()
}

function dismiss(): void {
  dismissed = newest
  clear()
  closeOwnWindow()
}

function closeOwnWindow(): void {
  if (ownWindow) dispose(ownWindow)
  ownWindow = undefined
}

function openOwnWindow(): Surface {
  if (!ownWindow || ownWindow.disposed) {
    ownWindow = frame({ title: 'Teeter', size: [640, 320], onClose: 'dispose', visible: true })
    ownWindow.surface!.ownedByTeeter = true
    drawFrames()
  }
  return ownWindow.surface!
}

function showOn(surface: Surface, problems: readonly ShownProblem[]): void {
  // Teeter's own, so that no run's end disposes of it.
  const made = problemPanel()
  const panel = surface.root.addPart(() => made, { floating: true })
  Object.assign(panel.state, { problems, dismiss })
  panels.set(surface, panel)
  surface.overlays.show(panel, {
    place(_, [width, height]) {
      const margin = panel.theme.metrics.gap
      const inner = Math.max(0, width - 2 * margin)
      const tall = Math.min(
        panel.heightFor(inner),
        Math.max(height * MAX_HEIGHT_SHARE, panel.theme.metrics.rowHeight + margin),
      )
      return rect(margin, Math.max(0, height - margin - tall), inner, tall)
    },
  })
}

/** Shows errors over users' windows, the newest last. An empty list takes them away. */
export function showProblems(problems: readonly ShownProblem[], { mayOpenWindow = false } = {}): void {
  programScope.run(() => {
    const last = problems.at(-1)
    newest = last && [last.heading, last.message, last.place].join('\n')
    if (!last) dismissed = undefined
    clear()
    const windows = [...openSurfaces].filter(({ ownedByTeeter }) => !ownedByTeeter)
    if (!last || windows.length > 0) closeOwnWindow()
    if (!last || newest === dismissed) return
    // The panel would cover most of a dialog, and the dialog's parent shows it anyway.
    const roomy = windows.filter((surface) => !windows.some(({ blockers }) => blockers.has(surface)))
    for (const surface of windows.length === 0 && mayOpenWindow ? [openOwnWindow()] : roomy) showOn(surface, problems)
  })
}

toolHooks.fadeProblemPanel = (event, surface) => {
  const panel = panels.get(surface)
  const faded = panel && !surface.ownedByTeeter && 'x' in event && contains(panel, event.x, event.y)
  if (panel && (event.type === 'pointerMove' || event.type === 'pointerLeave') && panel.state.faded !== faded) {
    panel.state.faded = faded === true
    panel.repaint()
  }
  return false
}

toolHooks.dismissProblemPanel = ({ key }, _, surface) => {
  const dismisses = key === 'escape' && panels.has(surface)
  if (dismisses) dismiss()
  return dismisses
}
