import type { HostEvent } from '../../host/host'
import type { KeyDetail } from '../../widget/events/events'
import type { Widget } from '../../widget/widget'
import type { Surface } from '../surface'

/** Sees each event of each window first, in logical coordinates. Returns `true` to keep it from the widgets. */
export type InputFilter = (event: HostEvent, surface: Surface) => boolean

/** Sees a key with the widgets that it passes through, innermost first. Returns whether it used the key. */
export type KeyHook = (key: KeyDetail, chain: readonly Widget[], surface: Surface) => boolean

/** What sees input besides the widgets, each list in order. */
export interface InputHooks {
  readonly filters: readonly InputFilter[]
  /** After listeners, and before the kinds' own keys. */
  readonly beforeKinds: readonly KeyHook[]
  /** For keys that no kind used. */
  readonly afterKinds: readonly KeyHook[]
}

export const inputHooks: InputHooks = { filters: [], beforeKinds: [], afterKinds: [] }

export function setInputHooks(hooks: InputHooks): void {
  Object.assign(inputHooks, hooks)
}
