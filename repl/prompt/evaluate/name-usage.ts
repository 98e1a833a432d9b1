import type { AnyNode, Program } from 'acorn'
import { ancestor } from 'acorn-walk'
import { declaredNames } from '../../compile/syntax'

/**
 * Finds the names that an entry can read from local copies. Reading one of the prompt's variables takes about a hundred
 * times as long, which matters in a loop or a recursive function. Shadowing is not analysed: an extra copy is harmless,
 * and a missing one only costs time.
 */
export class NameUsage {
  /** Where each name is first read outside any function. */
  private readonly firstRead = new Map<string, number>()
  private readonly assigned = new Set<string>(['eval', 'arguments'])
  private repeats = false

  constructor(program: Program) {
    const assign = (target: AnyNode): void => {
      for (const name of declaredNames(target)) this.assigned.add(name)
    }
    const repeat = (): void => {
      this.repeats = true
    }
    const iterate = ({ left }: { left: AnyNode }): void => {
      repeat()
      assign(left)
    }
    ancestor(program, {
      Identifier: ({ name, start }, _state, ancestors) => {
        const at = ancestors.some(({ type }) => type.includes('Function')) ? Infinity : start
        this.firstRead.set(name, Math.min(at, this.firstRead.get(name) ?? Infinity))
      },
      AssignmentExpression: ({ left }) => assign(left),
      UpdateExpression: ({ argument }) => assign(argument),
      ForInStatement: iterate,
      ForOfStatement: iterate,
      ForStatement: repeat,
      WhileStatement: repeat,
      DoWhileStatement: repeat,
      Function: repeat,
    })
  }

  /** Those that it reads and never assigns to, if any of its code can run more than once. */
  onlyRead(): Set<string> {
    return new Set(this.repeats ? [...this.firstRead.keys()].filter((name) => !this.assigned.has(name)) : [])
  }

  isReadBefore(name: string, offset: number): boolean {
    return (this.firstRead.get(name) ?? Infinity) < offset
  }
}
