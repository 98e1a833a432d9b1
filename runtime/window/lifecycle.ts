import { atomically } from '../journal/batch'
import { currentScope } from '../journal/scope'
import { tellObservers } from '../widget/observers'
import { evictDisposed } from '../widget/placement'
import { detach } from '../widget/tree'
import type { Widget } from '../widget/widget'
import { requestExit, surfaces } from './desktop'
import { commitEdits } from './input/pending-edits'
import { drawFrames } from './scheduler'
import type { WindowWidget } from './window-traits'

function markDisposed(w: Widget, disposed: boolean): void {
  w.disposedOf = disposed
  for (const child of w.children) markDisposed(child, disposed)
}

function announceDisposal(window: WindowWidget): void {
  // A dialog whose parent window is disposed of does not stay open.
  for (const { root } of [...window.current.surface!.blockers]) {
    if (root.get('onClose') === 'dispose') disposeWidget(root)
    else root.set('visible', false)
  }
  window.emit('windowClosed')
}

/** Takes a widget, with all in it, out of use. An entry that did so can be undone. */
export function disposeWidget(w: Widget): void {
  const scope = currentScope()
  if (w.isWindow && scope.status !== 'pending') commitEdits((editor) => w.contains(editor))
  const setDisposed = (disposed: boolean): void => {
    const { current } = w
    markDisposed(current, disposed)
    evictDisposed(current)
    if (!current.isWindow) return
    if (current.disposed) surfaces.delete(current.surface!)
    else surfaces.add(current.surface!)
    current.surface!.schedule()
    tellObservers('windowsChanged')
  }
  const finish = (): void => {
    setDisposed(true)
    if (w.isWindow) announceDisposal(w as WindowWidget)
  }
  const undo = (): void => setDisposed(false)
  atomically(() => w.isWindow || detach(w))
  if (scope !== w.owner && scope.status === 'pending') {
    scope.own({ publish: finish, undo() {}, end() {} })
    return
  }
  if (scope !== w.owner && scope.kind === 'prompt' && scope.starting) scope.own({ undo, redo: finish, end() {} })
  else if (w.isWindow) w.owner.forget(w.surface!.registration!)
  finish()
}

/** Does what a click on the window's close button does. */
export function requestClose(root: WindowWidget): void {
  root.surface?.inputMethod.finish()
  commitEdits((w) => root.contains(w))
  const action = root.get('onClose')
  if (root.emit('windowClosing') || action === 'nothing' || root.disposed) return
  if (action === 'dispose') {
    disposeWidget(root)
    return
  }
  root.set('visible', false)
  root.emit('windowClosed')
  if (action !== 'exit') return
  drawFrames()
  requestExit()
}
