import type { Scope } from './scope'
import { warn } from './warnings'

const MAX_NAMED = 4

/** What a reload did with what the user and the prompt had done. */
export interface Receipt {
  readonly kept: Set<string>
  /** The script gave another value, which wins. */
  readonly reset: Set<string>
  /** It has no successor, or the value no longer fits. */
  readonly dropped: Set<string>
  /** Resources, watchers and work under way that ended with the save. */
  readonly stopped: Set<string>
  /** Sentences on what needs the user's attention, each with its remedy. */
  readonly notes: Set<string>
}

export function emptyReceipt(): Receipt {
  return { kept: new Set(), reset: new Set(), dropped: new Set(), stopped: new Set(), notes: new Set() }
}

/** By the scope of each run that a save is replacing. */
export const receiptsByRun: WeakMap<Scope, Receipt> = new WeakMap()

/** Reports something that an ending scope leaves behind: on the save's receipt, or else as a warning. */
export function noteLeftBehind(scope: Scope, sentence: string): void {
  const receipt = receiptsByRun.get(scope)
  if (receipt) receipt.notes.add(sentence)
  else warn(sentence, scope)
}

export function noteStopped(scope: Scope, what: string): void {
  receiptsByRun.get(scope)?.stopped.add(what)
}

/** `kept text#name, state 'count'; reset value of slider#size`, then a line for each note. Empty if there is nothing. */
export function describeReceipt(receipt: Receipt): string {
  const clauses = (['kept', 'reset', 'dropped', 'stopped'] as const).flatMap((outcome) => {
    const names = [...receipt[outcome]]
    const more = names.length > MAX_NAMED ? ` and ${names.length - MAX_NAMED} more` : ''
    return names.length > 0 ? `${outcome} ${names.slice(0, MAX_NAMED).join(', ')}${more}` : []
  })
  return [clauses.join('; '), ...receipt.notes].join('\n  ')
}
