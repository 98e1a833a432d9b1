import { basename, dirname } from 'node:path'
import { printable } from '../../../runtime/errors/printable'
import { TeeterError } from '../../../runtime/errors/teeter-error'
import { currentScope, type Effect, type Scope } from '../../../runtime/journal/scope'
import { parseTranspiled } from '../../compile/syntax'
import { transpile } from '../../compile/transpile'
import { shortPath } from '../../report/output'
import type { RunningModule } from '../../scripts/loaded'
import type { LocalModule, ModuleVariable } from '../../scripts/local-module'
import type { ModuleGraph } from '../../scripts/modules'
import { type EntryImport, importOf } from './compile-entry'
import { supersede } from './supersede'
import { type Offer, Variables } from './variables'

interface Slot extends ModuleVariable {
  /** Reading it may run a module. */
  readonly unloaded?: boolean
}

const REFUSALS = {
  import: (file: string) => `an import of ${file}. Change it in the file that exports it.`,
  constant: (file: string) => `a constant of ${file}. Change it there and save, or make it a let.`,
  definition: (file: string, name: string) =>
    `a constant of ${file}. To replace it, declare it again: const ${name} = …`,
}

function importsOf({ file, source }: LocalModule): EntryImport[] {
  try {
    const { body } = parseTranspiled(transpile(source, file, { keepImports: true }), source, file)
    return body.flatMap((node) => (node.type === 'ImportDeclaration' ? [importOf(node)] : []))
  } catch {
    // An imported type may share its name with a variable.
    return []
  }
}

/** All that a file imports. The compiler removes the imports that it does not use, so each is loaded when it is read. */
function lazyImports({ module, graph, scope }: RunningModule): Slot[] {
  return importsOf(module).flatMap(({ specifier, names }) =>
    names.map(({ name, as }): Slot => {
      let namespace: Offer | undefined
      const get = (): unknown => {
        namespace ??= scope.run(() => graph.importNow(specifier, dirname(module.file)))
        if (name === '*') return namespace
        if (name in namespace) return namespace[name]
        throw new TeeterError(`'${specifier}' has no export named '${name}'.`)
      }
      return { name: as, kind: 'import', steady: false, unloaded: true, get, set() {} }
    }),
  )
}

/**
 * What an entry sees in a file's top-level scope: first the file's names in its latest run, then what entries declared
 * here, the built-in names, and last the prompt's variables.
 */
export class ScriptVariables extends Variables {
  private slots = new Map<string, Slot>()
  /** What entries declared in place of a constant or an import, which the file's own code cannot be made to see. */
  private readonly standIns = new Map<string, () => unknown>()
  /** What entries did to this run's variables. */
  private changes: Array<{ readonly by: Scope; readonly change: Effect }> = []

  constructor(
    private running: RunningModule,
    prompt: Variables,
    private readonly builtIns: readonly Offer[],
    private readonly note: (text: string) => void,
  ) {
    super(prompt)
    if (!running.module.variables()) throw new TeeterError(`${this.description} has no variables to reach.`)
    this.moveTo(running)
  }

  get script(): string {
    return this.running.script
  }

  get file(): string {
    return this.running.module.file
  }

  get source(): string {
    return this.running.module.source
  }

  get graph(): ModuleGraph {
    return this.running.graph
  }

  /** For the prompt's marker. */
  get label(): string {
    return printable(basename(this.file))
  }

  get description(): string {
    const imported = this.running.module.isMain ? '' : `, as ${shortPath(this.script)} imports it`
    return printable(shortPath(this.file) + imported)
  }

  isOf({ script, module }: RunningModule): boolean {
    return script === this.script && module.file === this.file
  }

  /** Goes on to the next run, if there is one. What entries did to the last one's variables ends. Returns those entries. */
  moveTo(next: RunningModule | undefined): Set<Scope> {
    const changes = this.changes.splice(0)
    for (const { by, change } of changes.toReversed()) {
      if (by.alive) change.undo()
      by.forget(change)
    }
    const former = this.slots
    const slots = next ? [...lazyImports(next), ...(next.module.variables() ?? [])] : []
    this.slots = new Map(slots.map((slot) => [slot.name, slot]))
    if (next) {
      this.running = next
      const { file, commonJs } = next.module
      const ambient = { module: commonJs, exports: commonJs.exports, __filename: file, __dirname: dirname(file) }
      this.offer([...this.builtIns, ambient], [])
    }
    for (const name of [...former.keys(), ...this.slots.keys()]) this.expose(name)
    return new Set(changes.map(({ by }) => by))
  }

  /** A top level that was awaiting may have declared more since. */
  catchUp(): void {
    for (const name of this.slots.keys()) this.expose(name)
  }

  override isDeclared(name: string): boolean {
    return this.slots.has(name) || super.isDeclared(name)
  }

  override peek(name: string): unknown {
    const slot = this.slots.get(name)
    if (!slot) return super.peek(name)
    try {
      return slot.unloaded && !this.standIns.has(name) ? undefined : this.read(name)
    } catch {
      return undefined
    }
  }

  override canCopy(name: string): boolean {
    const slot = this.slots.get(name)
    return slot ? slot.steady && this.peek(name) !== undefined : super.canCopy(name)
  }

  override canCopyOnceDeclared(name: string): boolean {
    const slot = this.slots.get(name)
    return slot?.kind !== 'variable' || slot.steady
  }

  override defineImport(name: string, follow: () => unknown): void {
    const slot = this.slots.get(name)
    if (slot) this.standIn(slot, follow)
    else super.defineImport(name, follow)
  }

  protected override holds(name: string): boolean {
    return this.slots.has(name) || super.holds(name)
  }

  protected override read(name: string): unknown {
    const slot = this.slots.get(name)
    if (!slot) return super.read(name)
    try {
      return (this.standIns.get(name) ?? slot.get)()
    } catch (error) {
      throw slot.unloaded
        ? error
        : new ReferenceError(`${this.label} has not reached the declaration of '${name}' yet.`)
    }
  }

  protected override declare(name: string, value: unknown, constant: boolean): void {
    const slot = this.slots.get(name)
    if (slot?.kind === 'import' || slot?.kind === 'constant') {
      this.standIn(slot, () => value)
      return
    }
    const former = this.holds(name) && this.isDeclared(name) ? this.peek(name) : undefined
    if (slot) this.putUndoably(slot, value)
    else super.declare(name, value, constant)
    // After `let handler = other`, the function that it holds is not this variable's to replace.
    if (typeof former !== 'function' || typeof value !== 'function' || former.name !== name || former === value) return
    const replace = (): (() => void) => supersede(former, value, this.running.module, this.note)
    if (slot) this.change(name, replace)
    else currentScope().hold(replace)
  }

  protected override assign(name: string, value: unknown): void {
    const slot = this.slots.get(name)
    if (!slot) super.assign(name, value)
    else if (slot.kind !== 'variable') throw new TypeError(`'${name}' is ${REFUSALS[slot.kind](this.label, name)}`)
    else if (this.isFirstChange(name)) this.putUndoably(slot, value)
    else this.put(slot, value)
  }

  private put(slot: Slot, value: unknown): void {
    slot.set(value)
    this.expose(slot.name)
  }

  private putUndoably(slot: Slot, value: unknown): void {
    let wanted = value
    this.change(slot.name, () => {
      const former = this.read(slot.name)
      this.put(slot, wanted)
      return () => {
        wanted = slot.get()
        this.put(slot, former)
      }
    })
  }

  private standIn({ name, unloaded }: Slot, get: () => unknown): void {
    const former = this.standIns.get(name)
    const put = (next: (() => unknown) | undefined): void => {
      if (next) this.standIns.set(name, next)
      else this.standIns.delete(name)
      this.expose(name)
    }
    const before = this.peek(name)
    this.change(name, () => {
      put(get)
      return () => put(former)
    })
    if (unloaded || Object.is(before, get())) return
    this.note(`Entries see the new '${name}'. The code of ${this.label} keeps its own until you save.`)
  }

  /** `make` makes a change, and returns what takes it back. */
  private change(name: string, make: () => () => void): void {
    let takeBack = make()
    const change: Effect = {
      undo: () => takeBack(),
      redo() {
        takeBack = make()
      },
    }
    this.changes = [...this.changes.filter(({ by }) => by.status !== 'ended'), { by: currentScope(), change }]
    this.record(name, change)
  }
}
