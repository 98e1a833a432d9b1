import assert from 'node:assert/strict'
import { afterEach, beforeEach } from 'node:test'
import { allFrames, config, dispose, frame, show, stage, theme } from 'teeter'
import { settle } from 'teeter/testing'
import { useHost } from '../../runtime/host/choose'
import { HeadlessHost, type HeadlessWindow } from '../../runtime/host/headless'
import { setProblemReporter } from '../../runtime/journal/problems'
import { parseColor } from '../../runtime/paint/color'
import { windowOrigin } from '../../runtime/widget/position'
import { drawFrames } from '../../runtime/window/scheduler'

// Importing this file gives each test a clean headless desktop, and fails a test in which an error was reported.

export const desktop = new HeadlessHost()
useHost(desktop)

const problems = []
setProblemReporter(({ error, activity }) => {
  problems.push({ error, message: error instanceof Error ? error.message : String(error), where: activity.describe() })
})

/** The errors reported so far, as `{ error, message, where }`. Taking them marks them as expected. */
export function takeProblems() {
  return problems.splice(0)
}

beforeEach(() => {
  desktop.scale = 1
})

afterEach(async () => {
  await settle()
  dispose!(allFrames())
  config!(stage, { content: null })
  theme!('light')
  await settle()
  const [unexpected] = takeProblems()
  if (unexpected) assert.fail(`Error in ${unexpected.where}: ${unexpected.error?.stack ?? unexpected.message}`)
})

/** Opens a frame around `content`, and returns the frame. Without a `size` option it fits its content. */
export function open(content, options = {}) {
  const window = show!(frame({ content, ...options }))
  drawFrames()
  return window
}

/** The headless window that a widget is in. Its `send` plays raw host events. */
export function hostWindow(w): HeadlessWindow {
  drawFrames()
  return w.current.surface.window
}

/** The colour on screen at a point of a widget, as `[red, green, blue, alpha]`. */
export function pixelAt(widget, x = widget.current.width / 2, y = widget.current.height / 2) {
  drawFrames()
  const w = widget.current
  const { data, width, scale } = w.surface.frame
  const [left, top] = windowOrigin(w)
  const start = 4 * (Math.floor((top + y) * scale) * width + Math.floor((left + x) * scale))
  const [blue, green, red, alpha] = data.subarray(start, start + 4)
  return [red, green, blue, alpha]
}

export function assertPixel(w, css, ...point) {
  drawFrames()
  assert.deepEqual(pixelAt(w, ...point), [...parseColor(css)])
}
