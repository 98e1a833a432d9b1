const MOST_NAMED = 4

/** What a reload did with what the user and the prompt had done. */
export interface Receipt {
  readonly kept: Set<string>
  /** The script gave another value, which wins. */
  readonly reset: Set<string>
  /** It has no successor, or the value no longer fits. */
  readonly dropped: Set<string>
}

export function emptyReceipt(): Receipt {
  return { kept: new Set(), reset: new Set(), dropped: new Set() }
}

/** `kept text#name, state 'count'; reset value of slider#size`. Empty if there was nothing to keep. */
export function describeReceipt(receipt: Receipt): string {
  const clauses = (['kept', 'reset', 'dropped'] as const).flatMap((outcome) => {
    const names = [...receipt[outcome]]
    const more = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : ''
    return names.length > 0 ? `${outcome} ${names.slice(0, MOST_NAMED).join(', ')}${more}` : []
  })
  return clauses.join('; ')
}
