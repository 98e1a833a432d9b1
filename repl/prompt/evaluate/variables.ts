import { currentScope, type Effect, type Scope } from '../../../runtime/journal/scope'

interface Variable {
  value: unknown
  readonly constant: boolean
  /** An import follows the module's own variable. */
  readonly follow?: (() => unknown) | undefined
}

/** Names that are in scope unless a variable hides them. */
export type Offer = Readonly<Record<string, unknown>>

/**
 * The names that entries see. They are kept off `globalThis`, so that `const text` or `const process` at the prompt
 * breaks neither the scripts nor Teeter.
 */
export class Variables {
  /** The object of the `with` statement that entries run in. */
  readonly object: Record<string, unknown> = Object.create(null)
  private readonly own = new Map<string, Variable>()
  /** Declarations of running entries that have not been reached yet. */
  private readonly expected = new Map<string, { scope: Scope; constant: boolean }>()
  private readonly changedBy = new WeakMap<Scope, Set<string>>()
  private readonly copies = new Map<string, Array<(value: unknown) => void>>()
  private offers = new Map<string, Offer>()
  private steady: readonly Offer[] = []

  /** Where these lack a name, an entry sees that of `outer`. */
  constructor(readonly outer?: Variables) {}

  names(): string[] {
    return [...Object.keys(this.object), ...(this.outer?.names() ?? [])]
  }

  has(name: string): boolean {
    return this.holds(name) || Boolean(this.outer?.has(name))
  }

  isDeclared(name: string): boolean {
    return this.holds(name) ? this.own.has(name) : Boolean(this.outer?.isDeclared(name))
  }

  /** Runs none of the user's code. */
  peek(name: string): unknown {
    if (!this.holds(name)) return this.outer?.peek(name)
    return this.own.has(name) ? this.own.get(name)!.value : this.offers.get(name)?.[name]
  }

  /**
   * Replaces the names that variables can shadow. A later offer hides an earlier one. `live` ones change without
   * notice.
   */
  offer(steady: readonly Offer[], live: readonly Offer[]): void {
    const former = this.offers
    this.steady = steady
    this.offers = new Map(
      [...steady, ...live].flatMap((offer) => Object.keys(offer).map((name) => [name, offer] as const)),
    )
    for (const name of [...former.keys(), ...this.offers.keys()]) this.expose(name)
  }

  /** Whether `name` has a value and every change to it is noticed here. */
  canCopy(name: string): boolean {
    if (this.own.has(name)) return !this.own.get(name)!.follow
    if (this.offers.has(name)) return this.steady.includes(this.offers.get(name)!)
    if (this.outer?.has(name)) return false
    // The language's own globals are not enumerable, and the ones that programs make are.
    const global = Object.getOwnPropertyDescriptor(globalThis, name)
    return global !== undefined && 'value' in global && !global.enumerable
  }

  /** The same, for a name that the running entry declares. */
  canCopyOnceDeclared(_name: string): boolean {
    return true
  }

  /** Calls `renew` with the value of `name`, now and whenever it changes. */
  copy(name: string, renew: (value: unknown) => void): void {
    this.copies.set(name, [...(this.copies.get(name) ?? []), renew])
    this.renewCopies(name)
  }

  /** The running entry's next write to `name` declares it. Until then the name means what it did. */
  expect(name: string, constant: boolean): void {
    this.expected.set(name, { scope: currentScope(), constant })
    this.expose(name)
  }

  /** Forgets the declarations that an entry did not reach. */
  finish(scope: Scope): void {
    for (const [name, expectation] of this.expected) {
      if (expectation.scope !== scope) continue
      this.expected.delete(name)
      this.expose(name)
    }
  }

  defineImport(name: string, follow: () => unknown): void {
    this.replace(name, { value: follow(), constant: true, follow })
  }

  /** Replaces the value of every variable, constant or not, with its successor. */
  rebind(successorOf: (value: unknown) => unknown): void {
    for (const [name, variable] of this.own) this.set(name, variable, successorOf(variable.value))
  }

  /** Whether `name` is one of these, and not of `outer`. */
  protected holds(name: string): boolean {
    return this.own.has(name) || this.offers.has(name)
  }

  /** Whether `.undo` has to take a write to `name` back: an entry's first is recorded, and none of a callback's. */
  protected isFirstChange(name: string): boolean {
    const scope = currentScope()
    if (scope.kind !== 'prompt' || !scope.starting) return false
    // An interrupted entry resumes when its `await` settles. This ends it.
    if (!scope.alive) throw new Error('The entry was interrupted.')
    return !this.changedBy.get(scope)?.has(name)
  }

  /** Gives the running entry a change to `name` that has just been made. */
  protected record(name: string, change: Effect): void {
    const scope = currentScope()
    this.changedBy.set(scope, (this.changedBy.get(scope) ?? new Set<string>()).add(name))
    scope.own(change)
  }

  protected read(name: string): unknown {
    const variable = this.own.get(name)
    if (variable) return variable.follow ? variable.follow() : variable.value
    const offer = this.offers.get(name) ?? (name in globalThis ? (globalThis as Offer) : undefined)
    if (!offer) throw new ReferenceError(`Cannot access '${name}' before initialization`)
    return offer[name]
  }

  protected declare(name: string, value: unknown, constant: boolean): void {
    this.replace(name, { value, constant })
  }

  protected assign(name: string, value: unknown): void {
    const variable = this.own.get(name)
    if (!variable || variable.constant) {
      const what = variable ? 'a constant' : 'not a variable of the prompt'
      throw new TypeError(`'${name}' is ${what}. To replace it, declare it again: let ${name} = …`)
    }
    if (this.isFirstChange(name)) this.replace(name, { value, constant: false })
    else this.set(name, variable, value)
  }

  private write(name: string, value: unknown): void {
    const expectation = this.expected.get(name)
    if (expectation?.scope === currentScope()) {
      this.expected.delete(name)
      this.declare(name, value, expectation.constant)
    } else this.assign(name, value)
  }

  private set(name: string, variable: Variable, value: unknown): void {
    variable.value = value
    this.renewCopies(name)
  }

  private renewCopies(name: string): void {
    const copies = this.copies.get(name)
    if (!copies) return
    const value = this.has(name) ? this.peek(name) : Reflect.get(globalThis, name)
    for (const renew of copies) renew(value)
  }

  /** A change that `.undo` takes back with the rest of its entry. */
  private replace(name: string, variable: Variable): void {
    const former = this.own.get(name)
    const put = (next: Variable | undefined): void => {
      if (next) this.own.set(name, next)
      else this.own.delete(name)
      this.expose(name)
    }
    put(variable)
    this.record(name, { undo: () => put(former), redo: () => put(variable) })
  }

  protected expose(name: string): void {
    this.renewCopies(name)
    if (!this.holds(name) && !this.expected.has(name)) delete this.object[name]
    else if (!(name in this.object)) {
      const access = { get: () => this.read(name), set: (value: unknown) => this.write(name, value) }
      Object.defineProperty(this.object, name, { ...access, enumerable: true, configurable: true })
    }
  }
}
