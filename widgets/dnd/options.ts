import { type Option, option } from '../../runtime/options/option'
import { t } from '../../runtime/options/types'
import { addCommonOption } from '../../runtime/widget/base-kinds'
import { type TransferHandler, transferHandlerType } from './transfer-handler'

declare module '../../runtime/widget/base-traits' {
  interface WidgetOptions {
    readonly dragEnabled: Option<boolean>
    readonly transferHandler: Option<TransferHandler | null>
  }
}

addCommonOption(
  'dragEnabled',
  option(t.boolean, {
    default: false,
    doc: 'Whether its selection, or else its text, can be dragged. A list or a table then also takes rows that are dropped.',
    examples: [true],
  }),
)

addCommonOption(
  'transferHandler',
  option(t.nullable(transferHandlerType), {
    default: null,
    doc: 'What a drag from it carries, and what it does with a drop.',
    examples: [{ import: { text: (drop) => console.log(drop.data) } }],
  }),
)
