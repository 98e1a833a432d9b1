import { type Colord, colord } from 'colord'
import {
  config,
  currentTheme,
  listen,
  parseArgument,
  parseColor,
  type Target,
  optionTypes as t,
  value,
  word,
} from '../../runtime/kit'
import { button } from '../controls'
import { canvas } from '../drawing'
import { borderPanel, gridPanel, horizontalPanel, verticalPanel } from '../panels'
import { text } from '../text'
import { colorField } from './color-field'
import { dialog } from './dialog'
import { commonFields } from './messages'

export interface ColorOptions {
  /** What it starts with. */
  readonly color?: string
  readonly title?: string
  readonly parent?: Target
}

const SWATCHES = 'black gray white crimson tomato orange gold seagreen teal dodgerblue royalblue orchid'.split(' ')
const optionsType = t.fields({ ...commonFields, color: t.color })

function toColord(css: string): Colord | undefined {
  const rgba = parseColor(css.trim())
  return rgba ? colord({ r: rgba[0], g: rgba[1], b: rgba[2], a: rgba[3] / 255 }) : undefined
}

/** Asks for a colour. The answer is `'#rrggbb'`, or `null` if it is cancelled. */
export function chooseColor(options: string | ColorOptions = {}): Promise<string | null> {
  const given = typeof options === 'string' ? { color: options } : options
  const { color = 'dodgerblue', ...rest } = parseArgument(optionsType, given, 'chooseColor', 'its options')
  const { gap, unit, controlHeight } = currentTheme().metrics
  const [field, sample] = [colorField(), canvas({ size: [2 * controlHeight, controlHeight] })]
  const typed = text({ accessibleName: word('cssColour'), font: 'monospace' })
  const chosen = (): string => config(sample, 'background')!
  const showInField = (next: Colord): void => {
    Object.assign(field.state, next.toHsv())
    field.repaint()
  }
  listen(typed, 'document', () => {
    const next = toColord(value(typed))
    config(typed, { error: next ? null : word('notAColour') })
    if (!next) return
    config(sample, { background: next.toHex() })
    // Do not write the field's own colour back to it: a grey would lose its hue.
    if (next.toHex() !== colord(field.state).toHex()) showInField(next)
  })
  listen(field, 'change', () => value(typed, colord(field.state).toHex()))
  const choose = (css: string): unknown => value(typed, toColord(css)!.toHex())
  choose(color)
  const swatches = SWATCHES.map((name) =>
    button({
      background: name,
      tip: name,
      accessibleName: name,
      preferredSize: [5 * unit, 5 * unit],
      listen: { action: () => choose(name) },
    }),
  )
  const south = verticalPanel({
    gap,
    items: [
      [gridPanel({ rows: 1, hgap: unit, items: swatches }), 'fill'],
      horizontalPanel({ gap, items: [sample, typed] }),
    ],
  })
  const content = borderPanel({ vgap: gap, center: field, south })
  return dialog({ title: word('chooseColour'), ...rest, content, optionType: 'okCancel', successFn: chosen })
}
