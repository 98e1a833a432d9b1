import { DynamicSet } from '../errors/interrupts'
import { encloses, intersect, type Point, type Rect, rect, type Size } from '../geometry'
import { host } from '../host/choose'
import type { HostEvent, HostWindow, WindowSettings } from '../host/host'
import { guard } from '../journal/guard'
import { type Effect, programScope, userScope } from '../journal/scope'
import { sameValue } from '../options/option-type'
import { Damage } from '../paint/damage'
import { FrameBuffer } from '../paint/frame-buffer'
import { type Painter, snap } from '../paint/painter'
import { paintOnBackdrop } from '../render/paint-tree'
import { zoomSetting } from '../theme/appearance'
import { layOutTree, needsAnyLayout } from '../widget/layout/pass'
import { tellObservers } from '../widget/observers'
import { setOpen, surfaces } from './desktop'
import { IdIndex } from './id-index'
import { dispatch } from './input/dispatch'
import { Focus } from './input/focus'
import { receiveFromHost } from './input/gate'
import { InputMethod } from './input/input-method'
import { Keyboard } from './input/keyboard'
import { Pointer } from './input/pointer'
import { Overlays } from './overlays'
import { PopupWindows } from './popup-windows'
import { drawFrames, requestFrame } from './scheduler'
import { differences, naturalSize, settingsOf, sizeWithin, withinLimits } from './window-settings'
import type { WindowWidget } from './window-traits'

/** Layout can cause events whose listeners change the layout. What is left after this many waits for the next frame. */
const MAX_PASSES = 8

const layingOut = new DynamicSet<Surface>()

/** A strip of Teeter's own under a window's root. The desktop window grows by it, so it takes no room from widgets. */
export interface Footer {
  height(): number
  paint(p: Painter, area: Rect): void
}

/** The live side of a window: its desktop window, pixels and input state. It outlasts reloads of its root. */
export class Surface {
  readonly ids: IdIndex = new IdIndex()
  readonly overlays: Overlays = new Overlays(this)
  readonly focus: Focus = new Focus(this)
  readonly pointer: Pointer = new Pointer(this)
  readonly keyboard: Keyboard = new Keyboard(this)
  readonly inputMethod: InputMethod = new InputMethod(this)
  readonly popups: PopupWindows = new PopupWindows(this)
  /** The modal dialogs that keep input from it. */
  readonly blockers: Set<Surface> = new Set()
  /** The window that a dialog belongs to, and stays above. */
  owner: Surface | undefined
  window: HostWindow | undefined
  frame: FrameBuffer | undefined
  /** The inspector, for one. Users' `select` does not look in it. */
  ownedByTeeter = false
  /** Disposing of it only hides it. */
  permanent = false
  /** It opens even for a run that is not yet published, which may be waiting for its answer. */
  opensAtOnce = false
  /** With no `size` set, a window grows to hold its content, and shrinks only when packed. */
  grownTo: Size = [0, 0]
  packed = false
  /** Called when it turns out to be closed, even if it never got to open. */
  whenClosed: (() => void) | undefined
  /** The journal's record of the window, which its owner forgets when it is disposed. */
  registration: Effect | undefined
  /** Paints a tool's marks over the widgets. They are on screen only, and in no screenshot. */
  guides: ((p: Painter) => void) | undefined
  private footer: Footer | undefined
  private told: WindowSettings | undefined
  private readonly damaged = new Damage()
  private deferred: Array<() => void> = []

  constructor(public root: WindowWidget) {}

  get isOpen(): boolean {
    return this.window !== undefined
  }

  get isUpToDate(): boolean {
    if (!this.isOpen) return !this.shouldBeOpen
    return this.shouldBeOpen && this.damaged.isEmpty && this.popups.isUpToDate && !needsAnyLayout(this.root)
  }

  get blocked(): boolean {
    return this.blockers.size > 0
  }

  /** Device pixels to a logical one. */
  get scale(): number {
    return (this.window?.scale ?? 1) * zoomSetting.value
  }

  get position(): Point {
    return this.root.get('location') ?? this.window?.position ?? [0, 0]
  }

  get footerHeight(): number {
    return this.footer?.height() ?? 0
  }

  /** The root and the footer. */
  private get area(): Rect {
    return rect(0, 0, this.root.width, this.root.height + this.footerHeight)
  }

  private get shouldBeOpen(): boolean {
    const { root } = this
    return surfaces.has(this) && root.get('visible') && (root.owner.status !== 'pending' || this.opensAtOnce)
  }

  schedule(): void {
    requestFrame(this)
  }

  damage(area: Rect): void {
    if (!this.window) return
    this.damaged.add(intersect(area, this.area))
    this.popups.damage(area)
    this.schedule()
  }

  /** Has the pixels in an area moved down before the next frame is painted. Returns whether they can be. */
  move(area: Rect, dy: number): boolean {
    const { frame } = this
    const fits = frame !== undefined && encloses(rect(0, 0, frame.width, frame.height), snap(area, frame.scale))
    if (!fits || this.guides || !Number.isInteger(dy * frame.scale) || !this.damaged.move(area, dy)) return false
    this.schedule()
    return true
  }

  damageAll(): void {
    this.damage(this.area)
    for (const part of this.overlays.reachingOut()) part.repaint()
  }

  setFooter(footer: Footer | undefined): void {
    this.footer = footer
    this.damageAll()
  }

  /** Forgets how far it has grown, so that it takes its content's size. */
  pack(): void {
    this.grownTo = [0, 0]
    this.packed = true
    this.schedule()
  }

  /** For listeners, which must not run in the middle of a layout. */
  afterLayout(act: () => void): void {
    this.deferred.push(act)
  }

  layOut(): void {
    layingOut.unlessActive(this, () =>
      programScope.run(() => {
        for (let pass = 0; pass === 0 || (pass < MAX_PASSES && needsAnyLayout(this.root)); pass++) this.layOutOnce()
      }),
    )
  }

  /** Opens or closes the desktop window as its options say, then lays out, paints what is damaged and presents. */
  update(): void {
    if (!this.shouldBeOpen) this.close()
    else if (!this.window) guard({ scope: programScope, describe: () => `opening ${this.root}` }, () => this.open())
    if (!this.window) return
    this.layOut()
    this.focus.revalidate()
    this.pointer.refresh()
    if (!this.window) return
    if (needsAnyLayout(this.root)) this.layOut()
    this.present(this.window)
  }

  /** Paints the whole window, as far as the painter's clip reaches. */
  paint(p: Painter, withGuides: boolean = true): void {
    paintOnBackdrop(this.root, p)
    if (withGuides) this.guides?.(p)
    this.overlays.paint(p)
    this.footer?.paint(p, rect(0, this.root.height, this.root.width, this.footerHeight))
  }

  /** Takes input, from the desktop or from a test, and answers it with pixels before returning. */
  receive(events: readonly HostEvent[]): void {
    for (const [i, event] of events.entries()) {
      const describe = (): string => `handling ${event.type} in ${this.root}`
      guard({ scope: userScope, describe }, () => dispatch(this, event, events[i + 1]))
    }
    drawFrames()
  }

  /** The desktop lost the pixels, which the frame buffer still has. */
  presentAgain(): void {
    const { frame } = this
    if (frame) this.window?.present(frame, [rect(0, 0, frame.width, frame.height)])
  }

  /** The desktop has already made this change, so it need not be told. */
  acknowledge(change: Partial<WindowSettings>): void {
    this.told &&= { ...this.told, ...change }
  }

  private layOutOnce(): void {
    tellObservers('beforeLayout')
    const before = [needsAnyLayout(this.root), this.root.width, this.root.height]
    const size = this.wantedSize()
    if (this.window) this.tell(this.window, settingsOf(this.root, size))
    this.root.place(rect(0, 0, ...(this.window ? sizeWithin(this.root, this.window.size, size) : size)))
    layOutTree(this.root)
    this.overlays.layOut()
    layOutTree(this.root)
    if (!sameValue(before, [false, this.root.width, this.root.height])) tellObservers('laidOut')
    for (const act of this.deferred.splice(0)) act()
  }

  private wantedSize(): Size {
    const { root } = this
    const chosen = root.get('size')
    if (chosen) return withinLimits(root, chosen)
    const size = withinLimits(root, naturalSize(root, this.grownTo))
    if (this.window) this.grownTo = size
    return size
  }

  private tell(window: HostWindow, settings: WindowSettings): void {
    const changes = differences(this.told!, settings)
    this.told = settings
    if (changes) window.update(changes)
  }

  private open(): void {
    tellObservers('beforeLayout')
    try {
      this.told = settingsOf(this.root, this.wantedSize())
      this.window = host().openWindow(this.told, (events) => receiveFromHost(this, events))
    } catch (error) {
      this.root.set('visible', false)
      throw error
    }
    setOpen(this, true)
    this.layOut()
    this.focus.start()
    this.root.emit('windowOpened')
  }

  private close(): void {
    this.whenClosed?.()
    if (!this.window) return
    this.inputMethod.finish()
    this.overlays.dismiss()
    this.pointer.reset()
    this.popups.closeAll()
    this.window.destroy()
    this.window = undefined
    this.frame = undefined
    this.damaged.take()
    setOpen(this, false)
  }

  private present(window: HostWindow): void {
    const { scale } = this
    const [width, height] = window.size.map((side) => Math.max(1, Math.round(side * window.scale))) as [number, number]
    if (this.frame?.width !== width || this.frame.height !== height || this.frame.scale !== scale) {
      this.frame = new FrameBuffer(width, height, scale)
      this.damaged.add(this.area)
    }
    const { frame } = this
    const { moved, rects } = this.damaged.take()
    const shifted = moved ? [frame.move(moved)] : []
    const patched = rects.map((area) => frame.patch(area, (p) => this.paint(p)))
    const changed = [...shifted, ...patched.filter((area) => !shifted.some((other) => encloses(other, area)))]
    if (changed.length > 0) window.present(frame, changed)
    this.popups.present(window.popups, this.overlays.reachingOut())
    this.inputMethod.followCaret(window)
  }
}
