import { clearTimeout, setImmediate, setTimeout } from 'node:timers'
import type { Bus } from '../../host/dbus'
import type { HostEvent } from '../../host/host'
import { programScope } from '../../journal/scope'
import { ancestry } from '../../widget/position'
import type { Surface } from '../../window/surface'
import { SECRET_MARK } from '../describe'
import { nodeOf } from '../nodes'
import type { AccessibilityTree } from '../tree'
import { modifierMask, type XKey, xKeyOf } from './key-codes'
import { PREFIX, REGISTRY } from './protocol'

type KeyEvent = Extract<HostEvent, { key: string }>

type Stroke = XKey & { readonly modifiers: number }

/** How long a key waits for the reader. After that, no key waits until the reader has answered. */
const PATIENCE_MS = 500

const NOTIFY = {
  destination: REGISTRY,
  path: '/org/a11y/atspi/registry/deviceeventcontroller',
  interface: `${PREFIX}DeviceEventController`,
  member: 'NotifyListenersSync',
  // What the registry takes, whatever its introspection says.
  signature: '(uinnisb)',
}

function isTypingSecret({ focus }: Surface): boolean {
  return ancestry(focus.owner).some((w) => nodeOf(w).description.text?.secret)
}

/**
 * Tells the reader of each key before the window gets it. The reader echoes it, learns why the caret is about to move,
 * and may keep it as a command. Other input waits behind the key, so that the order stays.
 */
export class KeyRelay {
  private readonly queue: Array<{ readonly surface: Surface; readonly event: HostEvent }> = []
  /** A key is released as it was pressed, although Ctrl may be up or the focus may have left a password since. */
  private readonly down = new Map<string, Stroke>()
  private waiting = false
  private stalled = false
  private lastTime = 0

  constructor(
    private readonly bus: Bus,
    private readonly tree: AccessibilityTree,
  ) {}

  receive(surface: Surface, events: readonly HostEvent[]): void {
    this.tree.touch()
    if (!this.waiting && this.queue.length === 0 && !events.some((event) => 'key' in event)) surface.receive(events)
    else {
      for (const event of events) this.queue.push({ surface, event })
      this.advanceSoon()
    }
  }

  /** Each event has a turn of its own, so that those behind it survive a listener that has to be stopped. */
  private advanceSoon(): void {
    programScope.run(() => setImmediate(() => this.advance()))
  }

  private advance(): void {
    const next = this.waiting ? undefined : this.queue.shift()
    if (next && 'key' in next.event) this.relay(next.surface, next.event)
    else if (next) this.deliver(next.surface, [next.event])
  }

  private relay(surface: Surface, event: KeyEvent): void {
    // The reader must know what the last key did before it hears of this one.
    this.tree.flush()
    const follower = this.queue[0]?.event
    const typed = event.type === 'keyDown' && follower?.type === 'text' ? follower : undefined
    if (typed) this.queue.shift()
    this.waiting = true
    void this.ask(event, this.describe(surface, event, typed?.text)).then((kept) =>
      setImmediate(() => {
        this.waiting = false
        this.deliver(surface, kept && event.type === 'keyDown' ? [] : typed ? [event, typed] : [event])
      }),
    )
  }

  private deliver(surface: Surface, events: readonly HostEvent[]): void {
    this.advanceSoon()
    this.tree.touch()
    surface.receive(events)
  }

  private describe(surface: Surface, { type, key, modifiers }: KeyEvent, typed: string | undefined): Stroke {
    const plain = xKeyOf(key, typed)
    const told = plain.isText && isTypingSecret(surface) ? xKeyOf(SECRET_MARK, undefined) : plain
    const fresh = { ...told, modifiers: modifierMask(modifiers) }
    const described = type === 'keyUp' ? (this.down.get(key) ?? fresh) : fresh
    if (type === 'keyUp') this.down.delete(key)
    else this.down.set(key, described)
    return described
  }

  /** Gives whether the reader keeps the key. */
  private ask({ type }: KeyEvent, { keysym, code, modifiers, text, isText }: Stroke): Promise<boolean> {
    // A reader takes two events with one time for the same.
    this.lastTime = Math.max(this.lastTime + 1, Math.floor(performance.now()))
    const fields = [Number(type === 'keyUp'), keysym, code, modifiers, this.lastTime % 2 ** 31, text, isText]
    return new Promise((resolve) => {
      const giveUp = (): void => {
        this.stalled = true
        resolve(false)
      }
      const timer = setTimeout(giveUp, this.stalled ? 0 : PATIENCE_MS)
      const answered = ([kept]: unknown[]): void => {
        this.stalled = false
        resolve(kept === true)
      }
      this.bus
        .call({ ...NOTIFY, body: [fields] })
        .then(answered, () => resolve(false))
        .finally(() => clearTimeout(timer))
    })
  }
}
