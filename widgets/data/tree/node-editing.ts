import { asUser, FAILED, rect } from '../../../runtime/kit'
import { itemText } from '../rows/item-text'
import { addTextEditor, focusEditor, placeEditor, removeEditor } from '../rows/row-editor'
import { showRow } from '../rows/rows'
import { resolve } from './loading'
import { updateNodes } from './node-changes'
import { TreeModel } from './tree-model'
import type { TreeNode } from './tree-node'
import type { Tree } from './tree-options'
import { partsOfRow, renderNode } from './tree-rows'
import { detailOf, visibleNodes } from './tree-state'

/** Nested data holds the text itself. Of a lazy tree's node, only what it shows is known. */
function textOf(w: Tree, node: TreeNode): string {
  return w.get('model').lazy ? renderNode(w, node).text : itemText(node.value)
}

export function cancelRename(w: Tree): boolean {
  const { edit } = w.state
  w.state.edit = null
  if (edit) removeEditor(w, edit.editor)
  return edit !== null
}

export function commitRename(w: Tree): boolean {
  const { edit } = w.state
  if (!edit) return false
  const [node, text, model] = [resolve(w, edit.node), edit.editor.get('text').string, w.get('model')]
  cancelRename(w)
  if (!node || text === textOf(w, node)) return true
  const { lazy } = model
  const refresh = (): void => {
    if (!w.disposed && w.get('model') === model) w.set('model', new TreeModel(model.given, lazy))
  }
  if (!lazy) {
    if (w.attempt('model', () => asUser(() => updateNodes(w, [[node, text]]))) === FAILED) return true
  } else if (lazy.rename) {
    const result = w.attempt('model', () => lazy.rename!(node.value, text))
    if (result === FAILED) return true
    // A rejection has been reported already.
    if (result instanceof Promise) result.then(refresh, refresh)
    else refresh()
  }
  w.emit('nodeEdited', { ...detailOf(node), text })
  return true
}

/** Returns whether the row can be edited. */
export function beginRename(w: Tree, row: number, typed?: string): boolean {
  if (!w.get('editable') || row < 0) return false
  const node = visibleNodes(w).nodeAt(row)
  showRow(w, row)
  const left = (): void => void commitRename(w)
  const editor = addTextEditor(w, typed ?? textOf(w, node), left)
  w.state.edit = { node, editor }
  focusEditor(w, editor, left)
  if (typed === undefined) editor.methods.selectAll()
  return true
}

export function placeNodeEditor(w: Tree): void {
  const { edit } = w.state
  if (!edit) return
  const row = visibleNodes(w).rowOf(resolve(w, edit.node))
  placeEditor(w, edit.editor, row < 0 ? rect(0, 0, 0, 0) : partsOfRow(w, row)[1])
}

/** What was being typed when the script was saved goes on being typed. */
export function resumeRename(w: Tree, old: Tree): void {
  const { edit } = old.state
  old.state.edit = null
  if (edit) beginRename(w, visibleNodes(w).rowOf(resolve(w, edit.node)), edit.editor.get('text').string)
}
