import type { OptionType } from '../../runtime/options/option-type'
import { t } from '../../runtime/options/types'
import type { Widget } from '../../runtime/widget/widget'
import type { DropAction, DropLocation, Transfer } from './protocol'

/** What an `import` function is told. `data` is in the form that the function is named for. */
export interface Drop<Data = unknown> extends Transfer, DropLocation {
  readonly data: Data
  readonly target: Widget
  /** Within the target. */
  readonly x: number
  readonly y: number
}

export interface DragResult {
  readonly data: unknown
  readonly source: Widget
  /** `null`, with the action `'none'`, if it was cancelled or refused. */
  readonly target: Widget | null
  readonly action: DropAction | 'none'
}

/** Each returns `false` to refuse. The first that suits what is dropped is called, in this order. */
export interface Importers {
  files?(drop: Drop<readonly string[]>): unknown
  data?(drop: Drop): unknown
  text?(drop: Drop<string>): unknown
}

export interface Exporter {
  /** By default `'copy'` where `start` is given, and otherwise whatever suits the kind. */
  readonly actions?: DropAction | 'copyOrMove'
  /** What is dragged. `null` means that nothing is. */
  start?(source: Widget): unknown
  finish?(result: DragResult): unknown
}

export interface TransferHandler {
  /** A function alone takes anything. */
  readonly import?: Importers | ((drop: Drop) => unknown)
  /** Asked as the pointer moves, so that only places that will do are marked. */
  canImport?(drop: Drop): unknown
  readonly export?: Exporter
}

const onDrop = t.callback('(drop) => void')

const shape = t.fields({
  import: t.either(onDrop, t.fields({ files: onDrop, data: onDrop, text: onDrop })),
  canImport: t.callback('(drop) => boolean'),
  export: t.fields({
    actions: t.choice('copy', 'move', 'copyOrMove'),
    start: t.callback('(widget) => data'),
    finish: t.callback('(result) => void'),
  }),
})

export const transferHandlerType: OptionType<TransferHandler> = {
  name: shape.name,
  parse(input) {
    shape.parse(input)
    return input as TransferHandler
  },
}
