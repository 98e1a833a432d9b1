import { objectEvents, widgetEvents } from '../events/events'
import { findEvents, unknownEvent } from '../events/listeners'
import type { Point } from '../geometry'
import { updateLayout } from '../layout/pass'
import type { Option } from '../options/option'
import { prepareForLayout } from '../window/scheduler'
import type { ObjectTraits, WidgetOptions, WidgetTraits } from './base-traits'
import { objectOptions, widgetOptions } from './common-options'
import type { Behaviour, KindOf } from './declaration'
import { type Declaration, inherit } from './inherit'
import { definitions } from './registry'
import { boundsOf, windowOrigin } from './whereabouts'
import type { Widget } from './widget'

/** The base of what is configured, listened to and bound like a widget but never shown: actions and button groups. */
export const objectKind: KindOf<ObjectTraits> = {
  definition: inherit(undefined, {
    name: 'object',
    doc: 'Anything with options and events.',
    abstract: true,
    options: objectOptions as Declaration['options'] & typeof objectOptions,
    events: objectEvents,
    check(w, written) {
      const stray = written.includes('listen') && Object.keys(w.get('listen')).find((name) => !findEvents(w, name))
      if (stray) throw unknownEvent(w, stray)
    },
  }),
}

function laidOut(w: Widget): Widget {
  updateLayout(w)
  return w
}

/** For a container that shows something of its children, as tabs do. */
function tellContainer(w: Widget): void {
  w.parent?.kind.childrenChanged?.(w.parent)
}

function styled(w: Widget): Widget {
  prepareForLayout()
  return w
}

function onScreen(w: Widget): Point {
  const [x, y] = windowOrigin(laidOut(w))
  const [left, top] = w.surface?.position ?? [0, 0]
  return [left + x, top + y]
}

const behaviour: Behaviour<WidgetTraits, Widget> = {
  role: 'group',
  read: {
    size: (w) => w.get('size') ?? [laidOut(w).width, w.height],
    preferredSize: (w) => [...styled(w).preferredSize],
    minimumSize: (w) => [...styled(w).minimumSize],
    maximumSize: (w) => [...styled(w).maximumSize],
    location: (w) => [laidOut(w).x, w.y],
    locationOnScreen: onScreen,
    bounds: (w) => boundsOf(laidOut(w)),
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
}

export const widgetKind: KindOf<WidgetTraits> = {
  definition: inherit(objectKind.definition, {
    ...(behaviour as Partial<Declaration>),
    name: 'widget',
    doc: 'Anything that can be shown.',
    abstract: true,
    options: widgetOptions as Declaration['options'] & typeof widgetOptions,
    events: widgetEvents,
  }),
}

definitions.set('widget', widgetKind.definition)

/** Gives all widgets an option that `widgets/` implements, such as `tip`. Declare it by augmenting `WidgetOptions`. */
export function addCommonOption<Name extends keyof WidgetOptions>(name: Name, option: WidgetOptions[Name]): void {
  for (const { lineage, options, optionsByName } of definitions.values()) {
    if (!lineage.includes('widget') || optionsByName.has(name)) continue
    Object.assign(options, { [name]: option })
    ;(optionsByName as Map<string, Option<unknown, unknown, unknown>>).set(name, option)
  }
}
