import { brief } from '../errors/printable'
import { didYouMean } from '../errors/suggest'
import { TeeterError } from '../errors/teeter-error'
import { isDate, writeDate } from '../locale/dates'
import { writeNumber } from '../locale/numbers'
import { fillIn } from '../locale/words'
import { isPlainObject, parseArgument } from '../options/option-type'
import { t } from '../options/types'
import { locale, tagType } from './locale'

/** A text, or one for each plural form of the detail `count`. */
export type Message = string | ({ readonly [Form in Intl.LDMLPluralRule]?: string } & { readonly other: string })

/** Gives a message in the program's locale, with its `{details}` filled in. */
export type Messages<Key extends string> = (key: Key, details?: Readonly<Record<string, unknown>>) => string

interface Catalogue {
  readonly tag: Intl.Locale
  readonly plurals: Intl.PluralRules
  readonly entries: ReadonlyMap<string, Message>
}

const formsType = t.fields({
  zero: t.string,
  one: t.string,
  two: t.string,
  few: t.string,
  many: t.string,
  other: t.string,
})

function parseMessage(given: unknown, where: string): Message {
  const message = typeof given === 'string' ? given : parseArgument(formsType, given, 'messages', where)
  if (typeof message === 'string' || message.other !== undefined) return message as Message
  throw new TeeterError(`messages: ${where} has plural forms, but not the form 'other'.`)
}

function parseCatalogue([name, given]: readonly [string, unknown]): Catalogue {
  const tag = parseArgument(tagType, name, 'messages', "a catalogue's name")
  if (!isPlainObject(given))
    throw new TeeterError(`messages: the catalogue ${brief(name)} must be an object of texts, not ${brief(given)}.`)
  const entries = Object.entries(given).map(
    ([key, one]) => [key, parseMessage(one, `${brief(key)} in ${name}`)] as const,
  )
  return { tag: new Intl.Locale(tag), plurals: new Intl.PluralRules(tag), entries: new Map(entries) }
}

/** Those in the same language and script: first that of the same region, then that of none, then the others. */
function nearest(catalogues: readonly Catalogue[], wanted: Intl.Locale): Catalogue[] {
  const { language, script, region } = wanted.maximize()
  const distance = ({ tag }: Catalogue): number => (tag.region === region ? 0 : tag.region ? 2 : 1)
  return catalogues
    .filter(({ tag }) => tag.language === language && tag.maximize().script === script)
    .sort((a, b) => distance(a) - distance(b))
}

function written(detail: unknown): unknown {
  return typeof detail === 'number' ? writeNumber(detail) : isDate(detail) ? writeDate(detail, 'date') : detail
}

/**
 * Takes a program's own words by language tag, and gives the function that looks one up for `locale()`.
 * The first catalogue names all the keys, and stands in where another lacks one.
 */
export function messages<const Catalogues extends Readonly<Record<string, Readonly<Record<string, Message>>>>>(
  given: Catalogues,
): Messages<{ [Tag in keyof Catalogues]: keyof Catalogues[Tag] & string }[keyof Catalogues]> {
  const catalogues = isPlainObject(given) ? Object.entries(given).map(parseCatalogue) : []
  const [first] = catalogues
  if (!first)
    throw new TeeterError(
      `messages takes catalogues by language, as in { en: { hello: 'Hello' } }; not ${brief(given)}.`,
    )
  const requireKey = (key: string, where: string): void => {
    if (first.entries.has(key)) return
    const hint = didYouMean(String(key), first.entries.keys())
    throw new TeeterError(`messages: ${brief(key)}${where} is not in the first catalogue, ${first.tag}.${hint}`)
  }
  for (const { tag, entries } of catalogues) for (const key of entries.keys()) requireKey(key, `, in ${tag},`)
  return (key, details = {}) => {
    requireKey(key, '')
    const detail = (name: string): unknown => {
      if (Object.hasOwn(details, name)) return details[name]
      throw new TeeterError(`The message ${brief(key)} needs the detail ${brief(name)}.`)
    }
    const { plurals, entries } =
      nearest(catalogues, new Intl.Locale(locale())).find((one) => one.entries.has(key)) ?? first
    const message = entries.get(key)!
    const count = (): number => parseArgument(t.number(), detail('count'), `The message ${brief(key)}`, 'its count')
    const text = typeof message === 'string' ? message : (message[plurals.select(count())] ?? message.other)
    return fillIn(text, (name) => written(detail(name)))
  }
}
