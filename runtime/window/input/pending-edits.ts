import { guard } from '../../journal/guard'
import { userScope } from '../../journal/scope'
import { ancestry } from '../../widget/position'
import type { Widget } from '../../widget/widget'
import { surfaces } from '../desktop'

/**
 * Has the widgets around the focus accept what is being typed, so that the code that runs next sees it. It covers
 * every window, and the widgets that `wanted` picks.
 */
export function commitEdits(wanted: (w: Widget) => boolean = () => true): void {
  for (const { focus, inputMethod } of [...surfaces]) {
    const editors = ancestry(focus.owner).filter(wanted)
    if (editors.some((w) => w.kind.commitEdit)) inputMethod.finish()
    for (const w of editors) {
      guard({ scope: userScope, describe: () => `committing the edit in ${w}` }, () => {
        w.kind.commitEdit?.(w)
        if (w === focus.owner) w.notify('commit')
      })
    }
  }
}
