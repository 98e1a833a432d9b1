import type { Binding, SdlEvent } from '../binding'
import { type Calls, type Koffi, takeString } from './calls'

const [TEXT_EDITING, LONG_TEXT_EDITING, MOUSE_WHEEL, USER_EVENT] = [0x302, 0x305, 0x403, 0x8000]
const [ADD, PEEK] = [0, 1]
const EVERY_TYPE = [0, 0xffff] as const
const EVENT_BYTES = 56

/**
 * Adds to the addon's events what it leaves out. It calls back once for each event that it takes from SDL's queue, even
 * one that it cannot describe, so a look at the head of the queue beforehand gives that event whole. An event watch
 * would do the same, but SDL may call one from another thread, where a call into JavaScript can deadlock.
 */
export class EventReader {
  /** The SDL_Event at the head of the queue, or zeros. */
  private readonly next = Buffer.alloc(EVENT_BYTES)
  private readonly layouts

  constructor(
    private readonly koffi: Koffi,
    private readonly calls: Calls,
  ) {
    const head = { type: 'uint32_t', timestamp: 'uint32_t', windowId: 'uint32_t' }
    const range = { start: 'int32_t', length: 'int32_t' }
    const steps = { which: 'uint32_t', x: 'int32_t', y: 'int32_t', direction: 'uint32_t' }
    this.layouts = {
      editing: koffi.struct({ ...head, text: koffi.array('char', 32, 'String'), ...range }),
      longEditing: koffi.struct({ ...head, text: 'void *', ...range }),
      wheel: koffi.struct({ ...head, ...steps, preciseX: 'float', preciseY: 'float' }),
    }
  }

  poll(binding: Binding, receive: (event: SdlEvent) => void): void {
    // The addon fills the queue and takes its first event in one call, so that one must be of no interest.
    if (!this.peek()) {
      this.next.writeUInt32LE(USER_EVENT)
      this.calls.peepEvents(this.next, 1, ADD, ...EVERY_TYPE)
    }
    binding.events_poll((event) => {
      const whole = this.complete(event)
      if (whole) receive(whole)
      this.peek()
    })
  }

  private peek(): boolean {
    return this.calls.peepEvents(this.next.fill(0), 1, PEEK, ...EVERY_TYPE) > 0
  }

  private complete(event: SdlEvent): SdlEvent | undefined {
    const { koffi, next, layouts } = this
    const type = next.readUInt32LE()
    if (event.type === 'mouseWheel' && type === MOUSE_WHEEL) {
      const { preciseX, preciseY } = koffi.decode(next, layouts.wheel)
      return { ...event, dx: preciseX || event.dx, dy: preciseY || event.dy }
    }
    // Moves and resizes are also reported ahead of the queue, so only an event with no type is surely the head.
    if (event.type !== undefined) return event
    if (type === TEXT_EDITING) return { ...koffi.decode(next, layouts.editing), type: 'textEditing' }
    if (type !== LONG_TEXT_EDITING) return undefined
    const editing = koffi.decode(next, layouts.longEditing)
    return { ...editing, type: 'textEditing', text: takeString(koffi, this.calls, editing.text) }
  }
}
