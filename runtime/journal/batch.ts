import { Dynamic } from '../errors/interrupts'

interface Batch {
  readonly reverts: Array<() => void>
  readonly announcements: Array<() => void>
}

const open = new Dynamic<Batch | null>(null)

/**
 * Makes the changes of `change` one step. If it throws, they are reverted. Otherwise they are announced
 * together at the end of the outermost step, so that no listener sees half of one.
 */
export function atomically<T>(change: () => T): T {
  const outer = open.value
  const batch = outer ?? { reverts: [], announcements: [] }
  const { length: revertsBefore } = batch.reverts
  const { length: announcementsBefore } = batch.announcements
  let result: T
  open.value = batch
  try {
    result = change()
  } catch (error) {
    for (const revert of batch.reverts.splice(revertsBefore).reverse()) revert()
    batch.announcements.length = announcementsBefore
    throw error
  } finally {
    open.value = outer
  }
  if (!outer) for (const announce of batch.announcements) announce()
  return result
}

/** Says how to revert a change if the step that it is part of fails. */
export function ifStepFails(revert: () => void): void {
  open.value?.reverts.push(revert)
}

/** Runs `announce` when the current step has succeeded, or now if there is none. */
export function afterStep(announce: () => void): void {
  if (open.value) open.value.announcements.push(announce)
  else announce()
}

/** Identifies the step in progress. */
export function currentStep(): WeakKey | null {
  return open.value
}
