import {
  brief,
  calledBy,
  currentTheme,
  isPlainObject,
  type Options,
  parseArgument,
  requestFocus,
  type Target,
  TeeterError,
  toWidget,
  type WidgetOf,
  word,
} from '../../runtime/kit'
import { showInOwnWindow } from '../windows/own-window'
import { partAt, viewer } from './viewer'
import { Boxed, pathType } from './viewer-options'
import { register } from './views'

export type ViewOptions = Omit<Options<WidgetOf<typeof viewer>>, 'data'> & {
  /** The title of its window. */
  readonly title?: string
}

/**
 * Shows any value in a window of its own, and returns the viewer. If the viewer is put into a panel, it shows there
 * instead. It calls no getter unasked, and follows atoms and promises.
 */
export function view(value: unknown, options: ViewOptions = {}): WidgetOf<typeof viewer> {
  if (!isPlainObject(options as unknown))
    throw new TeeterError(
      `view takes one value and an object of options, not ${brief(options)}. To see several values, put them in a list.`,
    )
  return calledBy(view, () => {
    const { title = word('viewer'), ...rest } = options
    const made = viewer({ border: currentTheme().metrics.gap, ...rest, data: new Boxed(value) })
    showInOwnWindow(made, { title })
    if (made.surface) requestFocus(made)
    return made
  })
}

view.register = register

/** The part of a viewer's data at a path, as its To prompt button writes it. */
view.at = <Part = Record<string, unknown>>(target: Target, path: ReadonlyArray<string | number>): Part => {
  const w = toWidget('view.at', target)
  if (!w.isA('viewer')) throw new TeeterError(`view.at takes a viewer, not ${w}.`)
  return partAt(w, parseArgument(pathType, path, 'view.at', 'the path')) as Part
}
