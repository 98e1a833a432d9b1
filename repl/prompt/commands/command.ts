import type { Completion } from '../complete/completion'
import type { Session } from '../session'

/** A dot-command. */
export interface Command {
  /** Without the dot. */
  readonly name: string
  /** How `.help` shows what may follow the name, such as `[file]`. Without it, nothing may. */
  readonly argument?: string
  readonly summary: string
  /** It fails by throwing, or by giving `false` when the reason has been printed already. */
  // biome-ignore lint/suspicious/noConfusingVoidType: most commands return nothing
  run(argument: string, session: Session): void | boolean | Promise<void | boolean>
  /** `typed` is the argument up to `cursor`. */
  complete?(typed: string, cursor: number): Completion
}

/** Reads a line that has the shape of a command, which `.5` and `.map(f)` have not. */
export function commandIn(line: string): { name: string; argument: string } | undefined {
  const [, name, argument = ''] = /^\s*\.([a-z][\w-]*)(?:\s+(.*?))?\s*$/i.exec(line) ?? []
  return name ? { name, argument } : undefined
}
