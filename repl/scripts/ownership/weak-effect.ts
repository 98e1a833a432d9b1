import type { Effect, Scope } from '../../../runtime/journal/scope'

const collected = new FinalizationRegistry<WeakEffect>((effect) => effect.forget())

/** An effect on an object, which does not keep that object alive. A server's run sees a million requests come and go. */
export class WeakEffect implements Effect {
  private readonly inner: WeakRef<Effect>
  /** Once it is undone, nothing else may hold it. */
  private held: Effect | undefined
  private readonly scope: WeakRef<Scope>

  constructor(scope: Scope, inner: Effect) {
    this.inner = new WeakRef(inner)
    this.scope = new WeakRef(scope)
    collected.register(inner, this, this)
    scope.own(this)
  }

  forget(): void {
    collected.unregister(this)
    this.scope.deref()?.forget(this)
  }

  undo(): void {
    this.held = this.inner.deref()
    this.held?.undo()
  }

  redo(): void {
    this.held?.redo?.()
    this.held = undefined
  }

  afterCleanUp(): void {
    this.inner.deref()?.afterCleanUp?.()
    if (this.scope.deref()?.status === 'ended') this.forget()
  }
}
