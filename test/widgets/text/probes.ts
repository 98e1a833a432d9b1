import { config } from 'teeter'
import { drawFrames } from '../../../runtime/window/scheduler'
import { open } from '../../support/harness'

export function shown(w, options = {}) {
  open(w, options)
  return w
}

export const caret = (w) => config(w, 'caretPosition')

/** Where in the widget the caret would be drawn for a position. */
export function pointAt(w, position): [number, number] {
  drawFrames()
  const { textLayout, scene } = w.current.state
  const { x, y, height } = textLayout.caretAt({ position, upstream: false })
  return [scene.origin[0] + x, scene.origin[1] + y + height / 2]
}

/** The text of each row on screen. */
export function rowsShown(w): string[] {
  drawFrames()
  const { textLayout, scene } = w.current.state
  return scene.rows.map(({ layout, row, lineStart }) =>
    textLayout.doc.slice(lineStart + layout.starts[row], lineStart + layout.endOf(row)),
  )
}
