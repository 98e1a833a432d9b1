import type { WordName } from '../../runtime/kit'
import {
  brief,
  type Content,
  config,
  currentTheme,
  findWidget,
  type Icon,
  isPlainObject,
  type Options,
  parseArgument,
  requestFocus,
  TeeterError,
  optionTypes as t,
  tabStops,
  type Widget,
  type WidgetEvent,
  word,
} from '../../runtime/kit'
import type { IconInput, Skipped } from '../../runtime/kit/internal'
import { setProxy, skippingList, warn } from '../../runtime/kit/internal'
import { button, label } from '../controls'
import { borderPanel, glue, horizontalPanel } from '../panels'
import { customDialog, type Dialog, returnFromDialog } from '../windows/custom-dialog'
import { show } from '../windows/show'
import { type MessageType, messageBadge, messageType } from './message-badge'

type Answerer = (dialog: Dialog) => unknown

export type DialogOptions = Omit<Options<Dialog>, 'content'> & {
  readonly content?: Content
  /** Shows a badge beside the content. */
  readonly type?: MessageType
  /** A picture in place of the badge. `icon` is that of its window. */
  readonly messageIcon?: IconInput
  /** Which standard buttons it has. */
  readonly optionType?: keyof typeof STANDARD_BUTTONS
  /** Buttons in place of the standard ones. A string answers with itself; a widget calls `returnFromDialog`. */
  readonly options?: readonly (string | Widget | Skipped)[]
  /** The one that Enter presses. By default, the first. */
  readonly defaultOption?: string | Widget
  /** Asked when OK, Yes or the default one of `options` is pressed. `false` keeps the dialog open. It may be async. */
  readonly validate?: (dialog: Dialog) => unknown
  /** What OK or Yes answers, in place of `'success'`. It may be async. */
  readonly successFn?: Answerer
  /** What No answers, in place of `'no'`. */
  readonly noFn?: Answerer
  /** What Cancel answers, in place of `null`. */
  readonly cancelFn?: Answerer
}

const STANDARD_BUTTONS = {
  default: ['OK'],
  okCancel: ['OK', 'Cancel'],
  yesNo: ['Yes', 'No'],
  yesNoCancel: ['Yes', 'No', 'Cancel'],
} as const

/** `defaultOption` names a standard button in English, whatever words it shows. */
const STANDARD_WORDS: Readonly<Record<string, WordName>> = { OK: 'ok', Cancel: 'cancel', Yes: 'yes', No: 'no' }

const STANDARD_ONLY = ['optionType', 'successFn', 'noFn', 'cancelFn'] as const

const answerer = t.callback<Answerer>('(dialog) => answer')
const choiceType = t.either(t.string, t.widget)
const ownOptions = t.fields({
  type: messageType,
  messageIcon: t.icon,
  optionType: t.choice(...(Object.keys(STANDARD_BUTTONS) as Array<keyof typeof STANDARD_BUTTONS>)),
  options: skippingList(choiceType),
  defaultOption: choiceType,
  validate: t.callback<Answerer>('(dialog) => boolean'),
  successFn: answerer,
  noFn: answerer,
  cancelFn: answerer,
})

/** A button that is wide enough to sit in a row of them. */
export function dialogButton(
  text: string,
  action: (event: WidgetEvent) => unknown,
  isDefault: boolean = false,
): Widget {
  const { unit, controlHeight } = currentTheme().metrics
  return button({ text, default: isDefault, minimumSize: [20 * unit, controlHeight], listen: { action } })
}

function signOf(type: MessageType = 'plain', icon?: Icon): Widget | undefined {
  if (icon) return label({ icon })
  return type === 'plain' ? undefined : messageBadge({ type })
}

/** The layout that all standard dialogs share. */
export function dialogBody(content: Widget, buttons: readonly Widget[], sign?: Widget): Widget {
  const { gap, unit } = currentTheme().metrics
  const west = sign ? borderPanel({ north: sign }) : null
  const south = horizontalPanel({ gap, items: [glue(), ...buttons] })
  return borderPanel({
    border: 4 * unit,
    hgap: 3 * unit,
    vgap: 4 * unit,
    minimumSize: [75 * unit, 0],
    west,
    center: content,
    south,
  })
}

export function messageOf(verb: string, given: unknown): Widget {
  if (typeof given === 'string' || typeof given === 'number') return label({ text: given, wrapLines: true })
  if (given instanceof Error) return messageOf(verb, given.message)
  return parseArgument(t.widget, given, verb, 'the message')
}

/** Opens a standard dialog, which is disposed of when it is answered. */
export function ask<Answer>(window: Dialog, focus: Widget | undefined): Promise<Answer | null> {
  if (focus) requestFocus(focus)
  return show<Answer>(window)
}

/** Like `then`, but verbs still accept the new promise in place of the dialog. */
export function mapAnswer<From, To>(asked: Promise<From>, convert: (answer: From) => To): Promise<To> {
  const answer = asked.then(convert)
  setProxy(answer, findWidget(asked)!)
  return answer
}

/**
 * Opens a dialog with content above a row of buttons. The promise gives `'success'`, `'no'`, a button's text,
 * or `null` for Cancel and for closing it. Verbs accept the promise in place of the dialog.
 */
export function dialog<Answer = unknown>(given: DialogOptions): Promise<Answer | null> {
  if (!isPlainObject(given)) throw new TeeterError(`dialog takes an object of options, not ${brief(given)}.`)
  const {
    content = '',
    type,
    messageIcon,
    optionType,
    options,
    defaultOption,
    validate,
    successFn,
    noFn,
    cancelFn,
    ...windowOptions
  } = given as DialogOptions
  const own = parseArgument(
    ownOptions,
    { type, messageIcon, optionType, options, defaultOption, validate, successFn, noFn, cancelFn },
    'dialog',
    'its options',
  )
  const success = own.successFn ?? (() => 'success')
  const standard: Record<string, Answerer> = {
    OK: success,
    Yes: success,
    No: own.noFn ?? (() => 'no'),
    Cancel: own.cancelFn ?? (() => null),
  }
  const choices = own.options ?? STANDARD_BUTTONS[own.optionType ?? 'default']
  const chosen = own.defaultOption ?? choices[0]
  if (chosen !== undefined && !(choices as readonly unknown[]).includes(chosen)) {
    throw new TeeterError(`dialog: the defaultOption ${brief(chosen)} is not one of its buttons, ${brief(choices)}.`)
  }
  const [unused] = own.options ? STANDARD_ONLY.filter((name) => own[name] !== undefined) : []
  if (unused) warn(`dialog: '${unused}' does nothing, since 'options' replaces the standard buttons.`)
  const accepting = own.options ? chosen : choices[0]
  if (own.validate && typeof accepting !== 'string')
    throw new TeeterError(
      "dialog: 'validate' needs a default button that is a string. A widget can check for itself before it calls returnFromDialog.",
    )
  const buttons = choices.map((choice) => {
    if (typeof choice !== 'string')
      return choice === chosen && choice.isA('button') ? config(choice, { default: true }) : choice
    const answer = own.options ? () => choice : standard[choice]!
    const press = async (event: WidgetEvent): Promise<void> => {
      if (choice === accepting && own.validate && (await own.validate(window)) === false) return
      returnFromDialog(event, await answer(window))
    }
    return dialogButton(own.options ? choice : word(STANDARD_WORDS[choice]!), press, choice === chosen)
  })
  const message = messageOf('dialog', content)
  const body = dialogBody(message, buttons, signOf(own.type, own.messageIcon))
  const window: Dialog = customDialog({ title: 'Teeter', onClose: 'dispose', ...windowOptions, content: body })
  return ask(window, tabStops(message)[0] ?? buttons[(choices as readonly unknown[]).indexOf(chosen)])
}
