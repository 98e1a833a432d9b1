import { setImmediate } from 'node:timers'
import type { Message } from 'dbus-native'
import { type Bus, DAEMON } from '../../host/dbus'
import { programScope } from '../../journal/scope'
import { setInputGate } from '../../window/input/gate'
import { type AccessibleNode, application } from '../nodes'
import { AccessibilityTree } from '../tree'
import { answer } from './calls'
import { KeyRelay } from './keys'
import { NODES_PATH, PREFIX, REGISTRY, type Reference, Refusal, ROOT_PATH, type Subject, wireSafe } from './protocol'
import { type Signal, signalsFor } from './signals'

const METHOD_CALL = 1
const NULL_PATH = '/org/a11y/atspi/null'
const SOCKET = `${PREFIX}Socket`

/** Serves the accessibility tree on AT-SPI's bus, until it is closed or the bus goes away. */
export class Bridge {
  readonly closed: Promise<void>
  private open = true
  private embedded = false
  private readonly desktop: Subject['desktop'] = { reference: ['', NULL_PATH], id: 0 }
  private readonly tree = new AccessibilityTree((event) => {
    for (const signal of signalsFor(event, this.refer)) this.send(signal)
  })

  constructor(private readonly bus: Bus) {
    const { connection } = bus.client
    // The library answers calls only for objects that were exported one by one, and refuses all others.
    const others = connection.listeners('message')
    connection.removeAllListeners('message').on('message', (message: Message) => {
      // Answering may run a renderer. Were that stopped in the middle of the library's reading, the stream would be lost.
      if (message.type === METHOD_CALL) programScope.run(() => setImmediate(() => this.serve(message)))
      else if (message.member === 'Available' && this.embedded && message.sender !== this.desktop.reference[0])
        this.embed()
      else for (const listener of others) listener(message)
    })
    this.closed = new Promise((resolve) => connection.once('end', resolve).once('close', resolve)).then(() =>
      this.close(),
    )
    const keys = new KeyRelay(bus, this.tree)
    setInputGate((surface, events) => keys.receive(surface, events))
    // A registry that starts again says so, and has forgotten its applications.
    const rule = `type='signal',interface='${SOCKET}',member='Available'`
    bus.call({ ...DAEMON, member: 'AddMatch', signature: 's', body: [rule] }).catch(() => {})
    this.embed()
  }

  get isOpen(): boolean {
    return this.open
  }

  close(): void {
    if (!this.open) return
    this.open = false
    setInputGate(undefined)
    this.tree.close()
    this.bus.close()
  }

  private readonly refer = (node: AccessibleNode | null | undefined): Reference => {
    const path = !node ? NULL_PATH : node === application ? ROOT_PATH : NODES_PATH + this.tree.idOf(node)
    return [this.bus.client.name!, path]
  }

  private embed(): void {
    const call = { destination: REGISTRY, path: ROOT_PATH, interface: SOCKET, member: 'Embed', signature: '(so)' }
    this.bus.call({ ...call, body: [this.refer(application)] }).then(
      ([desktop]) => {
        this.desktop.reference = desktop as Reference
        this.embedded = true
      },
      () => this.close(),
    )
  }

  private subjectAt(path: string = ''): Subject | undefined {
    const id = path.startsWith(NODES_PATH) ? Number(path.slice(NODES_PATH.length)) : Number.NaN
    const node = path === ROOT_PATH ? application : this.tree.nodeWithId(id)
    return node?.exists ? { node, refer: this.refer, desktop: this.desktop } : undefined
  }

  private serve(call: Message): void {
    if (!this.open) return
    const { client } = this.bus
    this.tree.flush()
    try {
      const [signature, body] = answer(call, this.subjectAt(call.path))
      client.sendReply(call, signature, wireSafe(body) as unknown[])
    } catch (error) {
      const name = `org.freedesktop.DBus.Error.${error instanceof Refusal ? error.code : 'Failed'}`
      // Another error may quote what a kind holds.
      client.sendError(call, name, error instanceof Refusal ? error.message : 'The widget could not be described.')
    }
  }

  private send({ node, group, member, detail = '', numbers = [0], data = ['i', 0] }: Signal): void {
    if (!this.open || (!node.exists && !this.tree.holds(node))) return
    const body = wireSafe([detail, numbers[0], numbers[1] ?? 0, data, []]) as unknown[]
    this.bus.client.sendSignal(this.refer(node)[1], `${PREFIX}Event.${group ?? 'Object'}`, member, 'siiva{sv}', body)
  }
}
