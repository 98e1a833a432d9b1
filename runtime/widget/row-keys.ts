import type { Widget } from './widget'

/** The key of each widget that `each` made for a record. */
export const rowKeys: WeakMap<Widget, unknown> = new WeakMap()
