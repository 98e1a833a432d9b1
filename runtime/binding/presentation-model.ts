import { inspect } from 'node:util'
import { captureCallSite } from '../errors/call-site'
import { brief } from '../errors/printable'
import { TeeterError } from '../errors/teeter-error'
import { atomically } from '../journal/batch'
import { isPlainObject, parseArgument } from '../options/option-type'
import { t } from '../options/types'
import { type Atom, atom, isCarried, isWritableAtom, type ReadableAtom } from '../state/atom'
import { computed, viewAtom } from '../state/computed'
import { fieldsOf, isModel, propertyAtom } from '../state/model'
import { toWidget } from '../widget/coerce'
import type { Widget } from '../widget/widget'
import type { Converter, Gives, Takes } from './bind-types'
import { converterType } from './both-ways'
import { editField } from './edit-field'
import { Editing } from './editing'
import { atomPort, sameReading } from './ports'

/** Gives the message for a wrong value, and anything false for a good one. `all` holds the values being edited. */
export type Validators<T> = { readonly [Key in keyof T]?: (value: T[Key], all: T) => string | false | null | undefined }

export interface PresentationOptions<T> {
  /** Edits wait for `commit`. */
  readonly buffered?: boolean
  readonly validate?: Validators<T>
}

export interface EditOptions<Value, Shown, IntoField = Shown> {
  /** What its `from` throws is the field's message. */
  readonly converter?: Partial<Converter<Value, Shown, Value, IntoField>>
  /** When the field hands its value over: at each change, or on Enter and on losing the focus. */
  readonly commitOn?: 'key' | 'blur'
}

type Bean = Record<string, unknown>
type Key<B> = keyof NonNullable<B> & string
/** With no bean, every property is `null`. */
type Value<B, K extends Key<B>> = NonNullable<B>[K] | (null extends B ? null : never)

const validatorsType = t.checked<Validators<Bean>>(
  '{ property: (value, all) => message }',
  (input) => isPlainObject(input) && Object.values(input).every((rule) => typeof rule === 'function'),
)
const optionsType = t.fields({ buffered: t.boolean, validate: validatorsType })
export const editOptionTypes = { converter: converterType, commitOn: t.choice('key', 'blur') }

function requireBean(given: unknown): Bean | null {
  if (given === null || isModel(given)) return given
  const hint = isPlainObject(given) ? ' Wrap the object in model(...).' : ''
  throw new TeeterError(
    `presentationModel takes a model, or an atom that holds one or null; not ${brief(given)}.${hint}`,
  )
}

/** Stands between a form and the model that it edits, which is called its bean. */
export class PresentationModel<B extends object | null> {
  /** Setting it puts another model under the same fields, and drops the edits that were not committed. */
  readonly bean: Atom<B>
  /** Whether the fields hold anything that the bean does not. */
  readonly dirty: ReadableAtom<boolean> = computed(() =>
    [...this.#editing.all].some(
      ([key, { buffered, fault, draft }]) =>
        fault || draft || (buffered && !sameReading(buffered.value, this.#bean()?.[key])),
    ),
  )
  /** The message for each property that is wrong. */
  readonly errors: ReadableAtom<{ readonly [K in Key<B>]?: string }> = computed(() => this.#findErrors() as never)
  readonly valid: ReadableAtom<boolean> = computed(() => Object.keys(this.errors.get()).length === 0)

  readonly #buffered: boolean
  readonly #validate: Validators<Bean>
  readonly #editing: Editing
  readonly #collections = atom(0)
  readonly #properties = new Map<string, Atom<unknown>>()

  /** @internal */
  constructor(bean: Atom<B>, options: unknown) {
    const { buffered = false, validate = {} } = parseArgument(optionsType, options, 'presentationModel', 'the options')
    this.bean = bean
    this.#buffered = buffered
    this.#validate = validate
    for (const key of Object.keys(validate)) this.#requireKey(key)
    this.#editing = new Editing(bean)
  }

  /** The atom for a property of whichever model is the bean. */
  property<K extends Key<B>>(key: K): Atom<Value<B, K>> {
    this.#requireKey(key)
    const known =
      this.#properties.get(key) ??
      viewAtom(
        () => this.#read(key),
        (value) => this.#write(key, value),
      )
    this.#properties.set(key, known)
    return known as Atom<Value<B, K>>
  }

  /** A property's error, once it has been edited or a commit was tried, so that a new form shows no errors. */
  message(key: Key<B>): ReadableAtom<string> {
    this.#requireKey(key)
    return computed(() => (this.#editing.of(key).touched ? (this.errors.get()[key] ?? '') : ''))
  }

  /** Makes a widget the field for a property, and returns it. */
  edit<K extends Key<B>, W extends Widget>(
    key: K,
    widget: W,
    options: NoInfer<EditOptions<NonNullable<B>[K], Gives<W>, Takes<W>>> = {},
  ): W {
    const settings = parseArgument(t.fields(editOptionTypes), options, 'edit', 'the options')
    const carried = (): boolean => {
      const bean = this.#bean()
      return bean !== null && isCarried(propertyAtom(bean, key))
    }
    const property = {
      key,
      port: { ...atomPort(this.property(key)), carried, describe: () => `property ${key}` },
      editing: this.#editing,
      message: this.message(key),
      collections: this.#collections,
      hasBean: () => this.#bean() !== null,
    }
    editField(property, toWidget('edit', widget), settings, captureCallSite(PresentationModel.prototype.edit))
    return widget
  }

  /** Writes all edits to the bean, as one change. If anything is wrong it shows the messages instead, and gives `false`. */
  readonly commit = (): boolean => {
    this.#collections.swap((count) => count + 1)
    const bean = this.#bean()
    const wrong = Object.keys(this.errors.get())
    atomically(() => {
      for (const key of wrong) this.#editing.update(key, { touched: true })
      if (!bean || wrong.length > 0) return
      for (const [key, { buffered }] of this.#editing.all) if (buffered) bean[key] = buffered.value
      this.#editing.restart()
    })
    return bean !== null && wrong.length === 0
  }

  /** Drops the edits that the bean has not got, and shows its values again. */
  readonly revert = (): void => atomically(() => this.#editing.restart());

  [inspect.custom](): string {
    return `presentationModel(${brief(this.bean.get())})`
  }

  #bean(): Bean | null {
    return requireBean(this.bean.get())
  }

  #requireKey(key: string): void {
    const bean = this.#bean()
    if (bean) propertyAtom(bean, key)
  }

  #read(key: string): unknown {
    const bean = this.#bean()
    const { buffered } = this.#editing.of(key)
    return buffered ? buffered.value : bean && propertyAtom(bean, key).get()
  }

  #write(key: string, value: unknown): void {
    const bean = this.#bean()
    if (!bean) throw new TeeterError(`There is no bean whose ${brief(key)} could be set.`)
    const held = propertyAtom(bean, key)
    const waits = this.#buffered && !sameReading(value, held.get())
    atomically(() => {
      this.#editing.update(key, { buffered: waits ? { value } : undefined, touched: true })
      if (!this.#buffered) held.set(value)
    })
  }

  #findErrors(): Record<string, string> {
    const bean = this.#bean()
    // A getter counts once it has a rule or has been edited.
    const named = [...Object.keys(this.#validate), ...this.#editing.all.keys()]
    const keys = bean ? [...new Set([...fieldsOf(bean), ...named.filter((key) => key in bean)])] : []
    const all = Object.fromEntries(keys.map((key) => [key, this.#read(key)]))
    const rule = (key: string): Validators<Bean>[string] =>
      Object.hasOwn(this.#validate, key) ? this.#validate[key] : undefined
    const messages = keys.map((key) => [key, this.#editing.of(key).fault ?? rule(key)?.(all[key], all)] as const)
    for (const [key, message] of messages) {
      if (message && typeof message !== 'string')
        throw new TeeterError(
          `The validator of ${brief(key)} gave ${brief(message)}. It gives a message if the value is wrong, and otherwise false.`,
        )
    }
    return Object.fromEntries(messages.filter(([, message]) => message)) as Record<string, string>
  }
}

/** Hands out an atom for each property of a model, and adds buffering and validation. */
export function presentationModel<B extends object | null>(
  bean: Atom<B>,
  options?: NoInfer<PresentationOptions<NonNullable<B>>>,
): PresentationModel<B>
export function presentationModel<B extends object | null>(
  bean: B,
  options?: NoInfer<PresentationOptions<NonNullable<B>>>,
): PresentationModel<B>
export function presentationModel(bean: unknown, options: unknown = {}): PresentationModel<object | null> {
  const holder = isWritableAtom(bean) ? bean : atom(bean)
  requireBean(holder.get())
  return new PresentationModel(holder as Atom<object | null>, options)
}
