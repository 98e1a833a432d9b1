import { type HostEvent, KEY_NAMES, type Modifiers, NO_MODIFIERS } from '../host'
import type { SdlKeyEvent } from './binding'

const NAMES = new Map([
  ...KEY_NAMES.map((name) => [name.toLowerCase(), name] as const),
  ...Object.entries({
    return: 'enter',
    gui: 'meta',
    command: 'meta',
    windows: 'meta',
    option: 'alt',
    modeswitch: 'altGr',
    application: 'contextMenu',
    menu: 'contextMenu',
  }),
])

const KEYPAD_WITHOUT_NUM_LOCK: Record<string, string> = {
  '.': 'delete',
  0: 'insert',
  1: 'end',
  2: 'down',
  3: 'pageDown',
  4: 'left',
  6: 'right',
  7: 'home',
  8: 'up',
  9: 'pageUp',
}

const SCANCODE_A = 4
const SCANCODE_RIGHT_ALT = 230

/** Teeter's name for a key, or `null` for one that it has no name for. */
function keyName({ key, scancode, numlock }: SdlKeyEvent, platform: NodeJS.Platform): string | null {
  const name = (key ?? '').toLowerCase().replace(/^(left|right|keypad) /, '')
  // Macs have no Num Lock.
  if (key?.startsWith('Keypad ') && !numlock && platform !== 'darwin' && KEYPAD_WITHOUT_NUM_LOCK[name]) {
    return KEYPAD_WITHOUT_NUM_LOCK[name]
  }
  // On a Cyrillic or Greek layout, Ctrl-C is the key in the place of C.
  const letter = scancode - SCANCODE_A
  if (letter >= 0 && letter < 26 && /^[^\p{ASCII}\p{Script=Latin}]?$/u.test(name)) {
    return String.fromCharCode(97 + letter)
  }
  return NAMES.get(name) ?? ([...name].length === 1 ? name : null)
}

type KeyEvent = Extract<HostEvent, { key: string }>

/** Names keys, remembers the modifiers for the mouse, and tells typing from shortcuts. */
export class Keyboard {
  modifiers: Modifiers = NO_MODIFIERS
  private rightAlt = false

  constructor(private readonly platform: NodeJS.Platform) {}

  key(event: SdlKeyEvent, events: HostEvent[]): void {
    if (event.scancode === SCANCODE_RIGHT_ALT) this.rightAlt = event.type === 'keyDown'
    this.modifiers = { shift: event.shift, ctrl: event.ctrl, alt: event.alt, meta: event.super }
    const key = keyName(event, this.platform)
    if (key) events.push({ type: event.type, key, repeat: event.repeat ?? false, modifiers: this.modifiers })
  }

  /**
   * SDL reports AltGr as Alt, with or without Ctrl, and X11 sends text for shortcuts too (`f` for Alt-F). Only the text
   * after a key tells typing from a shortcut, so this may amend the key in `events`.
   */
  text(text: string, events: HostEvent[]): void {
    const key = events.at(-1)
    if (key?.type === 'keyDown' && (key.modifiers.ctrl || key.modifiers.alt || key.modifiers.meta)) {
      if (!this.composes(key, text)) return
      events[events.length - 1] = { ...key, modifiers: { ...key.modifiers, ctrl: false, alt: false } }
    }
    events.push({ type: 'text', text })
  }

  /** The releases go to another window now. */
  forget(): void {
    this.modifiers = NO_MODIFIERS
    this.rightAlt = false
  }

  private composes({ key, modifiers }: KeyEvent, text: string): boolean {
    if (modifiers.meta || text.toLowerCase() === (key === 'space' ? ' ' : key)) return false
    const fromInputMethod = [...text].length > 1
    if (!modifiers.alt) return fromInputMethod
    const isAltGr = this.rightAlt || this.platform === 'darwin' || (this.platform === 'win32' && modifiers.ctrl)
    return isAltGr || fromInputMethod
  }
}
