import { CURSORS } from '../host/host'
import { option } from '../options/option'
import { alwaysParse, isPlainObject, type OptionType, refuse } from '../options/option-type'
import { t } from '../options/types'
import { colorType } from '../paint/color'
import { fontType } from '../paint/font-spec'
import { EXAMPLE_ICON, iconType } from '../paint/icon'
import type { ObjectOptions, Paint, PaintFunction, Tip, WidgetOptions } from '../widget/base-traits'
import { borderType } from '../widget/border'
import { directionType } from '../widget/direction'
import type { Handler } from '../widget/events/listeners'
import { popupOption } from './popup-option'
import { transferHandlerType } from './transfer-handler'

function parseName(input: unknown, sign: string): string {
  if (typeof input !== 'string' || input === '') refuse()
  return input.startsWith(sign) ? refuse(`Leave out the '${sign}', which belongs in selectors.`) : input
}

const idType: OptionType<string> = { name: 'string', parse: (input) => parseName(input, '#') }

const classType: OptionType<readonly string[], string | readonly string[], string[]> = {
  name: 'string | list of strings',
  holds: alwaysParse,
  parse(input) {
    const names = typeof input === 'string' ? input.split(/\s+/).filter(Boolean) : input
    return Array.isArray(names) ? [...new Set(names.map((name) => parseName(name, '.')))] : refuse()
  },
  publish: (names) => [...names],
}

const handlersType = t.checked<Readonly<Record<string, Handler>>>(
  '{ event: function }',
  (input) => isPlainObject(input) && Object.values(input).every((handler) => typeof handler === 'function'),
)

export const objectOptions: ObjectOptions = {
  id: option(t.nullable(idType), {
    default: null,
    doc: "Its name for select('#id') and for reloads.",
    examples: ['go'],
  }),
  class: option(classType, { default: [], doc: "Its groups, for select('.name').", examples: ['danger', ['a', 'b']] }),
  userData: option(t.anything(), {
    default: null,
    doc: 'Anything that you want to keep with it.',
    examples: [{ row: 3 }],
  }),
  listen: option(handlersType, {
    default: {},
    doc: 'Listeners, by event or group.',
    examples: [{ propertyChange: (e) => console.log(e.type) }],
  }),
}

const paintFunction = t.callback<PaintFunction>('(widget, g) => void')
const paintType: OptionType<Paint> = t.either(paintFunction, t.fields({ before: paintFunction, after: paintFunction }))

/** Reading one of these lays the tree out. */
export const GEOMETRY_OPTIONS: ReadonlySet<string> = new Set([
  ...['size', 'preferredSize', 'minimumSize', 'maximumSize', 'width', 'height'],
  ...['location', 'locationOnScreen', 'bounds'],
])

/** These read as what is in force, so they never give `null`. */
function geometry<T, In>(type: OptionType<T, In>, doc: string, example: NoInfer<In>) {
  const settable = t.nullable(type) as OptionType<T | null, In | null, T>
  return option(settable, { default: null, doc, examples: [example], affects: 'layout' })
}

export const widgetOptions: WidgetOptions = {
  ...objectOptions,
  text: option(t.text, { default: '', doc: 'Its name on a tab and for assistive tools.', examples: ['Details'] }),
  icon: option(t.nullable(iconType), { default: null, doc: 'Its picture on a tab.', examples: [EXAMPLE_ICON] }),
  accessibleName: option(t.nullable(t.string), {
    default: null,
    doc: 'What to call it where its text does not say.',
    examples: ['Search'],
  }),
  visible: option(t.boolean, {
    default: true,
    doc: 'Whether it shows and takes up room.',
    examples: [false],
    affects: 'layout',
  }),
  enabled: option(t.boolean, {
    default: true,
    doc: 'Whether it and all in it take input.',
    examples: [false],
    affects: 'paint',
    stylable: false,
  }),
  focusable: option(t.boolean, { default: false, doc: 'Whether it can have the keyboard.', examples: [true, false] }),
  background: option(t.nullable(colorType), {
    default: null,
    doc: 'The colour behind it.',
    examples: ['gold', '#336699'],
    affects: 'paint',
  }),
  foreground: option(t.nullable(colorType), {
    default: null,
    themed: ({ colors }) => colors.text,
    doc: 'The colour of its text, and of that inside it.',
    examples: ['crimson'],
    affects: 'paint',
    inherited: true,
  }),
  opaque: option(t.boolean, {
    default: true,
    doc: 'Whether its background is painted.',
    examples: [false],
    affects: 'paint',
  }),
  font: option(t.nullable(fontType), {
    default: null,
    themed: ({ metrics, fontFamily }) => ({ given: `${metrics.fontSize}px ${fontFamily}` }),
    doc: 'The font of its text, and of that inside it.',
    examples: ['bold 16px sans-serif', { name: 'monospace', size: 14, style: 'italic' }],
    affects: 'layout',
    inherited: true,
  }),
  direction: option(t.nullable(directionType), {
    default: 'ltr',
    doc: "With 'rtl', it and all in it are mirrored, for languages that are written from right to left.",
    examples: ['rtl'],
    affects: 'layout',
    inherited: true,
  }),
  border: option(t.nullable(borderType), {
    default: null,
    doc: 'Padding, a title or a border; in a list, the innermost first.',
    examples: [8, 'Title', [4, 'Title', 8]],
    affects: 'layout',
  }),
  cursor: option(t.nullable(t.choice(...CURSORS)), {
    default: null,
    doc: "The pointer's shape over it.",
    examples: ['hand'],
    affects: 'paint',
  }),
  paint: option(t.nullable(paintType), {
    default: null,
    doc: 'Draws over it, given the widget and a 2D context. With { before, after }, also under it.',
    examples: [(_, g) => g.fillRect(4, 4, 16, 16)],
    affects: 'paint',
  }),
  size: geometry(t.size, 'Fixes its minimum, preferred and maximum size. Reads as its present size.', [120, 32]),
  preferredSize: geometry(t.size, 'The size that it asks for.', [120, 32]),
  minimumSize: geometry(t.size, 'The least that a layout should give it.', [40, 20]),
  maximumSize: geometry(t.sizeUpTo(Infinity), 'The most that a layout should give it.', [400, 200]),
  location: {
    ...geometry(
      t.point,
      'Its place in its parent. Setting it moves it only in an xyzPanel, a desktopPane or a canvas.',
      [10, 20],
    ),
    stylable: false,
  },
  locationOnScreen: {
    ...geometry(t.point, 'Its location, counted from the corner of the screen.', [10, 20]),
    affects: undefined,
  },
  bounds: { ...geometry(t.rect, 'Its location and size at once.', [10, 20, 120, 32]), affects: undefined },
  dragEnabled: option(t.boolean, {
    default: false,
    doc: 'Whether its selection, or else its text, can be dragged. A list or a table then also takes rows that are dropped.',
    examples: [true],
  }),
  transferHandler: option(t.nullable(transferHandlerType), {
    default: null,
    doc: 'What a drag from it carries, and what it does with a drop.',
    examples: [{ import: { text: (drop) => console.log(drop.data) } }],
  }),
  popup: popupOption,
  tip: option(t.nullable(t.either(t.string, t.callback<Exclude<Tip, string>>('(event) => string'))), {
    default: null,
    doc: 'A hint that shows when the pointer rests on it.',
    examples: ['Saves the file', (e) => `${e.x}, ${e.y}`],
  }),
}
