const resets: Array<() => void> = []

/**
 * Stopping an endless loop skips `finally` blocks. A module that sets a flag around user code
 * says here how to clear it.
 */
export function onInterrupt(reset: () => void): void {
  resets.push(reset)
}

export function recoverFromInterrupt(): void {
  for (const reset of resets) reset()
}
