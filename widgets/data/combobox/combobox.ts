import {
  align,
  CLICK_SLACK,
  clamp,
  defineWidget,
  type Painter,
  quoted,
  type Rect,
  type Size,
  shrink,
  TeeterError,
} from '../../../runtime/kit'
import { emit } from '../../../runtime/kit/internal'
import { followAction } from '../../controls/action-option'
import { inlineField, setFieldText } from '../inline-field'
import type { ComboboxKind, TraitsOfKind } from '../item-types'
import { noSuchItem } from '../listbox'
import { colorOf, inkOf, paintRendering, sizeOf } from '../rows/renderer'
import { SAMPLED_ROWS } from '../rows/row-view'
import { TypeAhead } from '../rows/type-ahead'
import { accessibleCombobox } from './accessible-combobox'
import { type Choice, choiceIn, choiceType, FIRST, NOTHING } from './choice'
import { close, comboKeys, fillList, findByTyping, openList, slide, toggle } from './choosing'
import {
  type Combo,
  type ComboState,
  choiceAt,
  choiceWithText,
  comboEvents,
  comboOptions,
  currentChoice,
  heldChoice,
  renderChoice,
} from './combo-state'

const CHEVRON = 'M4.5 6.5 8 10l3.5-3.5'
/** The least and the most width that it asks for, in its own heights. */
const WIDTHS = [3, 14] as const
const EDITABLE_WIDTH = 5
const SAMPLED_ITEMS = 300
/** Three views of one value. */
const CHOICE = ['selectedItem', 'selectedIndex', 'text']

function sameChoice(w: Combo, before: Choice, now: Choice): boolean {
  if (before.index < 0) return Object.is(before.item, now.item)
  return choiceIn(w, before, w.get('model'), w.get('rowKey'))?.index === now.index
}

/** Brings the parts in line with the options, and tells listeners if another item is selected. */
function refresh(w: Combo): void {
  const { state } = w
  const [before, choice, list] = [state.announced, currentChoice(w), openList(w)]
  state.announced = choice
  if (state.field) setFieldText(state.field, renderChoice(w, choice).text)
  if (w.get('model').count === 0) close(w)
  else if (list) fillList(w, list, sameChoice(w, before, choice))
  for (const name of CHOICE) w.notify(name)
  if (!Object.is(before.item, choice.item) || (before.records === choice.records && before.index !== choice.index)) {
    const { choosing } = state
    w.emit('itemStateChanged')
    if (!choosing) emit(w, 'actionPerformed', undefined, 'selection')
  }
}

function checkChoice(w: Combo, written: readonly string[]): void {
  const held = w.get('selectedItem')
  if (held === FIRST || !written.some((name) => name === 'model' || name === 'editable' || CHOICE.includes(name)))
    return
  const found = heldChoice(w)
  if (found === held) return
  const wasAsked = written.some((name) => CHOICE.includes(name))
  if (!found && wasAsked && held.item === undefined) {
    throw new TeeterError(`${w} has no item at ${held.index}: it holds ${w.get('model').count}.`)
  }
  if (!found && wasAsked) throw noSuchItem(w, w.get('model'), held.item)
  w.set('selectedItem', found ?? FIRST)
}

function makeEditable(w: Combo, editable: boolean): void {
  const { state } = w
  const hadFocus = w.contains(w.surface?.focus.owner ?? null)
  if (state.field) w.removePart(state.field)
  state.field = editable ? w.addPart(() => inlineField()) : undefined
  if (state.field) {
    state.field.state.edited = (text) => w.set('selectedItem', choiceWithText(w, text))
    state.field.state.left = () => close(w)
  }
  refresh(w)
  if (hadFocus) w.surface?.focus.moveTo(w, 'program')
}

function split(w: Combo): readonly [face: Rect, arrow: Rect] {
  const { content } = w
  const { rowHeight, focusWidth } = w.theme.metrics
  const face = shrink(content, { top: focusWidth, bottom: focusWidth, left: focusWidth, right: rowHeight })
  return [face, { ...content, x: face.x + face.width, width: rowHeight - focusWidth }]
}

function measure(w: Combo): Size {
  const { controlHeight, rowHeight, focusWidth } = w.theme.metrics
  const { count, sequence } = w.get('model')
  const sampled = Math.min(count, sequence ? SAMPLED_ITEMS : SAMPLED_ROWS)
  const sizes = Array.from({ length: sampled }, (_, index) => sizeOf(renderChoice(w, choiceAt(w, index)), w))
  const most = (axis: 0 | 1): number => Math.max(sizeOf({ text: '' }, w)[axis], ...sizes.map((size) => size[axis]))
  const height = Math.max(controlHeight, most(1) + 2 * focusWidth)
  const least = (w.get('editable') ? EDITABLE_WIDTH : WIDTHS[0]) * controlHeight
  return [clamp(most(0) + rowHeight + focusWidth, least, WIDTHS[1] * height), height]
}

function paint(w: Combo, p: Painter): void {
  const { colors, metrics } = p.theme
  const { content, enabled } = w
  const { radius, indicator } = metrics
  const { field } = w.state
  const [face, arrow] = split(w)
  const fill = enabled ? (w.get('background') ?? (field ? colors.field : colors.control)) : colors.disabledControl
  if (w.get('opaque')) p.box(content, { fill, radius })
  const rendering = field ? undefined : renderChoice(w, currentChoice(w))
  const own = enabled && rendering?.background
  if (own) p.box(content, { fill: own, radius })
  const tint = openList(w) ? colors.pressed : enabled && w.hovered && !field?.hovered ? colors.hover : null
  if (tint)
    p.clipped(field ? { ...arrow, width: content.width } : content, () => p.box(content, { fill: tint, radius }))
  if (rendering) paintRendering(p, rendering, face, inkOf(w))
  const plain = enabled && !w.get('background') ? colors.mutedText : w.textColor
  const stroke = own ? colorOf(rendering, inkOf(w), p) : plain
  p.glyph(CHEVRON, align([indicator, indicator], arrow, 'center', 'center'), { stroke, strokeWidth: 1.5 })
  if (w.focusVisible || field?.focused)
    p.box(content, { stroke: colors.focus, strokeWidth: metrics.focusWidth, radius })
  else p.box(content, { stroke: enabled ? colors.outline : colors.divider, radius })
}

const comboboxKind = defineWidget({
  name: 'combobox',
  doc: 'One item, chosen from a list that drops down.',
  options: comboOptions,
  events: comboEvents,
  state: (): ComboState => ({
    list: undefined,
    field: undefined,
    announced: NOTHING,
    choosing: false,
    pressedAt: null,
    typeAhead: new TypeAhead(),
  }),
  value: 'selectedItem',
  selection: {
    get: (w): unknown[] => (currentChoice(w) === NOTHING ? [] : [currentChoice(w).item]),
    set: (w, [item]) => w.set('selectedItem', choiceType.parse(item)),
  },
  role: 'combobox',
  accessible: accessibleCombobox,
  shorthand: 'model',
  defaults: { focusable: true },
  read: {
    selectedItem: (w) => currentChoice(w).item,
    selectedIndex: (w) => currentChoice(w).index,
    text: (w) => renderChoice(w, currentChoice(w)).text,
  },
  check(w, written) {
    followAction(w, written)
    checkChoice(w, written)
  },
  write: {
    selectedIndex: (w, index) => w.cell('selectedItem').write(index < 0 ? NOTHING : { item: undefined, index }),
    text: (w, text) => w.cell('selectedItem').write(choiceWithText(w, text)),
  },
  changed: { model: refresh, selectedItem: refresh, renderer: refresh, editable: makeEditable, enabled: close },
  measure,
  minimum: (w) => [2 * w.theme.metrics.controlHeight, measure(w)[1]],
  grows: 'horizontal',
  alignX: 0,
  baseline: (w, height) => Math.floor((height - w.font.lineHeight) / 2) + w.font.baseline,
  layout: (w) => w.state.field?.place(split(w)[0]),
  focusPart: (w) => w.state.field ?? null,
  paintsBackground: true,
  showsHover: true,
  paint,
  summary: (w) => quoted(renderChoice(w, currentChoice(w)).text),
  keys: comboKeys,
  on: {
    mousePressed(w, e) {
      w.state.pressedAt = e.button === 'left' ? e.y : null
      if (e.button === 'left') toggle(w)
    },
    mouseDragged: (w, e) => slide(w, e, false),
    mouseReleased(w, e) {
      // In a small window the list opens over the pointer, and a plain click must not choose what is under it.
      if (Math.abs(e.y - (w.state.pressedAt ?? e.y)) > CLICK_SLACK) slide(w, e, true)
    },
    keyTyped(w, e) {
      if (w.get('editable')) return
      findByTyping(w, e.char)
      e.consume()
    },
    focusLost: close,
  },
})

export const combobox = comboboxKind as ComboboxKind<TraitsOfKind<typeof comboboxKind>>
