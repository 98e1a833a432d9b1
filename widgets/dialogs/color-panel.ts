import { type Colord, colord } from 'colord'
import { config, currentTheme, listen, parseColor, value, type Widget, type WidgetOf, word } from '../../runtime/kit'
import { button } from '../controls'
import { canvas } from '../drawing'
import { borderPanel, gridPanel, horizontalPanel, verticalPanel } from '../panels'
import { text } from '../text'
import { colorField } from './color-field'

const SWATCHES = 'black gray white crimson tomato orange gold seagreen teal dodgerblue royalblue orchid'.split(' ')

function toColord(css: string): Colord | undefined {
  const rgba = parseColor(css.trim())
  return rgba ? colord({ r: rgba[0], g: rgba[1], b: rgba[2], a: rgba[3] / 255 }) : undefined
}

/** The inside of a colour chooser: a field of shades, swatches, and the colour as text. */
export class ColorPanel {
  /** As `'#rrggbb'`. */
  color = ''
  readonly view: Widget
  readonly field: WidgetOf<typeof colorField> = colorField()
  private readonly sample: Widget
  private readonly typed = text({ accessibleName: word('cssColour') })

  /** `picked` hears of the user's choices. */
  constructor(private readonly picked: (color: string) => void = () => {}) {
    const { gap, unit, controlHeight } = currentTheme().metrics
    const { field, typed } = this
    this.sample = canvas({ accessibleName: word('colour'), size: [2 * controlHeight, controlHeight] })
    listen(typed, 'document', () => this.readTyped())
    listen(field, 'change', () => value(typed, colord(field.state).toHex()))
    const swatches = SWATCHES.map((name) =>
      button({
        background: name,
        tip: name,
        accessibleName: name,
        preferredSize: [5 * unit, 5 * unit],
        listen: { action: () => value(typed, toColord(name)!.toHex()) },
      }),
    )
    const south = verticalPanel({
      gap,
      items: [
        [gridPanel({ rows: 1, hgap: unit, items: swatches }), 'fill'],
        horizontalPanel({ gap, items: [this.sample, typed] }),
      ],
    })
    this.view = borderPanel({ vgap: gap, center: field, south })
  }

  show(css: string): void {
    const next = toColord(css)!
    if (next.toHex() === this.color) return
    this.mark(next)
    value(this.typed, this.color)
  }

  private readTyped(): void {
    const next = toColord(value(this.typed))
    config(this.typed, { error: next ? null : word('notAColour') })
    if (!next || next.toHex() === this.color) return
    this.mark(next)
    this.picked(this.color)
  }

  private mark(next: Colord): void {
    const { field } = this
    this.color = next.toHex()
    config(this.sample, { background: this.color })
    // Do not write the field's own colour back to it: a grey would lose its hue.
    if (this.color === colord(field.state).toHex()) return
    Object.assign(field.state, next.toHsv())
    field.repaint()
  }
}
