import { currentScope, type Scope } from '../../runtime/journal/scope'

const PICK = /\bawait\s+pick!?\(\s*\)/g

const picks = new WeakMap<Scope, string[]>()

/** Notes code that gives what the running entry has picked. */
export function notePick(code: string): void {
  const scope = currentScope()
  picks.set(scope, [...(picks.get(scope) ?? []), code])
}

/** Rewrites an entry to run again without a click. Picks in a loop or an earlier function are left as they are. */
export function withPicks(source: string, scope: Scope): string {
  const codes = picks.get(scope)
  let next = 0
  return codes && codes.length === source.match(PICK)?.length ? source.replace(PICK, () => codes[next++]!) : source
}
