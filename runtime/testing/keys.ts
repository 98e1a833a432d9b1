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
import type { Surface } from '../window/surface'
import { reach, send } from './reach'

export interface ComposeOptions {
  /** An index into the unfinished text. By default, its end. */
  readonly caret?: number
  /** The finished text. */
  readonly commit?: string
}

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

/** Focuses a widget if it is not focused, and sends it keys. One that cannot take the focus gets nothing. */
async function sendTo(w: Widget, surface: Surface, events: readonly HostEvent[]): Promise<void> {
  const takesKeys =
    !surface.blocked &&
    (w.contains(surface.focus.owner) || w.isWindow || userScope.run(() => surface.focus.moveTo(w, 'program')))
  if (takesKeys) activate(surface)
  await send(surface, takesKeys ? events : [])
}

/** Focuses a widget if it is not focused, and types at its caret. One that cannot take the focus gets nothing. */
export async function typeText(target: Target, text: string): Promise<void> {
  const [w, surface] = reach('typeText', target)
  await sendTo(w, surface, graphemes(parseArgument(t.string, text, 'typeText', 'the text')).flatMap(eventsFor))
}

/**
 * Acts as an input method: `compose(field, 'ni hao')` shows unfinished text, and an empty one takes it away.
 * With `commit`, the composition then ends in that text: `compose(field, 'ni hao', { commit: '你好' })`.
 */
export async function compose(target: Target, text: string, options: ComposeOptions = {}): Promise<void> {
  const [w, surface] = reach('compose', target)
  const { length } = parseArgument(t.string, text, 'compose', 'the text')
  const optionsType = t.fields({ caret: t.integer({ min: 0, max: length }), commit: t.string })
  const { caret = length, commit } = parseArgument(optionsType, options, 'compose', 'the options')
  const events: HostEvent[] = [{ type: 'composition', text, caret }]
  if (commit !== undefined) events.push({ type: 'composition', text: '', caret: 0 }, { type: 'text', text: commit })
  await sendTo(w, surface, events)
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
