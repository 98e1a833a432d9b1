import {
  type KeyAction,
  option,
  type Painter,
  type Rect,
  rect,
  requestFocus,
  shrink,
  optionTypes as t,
  type Widget,
  type WidgetWith,
  type WordName,
  word,
} from '../../../runtime/kit'
import { type InlineField, inlineField, setFieldText } from '../../data/inline-field'
import { selectAll } from '../commands'

export const findOption = option(t.nullable(t.text), {
  default: null,
  doc: 'The text in its find bar, which is marked wherever it occurs, in any case. With null, the bar is closed.',
  examples: ['error'],
  affects: 'layout',
  userState: true,
})

/** The field is made when it is first needed. */
type Searched = WidgetWith<
  Widget,
  { options: { find: typeof findOption }; state: { findField: InlineField | undefined } }
>

/** What a kind does for its find bar. */
export interface Search<W> {
  /** Selects the next match, going round at the ends. With `0`, the current one will do. */
  next(w: W, direction: 1 | 0 | -1): void
  /** The place of the selected match, from 1 or else 0, and how many there are. */
  tally(w: W): { number: number; count: number }
  /** The width that it keeps for itself at the end of the bar. */
  reserved?(w: W): number
}

/** The room that each row of a bar takes. */
export function barRowHeight({ theme: { metrics }, font }: Widget): number {
  return Math.max(metrics.controlHeight, font.lineHeight + 2 * metrics.unit) + metrics.unit
}

/** Where the controls of a row lie, along the top of the widget. */
export function barRow(w: Widget, row: number): Rect {
  const { unit } = w.theme.metrics
  const { x, y, width } = shrink(w.content, unit)
  return rect(x, y + row * barRowHeight(w), width, barRowHeight(w) - unit)
}

export function addBarField(w: Widget, name: WordName, edited: (text: string) => void = () => {}): InlineField {
  const field = w.addPart(() => inlineField({ frameless: false, placeholder: word(name), accessibleName: word(name) }))
  field.state.edited = edited
  return field
}

/** A field and a count of matches, along the top of a kind that has `findOption`. */
export class FindBar<W extends Widget> {
  readonly keys: Readonly<Record<string, KeyAction<W>>> = {
    'mod+f': (w) => this.open(w),
    f3: (w) => this.step(w, 1),
    'shift+f3': (w) => this.step(w, -1),
    enter: (w) => this.hasFocus(w) && this.step(w, 1),
    'shift+enter': (w) => this.hasFocus(w) && this.step(w, -1),
    escape: (w) => this.close(w),
  }

  constructor(private readonly search: Search<W>) {}

  open(w: W): void {
    if (soughtIn(w) === null) asSearched(w).set('find', '')
    requestFocus(this.fieldOf(w))
    selectAll(this.fieldOf(w))
  }

  /** Returns whether it was open. */
  close(w: W): boolean {
    if (soughtIn(w) === null) return false
    if (w.contains(w.surface?.focus.owner ?? null)) requestFocus(w)
    asSearched(w).set('find', null)
    return true
  }

  hasFocus(w: W): boolean {
    return asSearched(w).state.findField?.focused === true
  }

  /** Returns whether it is open. */
  step(w: W, direction: 1 | -1): boolean {
    if (soughtIn(w) !== null) this.search.next(w, direction)
    return soughtIn(w) !== null
  }

  height(w: W): number {
    return soughtIn(w) === null ? 0 : barRowHeight(w)
  }

  arrange(w: W): void {
    const { findField } = asSearched(w).state
    if (findField) findField.shown = soughtIn(w) !== null
    if (soughtIn(w) !== null) this.fieldOf(w).place(this.areasOf(w).field)
  }

  /** Makes the field say what the option does. */
  show(w: W, sought: string | null): void {
    if (sought !== null) setFieldText(this.fieldOf(w), sought)
  }

  paint(w: W, p: Painter): void {
    if (!soughtIn(w)) return
    const { mutedText, danger } = p.theme.colors
    const tally = this.search.tally(w)
    p.textIn(word('lineOfLines', tally), this.areasOf(w).tally, w.font, tally.count > 0 ? mutedText : danger, 'center')
  }

  private fieldOf(w: W): InlineField {
    const { state } = asSearched(w)
    state.findField ??= addBarField(w, 'findInLog', (text) => {
      asSearched(w).set('find', text)
      this.search.next(w, 0)
    })
    return state.findField
  }

  private areasOf(w: W): Record<'field' | 'tally', Rect> {
    const row = barRow(w, 0)
    const width = Math.max(0, row.width - (this.search.reserved?.(w) ?? 0))
    const tally = Math.min(width / 2, Math.ceil(w.font.width(word('lineOfLines', { number: 9999, count: 9999 }))))
    return { field: { ...row, width: width - tally }, tally: { ...row, x: row.x + width - tally, width: tally } }
  }
}

const asSearched = (w: Widget): Searched => w as Searched
const soughtIn = (w: Widget): string | null => asSearched(w).get('find')
