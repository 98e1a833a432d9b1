import { CLICK_SLACK } from '../../runtime/kit'
import { type HostEvent, hitTest, type Surface } from '../../runtime/kit/internal'
import { Drag } from './drag'
import { landingAt } from './landing'
import { draggedFrom, sourceFor } from './offers'

type Of<Type> = Extract<HostEvent, { type: Type }>
type Press = NonNullable<Surface['pointer']['press']>

const drags = new WeakMap<Surface, Drag>()
/** Presses that start no drag, and are left to their widget. */
const declined = new WeakSet<Press>()

function watchPress(event: Of<'pointerMove'>, surface: Surface): boolean {
  const { press } = surface.pointer
  if (press?.button !== 'left' || press.clickCount > 1 || declined.has(press)) return false
  // A label takes no interest in presses, so they go to a container that does.
  const hit = hitTest(surface, press.x, press.y)
  const source = sourceFor(hit && press.target.contains(hit) ? hit : press.target)
  // Until it is known to be a drag, the widget must not see the pointer move, or it would start to select.
  if (source && Math.hypot(event.x - press.x, event.y - press.y) <= CLICK_SLACK) return true
  declined.add(press)
  const dragged = source && draggedFrom(source, press.x, press.y)
  if (!dragged) return false
  surface.pointer.reset()
  surface.window?.setCursor('default')
  const drag = new Drag(surface, dragged, [event.x, event.y], event.modifiers)
  drags.set(surface, drag)
  drag.update()
  return true
}

/** Returns whether the drag used the event. */
function steer(drag: Drag, event: HostEvent, surface: Surface): boolean {
  const lost =
    event.type === 'blur' || event.type === 'close' || (event.type === 'pointerDown' && event.button === 'left')
  const escaped = event.type === 'keyDown' && event.key === 'escape'
  if (lost || escaped || drag.orphaned) {
    drags.delete(surface)
    drag.cancel()
    return escaped
  }
  if (!('modifiers' in event) || event.type === 'wheel') return event.type === 'text'
  drag.modifiers = event.modifiers
  if ('x' in event) drag.point = [event.x, event.y]
  if (event.type === 'pointerUp' && event.button === 'left') {
    drags.delete(surface)
    drag.drop()
  } else drag.update()
  return true
}

function dropFromDesktop({ x, y, files, text }: Of<'drop'>, surface: Surface): boolean {
  const data = files.length > 0 ? files : text
  landingAt(surface, x, y, { data, text, files, source: null, action: 'copy' })?.drop()
  return true
}

/** The input filter that turns presses into drags, and takes what the desktop drops. */
export function dragAndDrop(event: HostEvent, surface: Surface): boolean {
  const drag = drags.get(surface)
  if (drag) return steer(drag, event, surface)
  if (event.type === 'drop') return dropFromDesktop(event, surface)
  return event.type === 'pointerMove' && watchPress(event, surface)
}
