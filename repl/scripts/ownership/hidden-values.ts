import type { Runtime, Session } from 'node:inspector'

// What a closure or a private field holds can be seen only through the inspector.

const KEY = 'teeter.hiddenValues'

interface Properties {
  readonly result: readonly Runtime.PropertyDescriptor[]
  readonly internalProperties?: readonly Runtime.InternalPropertyDescriptor[]
  readonly privateProperties?: readonly Runtime.InternalPropertyDescriptor[]
}

class Probe {
  private readonly session: Session = new (require('node:inspector').Session)()
  private readonly box: { subject?: object; found?: object[] } = {}
  private readonly boxId: string

  constructor() {
    this.session.connect()
    Reflect.set(globalThis, Symbol.for(KEY), this.box)
    this.boxId = this.post<Runtime.EvaluateReturnType>('evaluate', {
      expression: `globalThis[Symbol.for('${KEY}')]`,
    }).result.objectId!
    Reflect.deleteProperty(globalThis, Symbol.for(KEY))
  }

  close(): void {
    this.session.disconnect()
  }

  propertiesOf(objectId: string | undefined): Properties {
    return objectId ? this.post('getProperties', { objectId, ownProperties: true }) : { result: [] }
  }

  idOf(subject: object): string | undefined {
    this.box.subject = subject
    return this.callOnBox('function () { return this.subject }', []).objectId
  }

  objectsIn(properties: ReadonlyArray<{ value?: Runtime.RemoteObject | undefined }> = []): object[] {
    const objects = properties.flatMap(({ value }) => (value?.objectId ? [{ objectId: value.objectId }] : []))
    this.callOnBox('function (...found) { this.found = found }', objects)
    return this.box.found!
  }

  private callOnBox(functionDeclaration: string, args: Runtime.CallArgument[]): Runtime.RemoteObject {
    const request = { objectId: this.boxId, functionDeclaration, arguments: args }
    return this.post<Runtime.CallFunctionOnReturnType>('callFunctionOn', request).result
  }

  /** A session on its own thread answers before `post` returns. */
  private post<T>(method: string, parameters: object): T {
    let answer: unknown
    this.session.post(`Runtime.${method}`, parameters, (_error, result) => {
      answer = result
    })
    return answer as T
  }
}

function probing<T>(look: (probe: Probe) => T): T {
  const probe = new Probe()
  try {
    return look(probe)
  } finally {
    probe.close()
  }
}

export interface Closure {
  /** The objects and functions in the top-level variables of its module. */
  readonly moduleValues: readonly object[]
  /** It also captures values of a single call: variables of an enclosing function, or bound arguments. */
  readonly perCall: boolean
}

export function closureOf(callback: object): Closure {
  return probing((probe) => {
    const { internalProperties } = probe.propertiesOf(probe.idOf(callback))
    const list = internalProperties?.find(({ name }) => name === '[[Scopes]]')
    const scopes = probe
      .propertiesOf(list?.value?.objectId)
      .result.flatMap(({ value }) => (value?.objectId && !/^(Global|Script)$/.test(value.description!) ? [value] : []))
    // A CommonJS module is a function with no name. So is a bundler's wrapper around it, which has fewer variables.
    const first = scopes.findLastIndex(({ description }) => !/^(Module|Closure)$/.test(description!)) + 1
    const variables = scopes.map(({ objectId }, i) => (i < first ? [] : probe.propertiesOf(objectId).result))
    const most = Math.max(1, ...variables.map(({ length }) => length))
    const module = variables.findLastIndex(({ length }) => length === most)
    return { moduleValues: probe.objectsIn(variables[module]), perCall: module !== 0 }
  })
}

/** The objects in the `#private` fields of these. */
export function privateValuesOf(objects: readonly object[]): object[] {
  if (objects.length === 0) return []
  return probing((probe) =>
    objects.flatMap((one) => probe.objectsIn(probe.propertiesOf(probe.idOf(one)).privateProperties)),
  )
}
