import { childAt, config, type Options, type Widget, type WidgetOf } from '../../runtime/kit'
import { currentCall, currentScope, disposeWidget, watch } from '../../runtime/kit/internal'
import { frame } from './frame'
import { show } from './show'

/**
 * Shows a widget in a window of its own, for as long as nobody puts it somewhere else. Windows open with the next
 * frame, so code that places the widget at once never opens this one.
 */
export function showInOwnWindow(content: Widget, options: Options<WidgetOf<typeof frame>>): void {
  // A listener may make any number of these, and nothing could show a closed one again.
  const window = frame({ onClose: currentCall().kind === 'callback' ? 'dispose' : 'hide', ...options, content })
  show(window)
  watch(window, (source, what) => {
    if (source !== window || what !== 'children' || window.disposed) return
    const isEmpty = !childAt(window, 'content')
    // If a later entry took the widget, an undo may bring it back.
    if (isEmpty && currentScope() === window.owner) disposeWidget(window)
    else config(window, { visible: !isEmpty })
  })
}
