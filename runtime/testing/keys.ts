import { followed } from '../binding/readings'
import { TeeterError } from '../errors/teeter-error'
import { type HostEvent, NO_MODIFIERS } from '../host/host'
import { type KeyStroke, parseStroke } from '../host/keystroke'
import { userScope } from '../journal/scope'
import { parseArgument } from '../options/option-type'
import { t } from '../options/types'
import { graphemes } from '../paint/graphemes'
import { isTracking } from '../state/tracking'
import type { Target } from '../widget/coerce'
import { publicWidget } from '../widget/position'
import type { Widget } from '../widget/widget'
import { activate, activeSurface } from '../window/desktop'
import { drawFrames } from '../window/scheduler'
import { reach, send } from './reach'

const KEY_OF: Readonly<Record<string, string>> = {
  '\n': 'enter',
  '\r\n': 'enter',
  '\t': 'tab',
  '\b': 'backspace',
  ' ': 'space',
}

function strike({ key, ...modifiers }: KeyStroke, text: string | undefined): HostEvent[] {
  const typed: HostEvent[] = text === undefined ? [] : [{ type: 'text', text }]
  return [
    { type: 'keyDown', key, repeat: false, modifiers },
    ...typed,
    { type: 'keyUp', key, repeat: false, modifiers },
  ]
}

function eventsFor(char: string): HostEvent[] {
  const named = KEY_OF[char]
  if (named) return strike({ ...NO_MODIFIERS, key: named }, named === 'space' ? char : undefined)
  // What is not on a keyboard comes from an input method, with no key.
  if (!/^[!-~]$/.test(char)) return [{ type: 'text', text: char }]
  const key = char.toLowerCase()
  return strike({ ...NO_MODIFIERS, shift: key !== char, key }, char)
}

/** Focuses a widget if it is not focused, and types at its caret. One that cannot take the focus gets nothing. */
export async function typeText(target: Target, text: string): Promise<void> {
  const [w, surface] = reach('typeText', target)
  const events = graphemes(parseArgument(t.string, text, 'typeText', 'the text')).flatMap(eventsFor)
  const takesKeys =
    !surface.blocked &&
    (w.contains(surface.focus.owner) || w.isWindow || userScope.run(() => surface.focus.moveTo(w, 'program')))
  if (takesKeys) activate(surface)
  await send(surface, takesKeys ? events : [])
}

/** Presses and releases keys in the active window, one stroke after another: `press('ctrl+a', 'delete')`. */
export async function press(...strokes: string[]): Promise<void> {
  for (const stroke of strokes.map(parseStroke)) {
    drawFrames()
    const surface = activeSurface()
    if (!surface) throw new TeeterError('press: no window is open, so keys have nowhere to go. Call show! first.')
    const { key, shift, ctrl, alt, meta } = stroke
    const char = key === 'space' ? ' ' : shift ? key.toUpperCase() : key
    await send(surface, strike(stroke, [...char].length === 1 && !ctrl && !alt && !meta ? char : undefined))
  }
}

/** The widget that has the keyboard, or `null`. */
export function focused(): Widget | null {
  if (!isTracking()) drawFrames()
  return followed(() => {
    const owner = activeSurface()?.focus.owner
    return owner ? publicWidget(owner) : null
  })
}
