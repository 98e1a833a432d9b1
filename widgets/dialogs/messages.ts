import {
  type Content,
  currentTheme,
  isPlainObject,
  parseArgument,
  selection,
  type Target,
  TeeterError,
  optionTypes as t,
  value,
  type Widget,
  word,
} from '../../runtime/kit'
import type { IconInput } from '../../runtime/kit/internal'
import { combobox } from '../data'
import { verticalPanel } from '../panels'
import { text } from '../text'
import { parentType } from '../windows/custom-dialog'
import { dialog, mapAnswer, messageOf } from './dialog'
import { type MessageType, messageType } from './message-badge'

export interface MessageOptions {
  readonly title?: string
  readonly type?: MessageType
  /** A picture beside the message, in place of the type's badge. */
  readonly icon?: IconInput
  /** A widget in the window that it belongs to. By default, the active window. */
  readonly parent?: Target
}

export interface InputOptions<Choice> extends MessageOptions {
  /** What it starts with. */
  readonly value?: Choice
  /** A list to pick from, in place of a field to type in. */
  readonly choices?: readonly Choice[]
  readonly renderer?: (choice: Choice) => string
}

/** As in Seesaw, the parent may come first. */
type Asking<Options> =
  [message: Content | Error, options?: Options] | [parent: Target, message: Content | Error, options?: Options]

export const commonFields = { title: t.string, parent: parentType }
const messageFields = { ...commonFields, type: messageType, icon: t.icon }

function split(args: readonly unknown[]): readonly [message: unknown, options: unknown] {
  if (args.length < 2 || args[1] === undefined || isPlainObject(args[1])) return [args[0], args[1] ?? {}]
  return [args[1], { parent: args[0], ...(args[2] as object) }]
}

/** Shows a message. The promise resolves when it is dismissed. */
export function alert(...args: Asking<MessageOptions>): Promise<void> {
  const [message, given] = split(args)
  const { icon: messageIcon, ...options } = parseArgument(t.fields(messageFields), given, 'alert', 'its options')
  const type = message instanceof Error ? 'error' : 'info'
  return mapAnswer(
    dialog({ title: word('message'), type, ...options, messageIcon, content: messageOf('alert', message) }),
    () => {},
  )
}

/** Asks for a yes or a no. Closing it counts as no. */
export function confirm(
  ...args: Asking<MessageOptions & { readonly optionType?: 'okCancel' | 'yesNo' }>
): Promise<boolean> {
  const [message, given] = split(args)
  const type = t.fields({ ...messageFields, optionType: t.choice('okCancel', 'yesNo') })
  const { icon: messageIcon, ...options } = parseArgument(type, given, 'confirm', 'its options')
  const content = messageOf('confirm', message)
  const asked = dialog({
    title: word('confirm'),
    type: 'question',
    optionType: 'okCancel',
    ...options,
    messageIcon,
    content,
  })
  return mapAnswer(asked, (answer) => answer === 'success')
}

const inputType = t.fields({
  ...messageFields,
  value: t.anything(),
  choices: t.list(t.anything()),
  renderer: t.callback<(choice: unknown) => string>('(choice) => string'),
})

/** Asks for a line of text, or for one of `choices`. The answer is `null` if it is cancelled. */
export function input<Choice = string>(...args: Asking<InputOptions<Choice>>): Promise<Choice | null> {
  const [message, given] = split(args)
  const {
    value: initial,
    choices,
    renderer,
    icon: messageIcon,
    ...options
  } = parseArgument(inputType, given, 'input', 'its options')
  if (renderer && !choices) throw new TeeterError('input: a renderer shows choices, and there are none.')
  const field: Widget = choices ? combobox({ model: choices, renderer }) : text({ columns: 24 })
  if (initial !== undefined) value(field, initial)
  if (!choices) selection(field, [0, String(value(field)).length])
  const content = verticalPanel({
    gap: currentTheme().metrics.gap,
    items: [messageOf('input', message), [field, 'fill']],
  })
  return dialog({
    title: word('input'),
    ...options,
    messageIcon,
    optionType: 'okCancel',
    content,
    successFn: () => value(field),
  })
}
