import type { HostEvent } from '../../host/host'
import { strokeName } from '../../host/keystroke'
import { guard } from '../../journal/guard'
import { currentScope } from '../../journal/scope'
import { graphemes } from '../../paint/graphemes'
import { ownKey } from '../../widget/direction'
import type { KeyDetail } from '../../widget/events/events'
import { emit } from '../../widget/events/listeners'
import { ancestry } from '../../widget/position'
import type { Widget } from '../../widget/widget'
import type { Surface } from '../surface'
import { respond } from './deliver'
import { inputHooks } from './hooks'

type KeyEvent = Extract<HostEvent, { type: 'keyDown' | 'keyUp' }>

function runKeyAction(w: Widget, key: KeyDetail): boolean {
  const action = w.kind.keys.get(strokeName(key))
  return (
    action !== undefined &&
    guard({ scope: currentScope(), describe: () => `${w}, on a key` }, () => action(w, key)) !== false
  )
}

function offerKey(w: Widget, key: KeyDetail): boolean {
  return runKeyAction(w, key) || respond(w, 'keyPressed', key)
}

function send(chain: readonly Widget[], type: string, detail: object): void {
  if (!chain.some((w) => emit(w, type, detail))) chain.some((w) => respond(w, type, detail))
}

/** Types into the first of a chain of widgets, wherever the focus is. */
export function sendText(chain: readonly Widget[], text: string): void {
  for (const char of graphemes(text)) send(chain, 'keyTyped', { char })
}

/** Routes a window's keys. Listeners hear a key from the focus outwards; unless one consumes it, it then takes effect. */
export class Keyboard {
  /** The last key was used as a command, so the text that the system sends for it is dropped. */
  private spent = false
  /** The program had a use for the last key. */
  used = false

  constructor(private readonly surface: Surface) {}

  down({ key, repeat, modifiers }: KeyEvent): void {
    const { surface } = this
    const detail: KeyDetail = { key, repeat, ...modifiers }
    const chain = this.chain()
    // Windows reports AltGr as Ctrl and Alt. Text follows such a key, and it must not act as a shortcut as well.
    const mayBeText = modifiers.ctrl && modifiers.alt
    const isCharacter = (key.length === 1 || key === 'space') && !modifiers.ctrl && !modifiers.alt && !modifiers.meta
    // A character typed in a field is not a shortcut for the field's containers.
    const typing = isCharacter && chain[0]?.kind.role === 'textbox'
    const used =
      chain.some((w) => emit(w, 'keyPressed', detail)) ||
      inputHooks.beforeKinds.some((hook) => hook(detail, chain, surface)) ||
      (typing ? chain.slice(0, 1) : chain).some((w) => offerKey(w, ownKey(w, detail))) ||
      this.closeOverlay(detail) ||
      (!typing && inputHooks.afterKinds.some((hook) => hook(detail, chain, surface))) ||
      this.traverse(detail)
    this.used = used
    this.spent = used || (!mayBeText && (modifiers.ctrl || modifiers.meta) && key.length === 1)
  }

  up({ key, repeat, modifiers }: KeyEvent): void {
    this.spent = false
    send(this.chain(), 'keyReleased', { key, repeat, ...modifiers })
  }

  type(text: string): void {
    const { spent } = this
    this.spent = false
    if (!spent) for (const char of graphemes(text)) send(this.chain(), 'keyTyped', { char })
  }

  reset(): void {
    this.spent = false
  }

  /** The widgets that a key passes through, innermost first. */
  chain(): Widget[] {
    const { focus, overlays, root } = this.surface
    focus.revalidate()
    const overlay = overlays.topmost(({ takesKeys }) => takesKeys)
    const start = overlay && !overlay.contains(focus.owner) ? overlay : (focus.owner ?? root)
    return ancestry(start).filter((w) => w.enabled)
  }

  private closeOverlay({ key }: KeyDetail): boolean {
    const { overlays } = this.surface
    const top = key === 'escape' ? overlays.topmost(({ transient }) => transient) : undefined
    if (top) overlays.close(top)
    return top !== undefined
  }

  /** Ctrl+Tab too, which leaves a widget that takes Tab for itself. */
  private traverse({ key, shift, alt, meta }: KeyDetail): boolean {
    if (key !== 'tab' || alt || meta) return false
    this.surface.overlays.dismiss()
    this.surface.focus.step(shift ? -1 : 1)
    return true
  }
}
