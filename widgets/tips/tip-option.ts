import type { MouseDetail, WidgetEvent } from '../../runtime/events/events'
import { type Option, option } from '../../runtime/options/option'
import { t } from '../../runtime/options/types'
import { addCommonOption } from '../../runtime/widget/base-kinds'

/** A function gives the tip for the point under the pointer, or nothing. */
export type Tip = string | ((event: WidgetEvent & MouseDetail) => string | null | undefined)

declare module '../../runtime/widget/base-traits' {
  interface WidgetOptions {
    readonly tip: Option<Tip | null>
  }
}

addCommonOption(
  'tip',
  option(t.nullable(t.either(t.string, t.callback<Exclude<Tip, string>>('(event) => string'))), {
    default: null,
    doc: 'A hint that shows when the pointer rests on it.',
    examples: ['Saves the file', (e) => `${e.x}, ${e.y}`],
  }),
)
