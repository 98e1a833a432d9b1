import { parseArgument, type Target, optionTypes as t, word } from '../../runtime/kit'
import { ColorPanel } from './color-panel'
import { dialog } from './dialog'
import { commonFields } from './messages'

export interface ColorOptions {
  /** What it starts with. */
  readonly color?: string
  readonly title?: string
  readonly parent?: Target
}

const optionsType = t.fields({ ...commonFields, color: t.color })

/** Asks for a colour. The answer is `'#rrggbb'`, or `null` if it is cancelled. */
export function chooseColor(options: string | ColorOptions = {}): Promise<string | null> {
  const given = typeof options === 'string' ? { color: options } : options
  const { color = 'dodgerblue', ...rest } = parseArgument(optionsType, given, 'chooseColor', 'its options')
  const panel = new ColorPanel()
  panel.show(color)
  const successFn = (): string => panel.color
  return dialog({ title: word('chooseColour'), ...rest, content: panel.view, optionType: 'okCancel', successFn })
}
