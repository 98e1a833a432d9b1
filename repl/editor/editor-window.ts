import { clamp } from '../../runtime/geometry'
import { host } from '../../runtime/host/choose'
import { isMac } from '../../runtime/host/keystroke'
import { programScope } from '../../runtime/journal/scope'
import { currentTheme } from '../../runtime/theme/appearance'
import { observe, unobserve } from '../../runtime/widget/observers'
import { chosenValue } from '../../runtime/widget/options/resolve'
import { openSurfaces } from '../../runtime/window/desktop'
import type { Surface } from '../../runtime/window/surface'
import { borderPanel, button, dispose, frame, horizontalPanel, listen, mapKey, show, type Widget } from '../../widgets'
import { isDialog } from '../../widgets/windows/custom-dialog'
import { loadScript } from '../scripts/loaded'
import { SourcePane } from './source-pane'

const [WIDTH, HEIGHT] = [760, 820]
/** Room for the title bars that the desktop adds. */
const TOP = 40

/** Moves each of the program's windows to the right of the editor as it opens, unless it has a place of its own. */
function keepProgramBeside(editor: Widget): void {
  const seen = new WeakSet<Surface>()
  const place = (surface: Surface): void => {
    const { root } = surface
    if (surface.ownedByTeeter || seen.has(surface) || isDialog(root)) return
    seen.add(surface)
    if (chosenValue(root, 'location') != null) return
    const [x, y] = editor.surface!.position
    root.set('location', [clamp(x + editor.width + root.theme.metrics.gap, 0, host().screenSize[0] - root.width), y])
  }
  const observer = { windowsChanged: () => programScope.run(() => queueMicrotask(() => openSurfaces.forEach(place))) }
  observe(observer)
  listen(editor, 'windowClosed', () => unobserve(observer))
}

/** Opens the window of `teeter edit`. `closed` is called once the user has closed it, with nothing left unsaved. */
export function openEditorWindow(script: string, closed: () => void): Widget {
  const pane = new SourcePane()
  pane.show(script)
  const run = (): void => {
    // A save runs it anyway.
    if (pane.hasUnsavedText) pane.save()
    else void loadScript(script)
  }
  const { gap } = currentTheme().metrics
  const [screenWidth, screenHeight] = host().screenSize
  const window = frame({
    title: pane.title,
    onClose: 'nothing',
    location: [0, TOP],
    size: [Math.min(WIDTH, Math.floor(screenWidth / 2)), Math.min(HEIGHT, screenHeight - 2 * TOP)],
  })
  window.surface!.ownedByTeeter = true
  const command = (text: string, tip: string, act: () => unknown): Widget =>
    button({ text, tip, action: () => [act(), pane.focus()] })
  const items = [
    command('Save', `Save, which runs the script (${isMac ? 'Cmd' : 'Ctrl'}+S)`, () => pane.save()),
    command('Run again', 'Run the script, even if it has not changed (F5)', run),
  ]
  window.set(
    'content',
    borderPanel({ border: gap, vgap: gap, north: horizontalPanel({ gap, items }), center: pane.widget }),
  )
  mapKey(window, 'f5', run)
  listen(window, 'windowClosing', async () => {
    if (window.surface!.blocked || !(await pane.mayClose())) return
    pane.dispose()
    dispose!(window)
    closed()
  })
  keepProgramBeside(window)
  pane.focus()
  return show!(window)
}
