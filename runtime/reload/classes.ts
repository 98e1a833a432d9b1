import { types } from 'node:util'
import { isAtom } from '../state/atom'
import { fieldsOf, isModel } from '../state/model'
import { untracked } from '../state/tracking'
import { isWidget } from '../widget/coerce'
import { isObject } from './alike'

/** What the compiler saw of one of a script's classes. */
export interface ClassInfo {
  /** It has `#private` members, which only its own instances have. */
  readonly private: boolean
  /** The fields that are initialised on each instance. */
  readonly fields: readonly string[]
}

interface ScriptClass extends ClassInfo {
  /** The same in each run: its file and its name. */
  readonly key: string
  readonly name: string
  readonly script: string
}

/** By prototype. */
const scriptClasses = new WeakMap<object, ScriptClass>()

function lineageOf(prototype: object | null): ScriptClass[] {
  const known = prototype && scriptClasses.get(prototype)
  return known ? [known, ...lineageOf(Object.getPrototypeOf(prototype))] : []
}

/** The objects in kept data. No getter is called, and instances of classes from outside the script are not entered. */
function objectsIn(root: unknown): Set<object> {
  const found = new Set<object>()
  const add = (value: unknown): void => {
    if (isObject(value) && !types.isProxy(value) && !isWidget(value)) found.add(value)
  }
  add(root)
  for (const value of found) {
    const prototype = Object.getPrototypeOf(value)
    if (value instanceof Map) value.forEach((item, key) => void [item, key].forEach(add))
    else if (Array.isArray(value) || value instanceof Set) value.forEach(add)
    else if (isModel(value)) for (const key of fieldsOf(value)) add(untracked(() => value[key]))
    else if (prototype === Object.prototype || prototype === null || scriptClasses.has(prototype))
      for (const key of Object.keys(value)) add(Object.getOwnPropertyDescriptor(value, key)!.value)
    else if (isAtom(value)) add(value.get())
  }
  return found
}

interface Instances {
  /** A description of what holds them, for messages. */
  readonly holder: string
  readonly objects: object[]
}

/** Upgrades kept instances to the classes of one run, as soon as both the instance and its class exist. */
export class ClassUpgrade {
  /** Whether any run of the script has had a class. Without one there is nothing to look for. */
  private wanted: boolean
  private readonly prototypes = new Map<string, object>()
  /** Instances by the key of their class, which this run has not defined yet. */
  private readonly waiting = new Map<string, Instances[]>()
  private readonly before = new Map<object, object>()
  private readonly obstacles = new Set<string>()

  constructor(
    private readonly script: string,
    previous: ClassUpgrade | undefined,
  ) {
    this.wanted = previous?.wanted ?? false
  }

  define(made: { name: unknown; prototype: object }, file: string, info: ClassInfo): void {
    const name = String(made.name)
    const key = `${file}\n${name}`
    this.wanted = true
    scriptClasses.set(made.prototype, { ...info, key, name, script: this.script })
    if (name === '') return
    this.prototypes.set(key, made.prototype)
    for (const instances of this.waiting.get(key) ?? []) this.upgrade(instances, made.prototype)
    this.waiting.delete(key)
  }

  /** Upgrades the instances in `value`. */
  take(holder: string, value: unknown): void {
    if (!this.wanted) return
    const byKey = new Map<string, object[]>()
    for (const object of objectsIn(value)) {
      const known = scriptClasses.get(Object.getPrototypeOf(object))
      if (known?.script === this.script && !byKey.get(known.key)?.push(object)) byKey.set(known.key, [object])
    }
    for (const [key, objects] of byKey) {
      const prototype = this.prototypes.get(key)
      if (prototype) this.upgrade({ holder, objects }, prototype)
      else this.waiting.set(key, [...(this.waiting.get(key) ?? []), { holder, objects }])
    }
  }

  /** For a run that has failed. */
  revert(): void {
    for (const [object, prototype] of this.before) Reflect.setPrototypeOf(object, prototype)
  }

  /** Makes the upgrade final. Gives a sentence for each kind of instance that is not up to date. */
  finish(): string[] {
    for (const { holder, objects } of [...this.waiting.values()].flat())
      this.note(holder, objects[0]!, 'keeps its old methods, since the script has no class of that name now')
    const notes = [...this.obstacles]
    for (const held of [this.waiting, this.before, this.obstacles]) held.clear()
    return notes
  }

  private upgrade({ holder, objects }: Instances, prototype: object): void {
    const lineage = lineageOf(prototype)
    const fields = lineage.flatMap((each) => each.fields)
    for (const object of objects) {
      const old = Object.getPrototypeOf(object)
      if (old === prototype) continue
      if (lineage.some((each) => each.private))
        this.note(holder, object, 'keeps its old methods, since its class has #private members')
      else if (!Reflect.setPrototypeOf(object, prototype))
        this.note(holder, object, 'keeps its old methods, since it is frozen')
      else {
        if (!this.before.has(object)) this.before.set(object, old)
        const missing = fields.find((field) => !(field in object))
        const method = fields.find(
          (field) => typeof Object.getOwnPropertyDescriptor(object, field)?.value === 'function',
        )
        if (missing) this.note(holder, object, `lacks the new field '${missing}'`)
        if (method) this.note(holder, object, `keeps the old function in its field '${method}'`)
      }
    }
  }

  private note(holder: string, object: object, what: string): void {
    const { name } = scriptClasses.get(Object.getPrototypeOf(object))!
    this.obstacles.add(`In ${holder}, an instance of ${name || 'a class'} ${what}. Make it again, or .reset.`)
  }
}
