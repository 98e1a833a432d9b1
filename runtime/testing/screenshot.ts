import { writeFile } from 'node:fs/promises'
import { type Target, toWidget } from '../widget/coerce'
import { capture } from '../window/capture'
import { settle } from '../window/scheduler'

/** A PNG of a widget or a window as it is on screen. With a path, it is saved there too. */
export async function screenshot(target: Target, path?: string): Promise<Buffer> {
  await settle()
  const canvas = capture(toWidget('screenshot', target))
  const png = canvas.toBufferSync('png')
  canvas.dispose()
  if (path !== undefined) await writeFile(path, png)
  return png
}
