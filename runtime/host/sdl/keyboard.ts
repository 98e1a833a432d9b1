import { type HostEvent, KEY_NAMES, type Modifiers, NO_MODIFIERS } from '../host'
import type { SdlEvent, SdlKeyEvent } from './binding'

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
  composing = false
  private rightAlt = false
  /** The last key that went down, until any goes up. */
  private held: string | null = null
  /** Typed text that has overtaken the end of a composition. */
  private early: HostEvent[] = []

  constructor(private readonly platform: NodeJS.Platform) {}

  /** On a Mac, Cmd-W goes to the program and then to SDL's Window menu, which closes the window. */
  get asksToClose(): boolean {
    return this.platform === 'darwin' && this.modifiers.meta && this.held === 'w'
  }

  key(event: SdlKeyEvent, events: HostEvent[]): void {
    if (event.scancode === SCANCODE_RIGHT_ALT) this.rightAlt = event.type === 'keyDown'
    this.modifiers = { shift: event.shift, ctrl: event.ctrl, alt: event.alt, meta: event.super }
    const key = keyName(event, this.platform)
    this.held = event.type === 'keyDown' ? key : null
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
    // A Korean method ends its syllable at a space or a comma and lets that key through, but SDL reports the key first.
    const overtakes = this.composing && this.platform === 'linux' && key?.type === 'keyDown' && /^[ -~]$/.test(text)
    if (overtakes) this.early.push({ type: 'text', text })
    else events.push({ type: 'text', text })
    this.composing &&= overtakes
  }

  composition({ text, start, length }: Extract<SdlEvent, { type: 'textEditing' }>, events: HostEvent[]): void {
    // Some methods report an empty composition with every key.
    if (text === '' && !this.composing) return
    this.composing = text !== ''
    const end = start < 0 ? Infinity : start + Math.max(0, length)
    // Linux counts code points, and the others count as JavaScript does.
    const before =
      this.platform === 'darwin' || this.platform === 'win32' ? text.slice(0, end) : [...text].slice(0, end).join('')
    events.push({ type: 'composition', text, caret: before.length })
  }

  /** Ends a batch of events with the text that came too early. */
  catchUp(events: HostEvent[]): void {
    events.push(...this.early.splice(0))
  }

  /** The releases go to another window now. */
  forget(): void {
    this.modifiers = NO_MODIFIERS
    this.rightAlt = false
    this.composing = false
    this.held = null
  }

  private composes({ key, modifiers }: KeyEvent, text: string): boolean {
    if (modifiers.meta || text.toLowerCase() === (key === 'space' ? ' ' : key)) return false
    const fromInputMethod = [...text].length > 1
    if (!modifiers.alt) return fromInputMethod
    const isAltGr = this.rightAlt || this.platform === 'darwin' || (this.platform === 'win32' && modifiers.ctrl)
    return isAltGr || fromInputMethod
  }
}
