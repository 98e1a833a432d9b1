import { followed } from '../binding/readings'
import { atomically } from '../journal/batch'
import { ENGLISH, placeholdersIn, settingOf, type WordName, type Words, word } from '../locale/words'
import { type OptionType, parseArgument, refuse } from '../options/option-type'
import { t } from '../options/types'

function translationOf(english: string): OptionType<string> {
  const known = placeholdersIn(english)
  return {
    name: 'string',
    parse(input) {
      if (typeof input !== 'string') refuse()
      const stray = placeholdersIn(input).find((name) => !known.includes(name))
      return stray === undefined ? input : refuse(`There is no {${stray}} in '${english}'.`)
    },
  }
}

function parseWords(given: unknown): Partial<Words> {
  const fields = Object.entries(ENGLISH).map(([name, english]) => [name, translationOf(english)])
  const type = t.fields(Object.fromEntries(fields) as Record<WordName, OptionType<string>>)
  return parseArgument({ ...type, name: 'an object of words by name' }, given, 'words', 'the words')
}

/** Reads the table of Teeter's own words, such as those of dialogs' buttons, the edit menu and the choosers. */
export function words(): Words
/** Replaces some for the whole program: `words!({ cancel: 'Abbrechen' })`. `null` goes back to English. */
export function words(replacements: Partial<Words> | null): void
export function words(...next: [] | [replacements: Partial<Words> | null]): Words | undefined {
  const names = Object.keys(ENGLISH) as WordName[]
  if (next.length === 0) return followed(() => Object.fromEntries(names.map((name) => [name, word(name)])) as Words)
  const given = next[0] === null ? ENGLISH : parseWords(next[0])
  atomically(() => {
    for (const name of names) if (given[name] !== undefined) settingOf(name).write(given[name])
  })
  return undefined
}
