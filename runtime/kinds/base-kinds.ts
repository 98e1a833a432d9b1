import type { Point } from '../geometry'
import type { ObjectTraits, WidgetTraits } from '../widget/base-traits'
import { objectEvents, widgetEvents } from '../widget/events/events'
import { findEvents, unknownEvent } from '../widget/events/listeners'
import { updateLayout } from '../widget/layout/pass'
import { tellObservers } from '../widget/observers'
import { boundsOf, leftOf, windowOrigin } from '../widget/position'
import type { Widget } from '../widget/widget'
import { objectOptions, widgetOptions } from './common-options'
import type { KindOf } from './declaration'
import { defineWidget, NO_BASE } from './define'

/** The base of what is configured, listened to and bound like a widget but never shown: actions and button groups. */
export const objectKind: KindOf<ObjectTraits> = defineWidget({
  name: 'object',
  doc: 'Anything with options and events.',
  extends: NO_BASE,
  abstract: true,
  options: { ...objectOptions },
  events: objectEvents,
  check(w, written) {
    const stray = written.includes('listen') && Object.keys(w.get('listen')).find((name) => !findEvents(w, name))
    if (stray) throw unknownEvent(w, stray)
  },
})

function laidOut(w: Widget): Widget {
  updateLayout(w)
  return w
}

/** For a container that shows something of its children, as tabs do. */
function tellContainer(w: Widget): void {
  w.parent?.kind.childrenChanged?.(w.parent)
}

function styled(w: Widget): Widget {
  tellObservers('beforeLayout')
  return w
}

function onScreen(w: Widget): Point {
  const [x, y] = windowOrigin(laidOut(w))
  const [left, top] = w.surface?.position ?? [0, 0]
  return [left + x, top + y]
}

export const widgetKind: KindOf<WidgetTraits> = defineWidget({
  name: 'widget',
  doc: 'Anything that can be shown.',
  extends: objectKind,
  abstract: true,
  options: { ...widgetOptions },
  events: widgetEvents,
  role: 'group',
  read: {
    size: (w) => w.get('size') ?? ([laidOut(w).width, w.height] as const),
    preferredSize: (w) => [...styled(w).preferredSize] as const,
    minimumSize: (w) => [...styled(w).minimumSize] as const,
    maximumSize: (w) => [...styled(w).maximumSize] as const,
    location: (w) => [leftOf(laidOut(w)), w.y] as const,
    locationOnScreen: onScreen,
    bounds: (w) => ({ ...boundsOf(laidOut(w)), x: leftOf(w) }),
  },
  write: {
    bounds(w, area) {
      w.set('location', area && [area.x, area.y])
      w.set('size', area && [area.width, area.height])
    },
    locationOnScreen(w, point) {
      const [x, y] = onScreen(w)
      w.set('location', point && [point[0] - x + w.x, point[1] - y + w.y])
    },
  },
  changed: {
    visible(w, visible) {
      tellContainer(w)
      w.emit(visible ? 'componentShown' : 'componentHidden')
    },
    enabled: tellContainer,
    text: tellContainer,
    icon: tellContainer,
  },
})
