import { childAt, publicChildren, setChildAt, unowned, type WidgetOf } from '../../runtime/kit'
import { watch } from '../../runtime/kit/internal'
import { column } from '../panels/column'
import { frame } from './frame'

function makeStage(): WidgetOf<typeof frame> {
  const window = frame({ title: 'Teeter' })
  setChildAt(window, 'content', column(window))
  Object.assign(window.surface!, { permanent: true, grownTo: [480, 360] })
  const isBare = (): boolean => {
    const content = childAt(window, 'content')
    return !content || (content.kind.name === 'verticalPanel' && publicChildren(content).length === 0)
  }
  // It opens when something is first put on it. Once closed by the user, it stays so until it is emptied or shown.
  let wasBare = true
  watch(window, (_, what) => {
    if (what !== 'children') return
    if (wasBare && !isBare()) window.set('visible', true)
    wasBare = isBare()
  })
  return window
}

/** The live window. `add!(stage, w)` appends to it. */
export const stage: WidgetOf<typeof frame> = unowned(makeStage)
