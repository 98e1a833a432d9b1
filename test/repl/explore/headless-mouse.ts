import { settle } from 'teeter/testing'
import { contains, rect } from '../../../runtime/geometry'
import { NO_MODIFIERS } from '../../../runtime/host/host'
import { openSurfaces } from '../../../runtime/window/desktop'
import type { Mouse, Spot } from './designer'

/** As on a desktop, the window that a press began in keeps the pointer until the release. */
export function headlessMouse(): Mouse {
  let spot: Spot = [0, 0]
  let grabbed = null
  const under = () =>
    [...openSurfaces].findLast(({ position, root }) => contains(rect(...position, root.width, root.height), ...spot))
  const send = (type, more = {}) => {
    const surface = grabbed ?? under()
    const [x, y] = [spot[0] - surface.position[0], spot[1] - surface.position[1]]
    surface.receive([{ type, x, y, modifiers: NO_MODIFIERS, ...more }])
    return settle()
  }
  return {
    move(to) {
      spot = to
      return send('pointerMove')
    },
    down() {
      grabbed = under()
      return send('pointerDown', { button: 'left', clickCount: 1 })
    },
    up() {
      const sent = send('pointerUp', { button: 'left' })
      grabbed = null
      return sent
    },
  }
}
