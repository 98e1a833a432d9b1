import {
  brief,
  computed,
  config,
  currentTheme,
  isAtom,
  isDate,
  isPlainObject,
  isWidget,
  type Options,
  PresentationModel,
  parseArgument,
  presentationModel,
  type ReadableAtom,
  readNumber,
  TeeterError,
  optionTypes as t,
  Unreadable,
  type Widget,
  type WidgetOf,
  writeDate,
  writeNumber,
} from '../../runtime/kit'
import {
  bind,
  type Conversions,
  type EditOptions,
  editOptionTypes,
  fieldsOf,
  isModel,
  isReadOnly,
} from '../../runtime/kit/internal'
import { checkbox } from '../controls/checkbox'
import { label } from '../controls/label'
import { combobox } from '../data/combobox/combobox'
import type { FormConstraint } from '../panels/form-cells'
import { formPanel } from '../panels/form-panel'
import { formattedText } from '../text/formatted-text'
import { text } from '../text/text'
import { fieldMessage } from './field-message'
import { selectionInList } from './selection-in-list'

export interface FormField<Value> extends EditOptions<Value, never, unknown> {
  /** By default, the property's name in words. */
  readonly label?: string
  /** Makes the field a combobox of these. */
  readonly choices?: readonly Value[] | ReadableAtom<readonly Value[]>
  /** The field itself, in place of the one that suits the property's value. */
  readonly widget?: Widget
}

/** The properties to show, in order. A string is a label. */
export type FormFields<T> = { readonly [Key in keyof T]?: string | FormField<T[Key]> }

type Presented = PresentationModel<Record<string, unknown> | null>
type Panel = WidgetOf<typeof formPanel>

const fieldType = t.fields({
  ...editOptionTypes,
  label: t.string,
  choices: t.checked<readonly unknown[] | ReadableAtom<readonly unknown[]>>(
    'list | atom',
    (input) => Array.isArray(input) || isAtom(input),
  ),
  widget: t.checked<Widget>('widget', isWidget),
})

type Field = ReturnType<typeof fieldType.parse>

const COLUMNS = 20

/** It looks at the property each time, since there may be no bean yet to say whether that is a number. */
function textConverter(property: ReadableAtom<unknown>): Conversions {
  return {
    to: (value: unknown): unknown => (typeof value === 'number' ? writeNumber(value) : value),
    from(typed: string): unknown {
      const value = typeof property.get() === 'number' ? readNumber(typed) : typed
      if (value instanceof Unreadable) throw new TeeterError(value.reason)
      return value
    },
  }
}

/** `firstName` and `first_name` become `First name`. */
function inWords(key: string): string {
  const words = key
    .replaceAll('_', ' ')
    .replace(/(?<=\p{Ll})\p{Lu}(?=\p{Ll})/gu, (capital) => ` ${capital.toLowerCase()}`)
  return words.charAt(0).toUpperCase() + words.slice(1)
}

function widgetFor(key: string, value: unknown, { converter }: Field): Widget {
  if (converter || value === null || typeof value === 'string' || typeof value === 'number')
    return text({ columns: COLUMNS })
  if (typeof value === 'boolean') return checkbox()
  if (value instanceof Date) return formattedText({ format: 'date' })
  throw new TeeterError(
    `form has no field for ${brief(key)}, which holds ${brief(value)}. Give it choices, a converter or a widget, or list only the other properties.`,
  )
}

/** A getter's value can be selected and copied, but not edited. */
function shownField(property: ReadableAtom<unknown>, { widget, converter }: Field): Widget {
  const convert = (converter as Partial<Conversions> | undefined)?.to ?? (widget ? (same: unknown) => same : plainText)
  const w = widget ?? text({ columns: COLUMNS, editable: false })
  bind(
    computed(() => convert(property.get() as never)),
    bind.value(w),
  )
  return w
}

function plainText(value: unknown): string {
  return typeof value === 'number' ? writeNumber(value) : isDate(value) ? writeDate(value, 'date') : String(value ?? '')
}

function boundField(presented: Presented, key: string, field: Field): Widget {
  const { choices, widget, converter, commitOn } = field
  const property = presented.property(key)
  if (choices) {
    if (converter || commitOn)
      throw new TeeterError(`form: ${brief(key)} has choices, so it takes no converter or commitOn.`)
    return selectionInList(widget ?? combobox(), choices, property)
  }
  const bean = presented.bean.get()
  if (bean && isReadOnly(bean, key)) return shownField(property, field)
  const w = widget ?? widgetFor(key, property.get(), field)
  const holdsText = w.kind.value === 'text'
  return presented.edit(key, w, {
    commitOn,
    converter: converter ?? (holdsText ? textConverter(property) : undefined),
  } as object)
}

function rowsFor(presented: Presented, key: string, given: unknown): Array<readonly [Widget, FormConstraint]> {
  const field = parseArgument(
    fieldType,
    typeof given === 'string' ? { label: given } : given,
    'form',
    `the field ${brief(key)}`,
  )
  const name = field.label ?? inWords(key)
  const w = boundField(presented, key, field)
  config!(w, { id: w.get('id') ?? key, accessibleName: w.get('accessibleName') ?? name })
  const namesItself = w.isA('toggle') && w.get('text') === ''
  if (namesItself) config!(w, { text: name })
  const { controlHeight } = w.theme.metrics
  const caption = label(namesItself ? '' : name)
  // Beside a tall field, the label stays level with its first line.
  const top = Math.max(0, Math.floor((Math.min(controlHeight, w.preferredSize[1]) - caption.preferredSize[1]) / 2))
  const wide = { gridx: 1, weightx: 1, fill: 'horizontal' } as const
  return [
    [caption, { grid: 'wrap', anchor: 'northeast', insets: [top, 0, 0, 0] }],
    [w, wide],
    [fieldMessage(presented.message(key)), { ...wide, grid: 'wrap' }],
  ]
}

/**
 * A panel of labelled fields, bound to a model or a presentation model, with each one's message under it.
 * A field's id is its property's name. `options` are the panel's.
 */
export function form<B extends object | null>(
  source: PresentationModel<B>,
  fields?: NoInfer<FormFields<NonNullable<B>>>,
  options?: Options<Panel>,
): Panel
export function form<T extends object>(source: T, fields?: NoInfer<FormFields<T>>, options?: Options<Panel>): Panel
export function form(source: unknown, fields?: unknown, options?: Options<Panel>): Panel {
  if (!(source instanceof PresentationModel) && !isModel(source))
    throw new TeeterError(
      `form takes a model or a presentation model, as in form(model({ name: '' })); not ${brief(source)}.`,
    )
  const presented = (source instanceof PresentationModel ? source : presentationModel(source)) as Presented
  const bean = presented.bean.get()
  if (fields === undefined ? bean === null : !isPlainObject(fields))
    throw new TeeterError(
      `form takes its fields by property, as in { name: 'Name' }, and needs them while there is no bean; not ${brief(fields)}.`,
    )
  const entries = fields ? Object.entries(fields) : fieldsOf(bean!).map((key) => [key, {}] as const)
  const items = entries.flatMap(([key, field]) => rowsFor(presented, key, field))
  const enabled = computed(() => presented.bean.get() !== null)
  return formPanel({ hgap: currentTheme().metrics.gap, enabled, ...options, items })
}
