import type { OptionType } from '../options/option-type'
import { t } from '../options/types'
import type { TransferHandler } from '../widget/drag-and-drop'

const onDrop = t.callback('(drop) => void')

const shape = t.fields({
  import: t.either(onDrop, t.fields({ image: onDrop, files: onDrop, uris: onDrop, data: onDrop, text: onDrop })),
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
