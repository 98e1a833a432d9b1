import type { Point } from '../../geometry'
import type { HostEvent, Modifiers, MouseButton } from '../host'
import type { SdlEvent } from './binding'
import { ClickCounter } from './clicks'
import { Keyboard } from './keyboard'
import { WheelScale } from './wheel'

const BUTTONS: Record<number, MouseButton> = { 1: 'left', 2: 'middle', 3: 'right' }

export interface InputContext {
  readonly platform: NodeJS.Platform
  /** SDL's units to a logical pixel. */
  readonly zoom: number
  /** Where the pointer is in the window, in SDL's units. */
  pointer(): Point
}

/** Turns one window's SDL events into the host's, and holds them until they are taken. */
export class WindowInput {
  private events: HostEvent[] = []
  private readonly keyboard: Keyboard
  private readonly clicks = new ClickCounter()
  private readonly wheel: WheelScale
  private dropped = { files: [] as string[], lines: [] as string[] }
  private isMinimized = false

  constructor(private readonly surroundings: InputContext) {
    this.keyboard = new Keyboard(surroundings.platform)
    this.wheel = new WheelScale(surroundings.platform)
  }

  get minimized(): boolean {
    return this.isMinimized
  }

  take(): HostEvent[] {
    const taken = this.events
    this.events = []
    this.keyboard.catchUp(taken)
    return taken
  }

  forgetComposition(): void {
    this.keyboard.composing = false
  }

  add(event: HostEvent): void {
    // Of the sizes that a drag passed through, only the last is worth laying out.
    if (event.type === 'resize' && this.events.at(-1)?.type === 'resize') this.events.pop()
    this.events.push(event)
  }

  translate(event: SdlEvent): void {
    switch (event.type) {
      case 'keyDown':
      case 'keyUp':
        this.keyboard.key(event, this.events)
        break
      case 'textInput':
        this.keyboard.text(event.text, this.events)
        break
      case 'textEditing':
        this.keyboard.composition(event, this.events)
        break
      case 'mouseMove':
        this.add({ type: 'pointerMove', ...this.at(event.x, event.y) })
        break
      case 'mouseButtonDown':
      case 'mouseButtonUp':
        this.addButton(event)
        break
      case 'mouseWheel':
        this.addWheel(event)
        break
      case 'leave':
        this.add({ type: 'pointerLeave' })
        break
      case 'dropFile':
        this.dropped.files.push(event.file)
        break
      case 'dropText':
        this.dropped.lines.push(event.text)
        break
      case 'dropComplete':
        this.addDrop()
        break
      case 'blur':
        this.keyboard.forget()
        this.add({ type: 'blur' })
        break
      case 'minimize':
      case 'maximize':
      case 'restore':
        this.setMinimized(event.type === 'minimize')
        break
      case 'focus':
        this.add({ type: 'focus' })
        break
      case 'close':
        this.add(this.keyboard.asksToClose ? { type: 'close', byKey: true } : { type: 'close' })
    }
  }

  private at(x: number, y: number): { x: number; y: number; modifiers: Modifiers } {
    const { zoom } = this.surroundings
    return { x: Math.floor(x / zoom), y: Math.floor(y / zoom), modifiers: this.keyboard.modifiers }
  }

  private addWheel(event: Extract<SdlEvent, { type: 'mouseWheel' }>): void {
    // SDL's vertical axis points up. Without koffi, many of a trackpad's events are rounded to zero.
    const [dx, dy] = this.wheel.steps(event.dx, 0 - event.dy)
    if (dx || dy) this.add({ type: 'wheel', ...this.at(event.x, event.y), dx, dy })
  }

  private addButton(event: Extract<SdlEvent, { button: number }>): void {
    const button = BUTTONS[event.button]
    if (!button) return
    const facts = { ...this.at(event.x, event.y), button }
    if (event.type === 'mouseButtonUp') this.add({ type: 'pointerUp', ...facts })
    else this.add({ type: 'pointerDown', ...facts, clickCount: this.clicks.press(button, facts.x, facts.y) })
  }

  /** SDL sends a drop file by file or line by line, and without its place. */
  private addDrop(): void {
    const { files, lines } = this.dropped
    this.dropped = { files: [], lines: [] }
    if (files.length + lines.length === 0) return
    const text = lines.length > 0 ? lines.join('\n') : null
    this.add({ type: 'drop', ...this.at(...this.surroundings.pointer()), files, text })
  }

  /** SDL also says "restored" on leaving the maximized state, and only "maximized" on returning to it. */
  private setMinimized(minimized: boolean): void {
    if (minimized !== this.isMinimized) this.add({ type: minimized ? 'minimize' : 'restore' })
    this.isMinimized = minimized
  }
}
