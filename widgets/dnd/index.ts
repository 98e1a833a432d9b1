import { addInputFilter } from '../../runtime/input/dispatch'
import { dragAndDrop } from './gesture'

addInputFilter(dragAndDrop)

export type { DragResult, Drop, TransferHandler } from './transfer-handler'
