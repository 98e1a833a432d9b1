import { clamp, type Rect, rect } from '../../geometry'
import type { Composition, HostEvent, HostWindow } from '../../host/host'
import { FAILED, guard } from '../../journal/guard'
import { asUser, programScope, userScope } from '../../journal/scope'
import { snap } from '../../paint/painter'
import { zoomSetting } from '../../theme/appearance'
import { ancestry, windowArea } from '../../widget/position'
import type { Widget } from '../../widget/widget'
import type { Surface } from '../surface'
import { sendText } from './keyboard'

function show(w: Widget, composition: Composition | null): void {
  if (!w.disposed)
    guard({ scope: userScope, describe: () => `composing in ${w}` }, () => w.kind.compose?.(w, composition))
}

/** macOS reports a key before the input method has seen it, so only the next event tells that it began a composition. */
function beginsComposition(key: string, next: HostEvent | undefined): boolean {
  return next?.type === 'composition' && next.text !== '' && [...key].length === 1
}

/** A window's side of an input method: the text that it is composing, the keys that it takes, and where the caret is. */
export class InputMethod {
  private active: { readonly target: Widget; readonly composition: Composition } | undefined
  /** Keys whose press it took. Their release is its too. */
  private readonly takenKeys = new Set<string>()
  /** What `finish` typed. Some methods deliver their text when they are told to stop, and it must not come twice. */
  private echo = ''
  private told: { readonly window: HostWindow; readonly area: string } | undefined

  constructor(private readonly surface: Surface) {}

  /** Sees each event before anything else does. Returns whether the event was the input method's alone. */
  takes(event: HostEvent, next: HostEvent | undefined): boolean {
    switch (event.type) {
      case 'composition':
        this.update(event)
        return true
      case 'keyDown':
        this.echo = ''
        if (this.active || beginsComposition(event.key, next)) this.takenKeys.add(event.key)
        else this.takenKeys.delete(event.key)
        return this.takenKeys.has(event.key)
      case 'keyUp':
        return this.takenKeys.delete(event.key)
      case 'text':
        return this.takesText(event.text)
      case 'pointerDown':
      case 'drop':
      case 'blur':
        this.finish()
    }
    return false
  }

  /** Types what is being composed as it stands, since the caret is about to go elsewhere. */
  finish(): void {
    const { active } = this
    if (!active) return
    this.end()
    this.surface.window?.cancelComposition()
    const { text } = active.composition
    this.echo = text
    const target = active.target.current
    // Elsewhere the text was never shown, and typing it might set something off.
    const takesText = target.kind.compose !== undefined || target.kind.role === 'textbox'
    if (takesText && target.enabled && !target.disposed) asUser(() => sendText(ancestry(target), text))
  }

  /** After a reload, the composition goes on in the widget that took its target's place. */
  passTo(heir: Widget): void {
    const { active } = this
    if (!active || active.target === heir) return
    this.end()
    this.active = { ...active, target: heir }
    show(heir, active.composition)
  }

  /** Tells the desktop where the caret is, if it has moved. */
  followCaret(window: HostWindow): void {
    const caret = this.caretArea()
    if (!caret) return
    const area = snap(caret, zoomSetting.value)
    const told = { window, area: JSON.stringify(area) }
    if (this.told?.window !== window || this.told.area !== told.area) window.setCaretArea(area)
    this.told = told
  }

  private update({ text, caret }: Composition): void {
    if (text === '') {
      this.end()
      return
    }
    const { keyboard, root } = this.surface
    keyboard.reset()
    this.echo = ''
    const target = keyboard.chain()[0] ?? root
    if (target !== this.active?.target) this.end()
    this.active = { target, composition: { text, caret: clamp(caret, 0, text.length) } }
    show(target, this.active.composition)
    this.surface.schedule()
  }

  private end(): void {
    const { active } = this
    this.active = undefined
    if (active) show(active.target, null)
  }

  private takesText(text: string): boolean {
    const isEcho = this.echo.startsWith(text)
    this.echo = isEcho ? this.echo.slice(text.length) : ''
    this.end()
    return isEcho
  }

  /** In the window. A caret that is scrolled out of sight counts as being at the window's edge. */
  private caretArea(): Rect | undefined {
    const { focus, root } = this.surface
    const w = focus.owner
    if (!w || !(w.kind.caretArea || this.active)) return undefined
    const own = guard({ scope: programScope, describe: () => `finding the caret of ${w}` }, () => w.kind.caretArea?.(w))
    const { x, y, width, height } = windowArea(w, own && own !== FAILED ? own : rect(0, 0, 0, w.height))
    return rect(clamp(x, 0, root.width), clamp(y, -height, root.height), width, height)
  }
}
