import { addInputFilter } from '../../runtime/input/dispatch'
import { dragAndDrop } from './gesture'

// Ahead of tips, which must not show during a drag.
addInputFilter(dragAndDrop, -200)

export type { DragResult, Drop, TransferHandler } from './transfer-handler'
