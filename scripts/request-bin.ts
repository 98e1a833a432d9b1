import { once } from 'node:events'
import { createServer, type IncomingMessage, type Server } from 'node:http'
import type { AddressInfo } from 'node:net'
import {
  borderPanel,
  button,
  computed,
  frame,
  horizontalPanel,
  resource,
  selection,
  show,
  state,
  table,
  text,
  topBottomSplit,
} from 'teeter'

interface Request {
  readonly time: string
  readonly method: string
  readonly path: string
  readonly headers: string
  readonly body: string
}

/** With 0, the system picks a free one. */
const PORT = Number(process.argv[2] ?? 0)
const MOST_BODY = 100_000

const requests = state<Request[]>('requests', [])

async function listen(): Promise<Server> {
  const made = createServer().listen(PORT, '127.0.0.1')
  await once(made, 'listening')
  return made
}

async function read(request: IncomingMessage): Promise<Request> {
  let body = ''
  for await (const chunk of request.setEncoding('utf8')) body = (body + chunk).slice(0, MOST_BODY)
  const headers = Object.entries(request.headers).map(([name, value]) => `${name}: ${value}`)
  const time = new Date().toLocaleTimeString()
  return { time, method: request.method!, path: request.url!, headers: headers.join('\n'), body }
}

// The server lasts through saves. Its handler is this run's: change the answer, save, and ask again.
const server = await resource('server', listen, { deps: [PORT] })
server.on('request', async (request, response) => {
  const received = await read(request)
  const { length } = requests.swap((all) => [...all, received])
  response.end(`Noted as number ${length}.\n`)
})

const list = table({
  id: 'requests',
  accessibleName: 'Requests',
  model: requests,
  columns: [
    { key: 'time', text: 'Time', width: 110 },
    { key: 'method', text: 'Method', width: 90 },
    { key: 'path', text: 'Path' },
  ],
})
const details = computed(() => {
  const chosen = requests.get()[selection(list) ?? -1]
  return chosen ? `${chosen.headers}\n\n${chosen.body}` : ''
})

const address = text({
  id: 'address',
  accessibleName: 'Address',
  text: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
  editable: false,
})
const clear = button('Clear', {
  id: 'clear',
  enabled: computed(() => requests.get().length > 0),
  action: () => requests.set([]),
})
const viewer = text({
  id: 'details',
  accessibleName: 'Details',
  text: details,
  placeholder: 'Select a request',
  multiLine: true,
  editable: false,
  font: 'monospace',
})

const north = horizontalPanel({ gap: 8, items: [address, clear] })
const center = topBottomSplit(list, viewer, { dividerLocation: 0.55 })
show!(frame({ title: 'Request bin', size: [560, 440], content: borderPanel({ border: 12, vgap: 8, north, center }) }))
