import {
  type Accessible,
  type AccessibleItem,
  align,
  clamp,
  contains,
  defineWidget,
  type KeyAction,
  ownArea,
  type Painter,
  type Rect,
  rect,
  shrink,
  type Widget,
  type WidgetWith,
} from '../../runtime/kit'
import { arrowGlyph } from '../panels/glyphs'
import { wholeOfWheel } from '../scrolling/wheel-remainder'
import { type CalendarButtonState, calendarButton } from './calendar-button'
import { addMonths, calendar, type Day, dayOf, startOfMonth, startOfWeek, WEEK } from './days'

/** Enough for any month, so that the view keeps its size. */
const WEEKS = 6
/** The month's name, the weekdays, the weeks, and the button for today. */
const ROWS = WEEKS + 3
/** The row of weekdays and the weeks, counted from the first weekday. */
const CELLS = WEEK * (WEEKS + 1)
const DOUBLE_ARROWS = ['M8 4L4 8L8 12M12 4L8 8L12 12', 'M8 4L12 8L8 12M4 4L8 8L4 12']
const TURNS = [
  ['previousYear', -12],
  ['previousMonth', -1],
  ['nextMonth', 1],
  ['nextYear', 12],
] as const

/** What a month view shows, and whom it tells. */
export interface DayChoice {
  readonly selected: Day | null
  readonly first: Day
  readonly last: Day
  choose(day: Day): void
}

interface MonthState {
  choice: DayChoice
  /** The day that keys move. Its month is the one that shows. */
  cursor: Day
  pointed: number
}

type View = WidgetWith<Widget, { state: MonthState }>

export const today = (): Day => dayOf(new Date())
const isAllowed = ({ state: { choice } }: View, day: Day): boolean => day >= choice.first && day <= choice.last

export function moveCursor(w: View, day: Day): void {
  w.state.cursor = clamp(day, w.state.choice.first, w.state.choice.last)
  w.repaint()
}

function choose(w: View, day: Day): void {
  if (isAllowed(w, day)) w.state.choice.choose(day)
}

/** The day in a cell. For a heading, a day with that weekday. */
function dayIn(w: View, cell: number): Day {
  return startOfWeek(startOfMonth(w.state.cursor)) - WEEK + cell
}

function areaAt(w: Widget, row: number, column: number, columns: number = 1): Rect {
  const { x, y, width, height } = shrink(w.content, w.theme.metrics.gap)
  return rect(x + (column * width) / WEEK, y + (row * height) / ROWS, (columns * width) / WEEK, height / ROWS)
}

const areaOf = (w: Widget, cell: number): Rect => areaAt(w, 1 + Math.floor(cell / WEEK), cell % WEEK)

/** The cell of the day at a point, or -1. */
function cellAt(w: Widget, { x, y }: { readonly x: number; readonly y: number }): number {
  for (let cell = WEEK; cell < CELLS; cell++) if (contains(areaOf(w, cell), x, y)) return cell
  return -1
}

function point(w: View, cell: number): void {
  if (cell !== w.state.pointed) w.repaint()
  w.state.pointed = cell
}

/** The four arrows are narrower than a day, to leave room for the month's name. */
const ARROW_COLUMNS = 0.7

function paintDay(w: View, p: Painter, cell: number): void {
  const { colors, metrics } = p.theme
  const { choice, cursor, pointed } = w.state
  const { radius, hairline, focusWidth } = metrics
  const [day, area] = [dayIn(w, cell), shrink(areaOf(w, cell), hairline)]
  const [selected, allowed] = [day === choice.selected, isAllowed(w, day)]
  if (selected)
    p.box(day === cursor ? shrink(area, focusWidth + hairline) : area, { fill: colors.accent, radius: metrics.unit })
  else if (allowed && cell === pointed) p.box(area, { fill: colors.hover, radius })
  if (day === cursor) p.box(area, { stroke: colors.focus, strokeWidth: focusWidth, radius })
  else if (day === today()) p.box(area, { stroke: colors.outline, radius })
  const plain = startOfMonth(day) === startOfMonth(cursor) ? colors.text : colors.mutedText
  const font = day === today() ? w.font.with({ weight: 700 }) : w.font
  const number = calendar().number(day)
  p.textIn(number, area, font, selected ? colors.onAccent : allowed ? plain : colors.disabledText, 'center')
  // The days of other months are faint too, so those that cannot be chosen are struck out.
  if (!allowed)
    p.fill(align([font.width(number) + metrics.unit, hairline], area, 'center', 'center'), colors.disabledText)
}

function paint(w: View, p: Painter): void {
  const { colors, metrics } = p.theme
  const { month, shortWeekday, narrowWeekday } = calendar()
  p.box(ownArea(w), { fill: colors.raised, stroke: colors.divider, radius: metrics.radius })
  const title = areaAt(w, 0, 2 * ARROW_COLUMNS, WEEK - 4 * ARROW_COLUMNS)
  p.textIn(month(w.state.cursor), title, w.font.with({ weight: 700 }), colors.text, 'center')
  const small = w.font.with({ size: Math.max(1, Math.round(w.font.size * 0.85)) })
  const week = Array.from({ length: WEEK }, (_, cell) => dayIn(w, cell))
  const fits = week.every((day) => small.width(shortWeekday(day)) <= areaOf(w, 0).width - metrics.focusWidth)
  week.forEach((day, cell) => {
    p.textIn((fits ? shortWeekday : narrowWeekday)(day), areaOf(w, cell), small, colors.mutedText, 'center')
  })
  for (let cell = WEEK; cell < CELLS; cell++) paintDay(w, p, cell)
}

function describeCell(w: View, cell: number): AccessibleItem {
  const [day, area] = [dayIn(w, cell), areaOf(w, cell)]
  if (cell < WEEK) return { role: 'columnheader', name: calendar().weekday(day), area }
  return {
    role: 'gridcell',
    name: calendar().whole(day),
    area,
    selected: day === w.state.choice.selected,
    disabled: !isAllowed(w, day),
    focus: () => moveCursor(w, day),
    actions: { click: () => choose(w, day) },
  }
}

function accessible(w: View): Accessible {
  const { cursor } = w.state
  const cellOf = (day: unknown): number => {
    const cell = (day as Day) - dayIn(w, 0)
    return cell >= WEEK && cell < CELLS ? cell : -1
  }
  const at = (cell: number): AccessibleItem => describeCell(w, cell)
  return {
    name: calendar().month(cursor),
    items: { count: CELLS, columns: WEEK, at, active: cellOf(cursor), mark: (cell) => dayIn(w, cell), find: cellOf },
  }
}

const byDays = (days: number) => (w: View) => moveCursor(w, w.state.cursor + days)
const byMonths = (months: number) => (w: View) => moveCursor(w, addMonths(w.state.cursor, months))

const keys: Readonly<Record<string, KeyAction<View>>> = {
  left: byDays(-1),
  right: byDays(1),
  up: byDays(-WEEK),
  down: byDays(WEEK),
  pageUp: byMonths(-1),
  pageDown: byMonths(1),
  'shift+pageUp': byMonths(-12),
  'shift+pageDown': byMonths(12),
  home: (w) => moveCursor(w, startOfWeek(w.state.cursor)),
  end: (w) => moveCursor(w, startOfWeek(w.state.cursor) + WEEK - 1),
  t: (w) => moveCursor(w, today()),
  enter: (w) => choose(w, w.state.cursor),
  space: (w) => choose(w, w.state.cursor),
}

function addButtons(w: View): void {
  const add = (state: CalendarButtonState): void => void Object.assign(w.addPart(() => calendarButton()).state, state)
  for (const [name, months] of TURNS) {
    const side = months < 0 ? 0 : 1
    add({
      name,
      glyph: (p) => (Math.abs(months) > 1 ? DOUBLE_ARROWS[p.mirrored ? 1 - side : side]! : arrowGlyph(p, 0, side)),
      isAvailable: () => isAllowed(w, months < 0 ? startOfMonth(w.state.cursor) - 1 : startOfMonth(w.state.cursor, 1)),
      act: () => byMonths(months)(w),
    })
  }
  add({ name: 'today', glyph: undefined, isAvailable: () => isAllowed(w, today()), act: () => choose(w, today()) })
}

export const monthView = defineWidget({
  name: 'monthView',
  doc: 'The days of one month, which a date picker opens.',
  role: 'grid',
  state: (): MonthState => ({ choice: { selected: null, first: 0, last: 0, choose() {} }, cursor: 0, pointed: -1 }),
  // The field's own colour is meant for its own background.
  themed: { foreground: ({ colors }) => colors.text },
  init: addButtons,
  accessible,
  measure({ font, theme }) {
    const { controlHeight, gap, unit } = theme.metrics
    const side = Math.max(controlHeight, font.lineHeight + 3 * unit)
    return [WEEK * Math.round(1.25 * side) + 2 * gap, ROWS * side + 2 * gap]
  },
  layout(w) {
    const columns = [0, ARROW_COLUMNS, WEEK - 2 * ARROW_COLUMNS, WEEK - ARROW_COLUMNS]
    w.children.forEach((part, i) => {
      part.place(i < columns.length ? areaAt(w, 0, columns[i]!, ARROW_COLUMNS) : areaAt(w, ROWS - 1, 0, WEEK))
    })
  },
  paint,
  keys,
  on: {
    mouseMoved: (w, e) => point(w, cellAt(w, e)),
    mouseDragged: (w, e) => point(w, cellAt(w, e)),
    mouseExited: (w) => point(w, -1),
    mouseReleased(w, e) {
      const cell = w.hovered && e.button === 'left' ? cellAt(w, e) : -1
      if (cell >= 0) choose(w, dayIn(w, cell))
    },
    mouseWheelMoved(w, e) {
      byMonths(wholeOfWheel(w, e.dy))(w)
      e.consume()
    },
  },
})
