import { setImmediate } from 'node:timers'
import { programScope, Scope } from '../../../runtime/journal/scope'
import { config } from '../../../runtime/verbs/config'
import type { Widget } from '../../../runtime/widget/widget'
import { literal, property } from '../../../widgets/printing/literal'
import type { Session } from '../../prompt/session'
import { expressionFor } from '../selector-for'

/** A value that shows in the window and is no entry yet. */
interface Preview {
  /** Owns the write and all that follows from it, as an entry would. */
  readonly scope: Scope
  /** Code for the widget. It is found first, since the previewed option may be the one that names it. */
  readonly target: string
  /** There is none while the latest value is one that the option refuses. */
  entry?: string | undefined
}

export function configEntry(target: string, name: string, code: string): string {
  return `config!(${target}, { ${property(name, code)} })`
}

function takeBack({ scope }: Preview): void {
  scope.undo()
  scope.end()
}

const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error))

/** Turns what is done in the inspector into entries and commands, in the order that it was done. */
export class Edits {
  private preview: Preview | undefined
  private queue: Promise<unknown> = Promise.resolve()
  private waiting = 0

  /** `report` hears of each outcome. */
  constructor(
    private readonly session: Session,
    private readonly report: (message: string, ok: boolean) => void,
  ) {}

  /** Whether the window shows something that the entries do not say yet. */
  get unsettled(): boolean {
    return this.preview !== undefined || this.waiting > 0
  }

  /** Shows a value at once. It stays until `commit` or `cancel`, which must come before another option is shown. */
  show(w: Widget, name: string, value: unknown): void {
    this.preview ??= { scope: new Scope('prompt', 'the inspector'), target: expressionFor(w) }
    const { preview } = this
    try {
      preview.scope.run(() => config!(w, { [name]: value }))
      preview.entry = configEntry(preview.target, name, literal(value))
      this.report(preview.entry, true)
    } catch (error) {
      preview.entry = undefined
      this.report(messageOf(error), false)
    }
  }

  /** Returns whether there was a preview to take back. */
  cancel(): boolean {
    const { preview } = this
    this.preview = undefined
    if (preview) takeBack(preview)
    if (preview?.entry) this.report('', true)
    return preview !== undefined
  }

  /** Makes the preview an entry. */
  commit(): void {
    const { preview } = this
    if (!preview?.entry) return void this.cancel()
    this.preview = undefined
    void this.enqueue(() => {
      // An entry starts in an immediate too, so no frame is drawn between the two.
      setImmediate(takeBack, preview)
      return this.evaluate(preview.entry!)
    })
  }

  /** Echoes and runs an entry. Resolves to whether it succeeded. */
  enter(source: string): Promise<boolean> {
    this.commit()
    return this.enqueue(() => this.evaluate(source))
  }

  /** Echoes and runs a command. `before` is called once the earlier edits are entries. */
  command(text: string, before?: () => void): Promise<boolean> {
    this.commit()
    return this.enqueue(async () => {
      before?.()
      this.session.frontend.echo(text)
      const ok = await this.session.submit(text)
      this.report(ok ? text : `${text} did not succeed. The prompt says why.`, ok)
      return ok
    })
  }

  private async evaluate(source: string): Promise<boolean> {
    const { ok, error } = await this.session.evaluate(source, { echo: true, quiet: true })
    this.report(ok ? source : messageOf(error), ok)
    return ok
  }

  private enqueue(work: () => Promise<boolean>): Promise<boolean> {
    this.waiting++
    const done = programScope.run(() => this.queue.then(work).finally(() => this.waiting--))
    this.queue = done.catch(() => {})
    return done
  }
}
