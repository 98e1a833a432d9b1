import { followed } from '../binding/readings'
import { localeSetting, perLocale } from '../locale/locale'
import { type OptionType, parseArgument, refuse } from '../options/option-type'

export const tagType: OptionType<string> = {
  name: "a language tag, such as 'de-DE'",
  parse(input) {
    if (typeof input !== 'string') refuse()
    try {
      // Also as `LANG` spells it: de_DE.UTF-8.
      return Intl.NumberFormat.supportedLocalesOf(input.replace(/\..*/, '').replaceAll('_', '-'))[0] ?? refuse()
    } catch {
      return refuse()
    }
  },
}

const presentTag = perLocale((tag) => tag ?? new Intl.NumberFormat().resolvedOptions().locale)

/** Reads the locale in which fields and tables read, write and sort numbers and dates. */
export function locale(): string
/** Sets it for the whole program: `locale!('de-DE')`. `null` goes back to the system's. */
export function locale(tag: string | null): void
export function locale(...next: [] | [tag: string | null]): string | undefined {
  if (next.length === 0) return followed(presentTag)
  localeSetting.write(next[0] === null ? undefined : parseArgument(tagType, next[0], 'locale', 'the locale'))
  return undefined
}
