import type { Parser } from '@lezer/common'
import type { BlockParser } from '@lezer/markdown'
import { type OptionType, refuse, optionTypes as t } from '../../../runtime/kit'
import { LONGEST_LINE } from './syntax'

/** A language of your own for a `codeEditor`. */
export interface Grammar {
  /** A Lezer parser whose nodes have highlighting tags, such as the `parser` of `@lezer/python`. */
  readonly parser?: Parser
  /** What starts a comment that runs to the end of its line, such as `'#'`. */
  readonly lineComment?: string
  /** What opens and closes a comment. It is used where there is no `lineComment`. */
  readonly blockComment?: readonly [open: string, close: string]
}

function javaScript(dialect: string): Grammar {
  const { parser }: typeof import('@lezer/javascript') = require('@lezer/javascript')
  return { parser: parser.configure({ dialect }), lineComment: '//' }
}

/** Each grammar is loaded when it is first used. */
const BUILT_IN = {
  typescript: (): Grammar => javaScript('ts'),
  javascript: (): Grammar => javaScript('jsx'),
  json: (): Grammar => ({ parser: (require('@lezer/json') as typeof import('@lezer/json')).parser }),
  css: (): Grammar => ({
    parser: (require('@lezer/css') as typeof import('@lezer/css')).parser,
    blockComment: ['/*', '*/'],
  }),
  markdown(): Grammar {
    const { parser, GFM }: typeof import('@lezer/markdown') = require('@lezer/markdown')
    // A paragraph is parsed in one step, whose time grows with the square of its length.
    const cut: BlockParser = { name: 'LongParagraph', endLeaf: (_, __, { content }) => content.length > LONGEST_LINE }
    return { parser: parser.configure([GFM, { parseBlock: [cut] }]), blockComment: ['<!--', '-->'] }
  },
  plain: (): Grammar => ({}),
}

/** What a `codeEditor` holds. */
export type Language = 'typescript' | 'javascript' | 'json' | 'css' | 'markdown' | 'plain' | Grammar

const isToken = (input: unknown): boolean => typeof input === 'string' && /^\S+$/.test(input)
const nameType = t.choice(...Object.keys(BUILT_IN))
const grammarType = t.fields({
  parser: t.checked<Parser>('a Lezer parser', (input) => typeof (input as Parser | null)?.startParse === 'function'),
  lineComment: t.checked<string>('string without spaces', isToken),
  blockComment: t.checked(
    '[open, close]',
    (input) => Array.isArray(input) && input.length === 2 && input.every(isToken),
  ),
})

export const languageType = {
  ...t.either(nameType, grammarType),
  parse(input: unknown) {
    if (typeof input === 'string') return nameType.parse(input)
    return 'startParse' in Object(input) ? refuse('Give a parser as { parser }.') : grammarType.parse(input)
  },
} as OptionType<Language>

const loaded = new Map<string, Grammar>()

export function grammarOf(language: Language): Grammar {
  if (typeof language !== 'string') return language
  if (!loaded.has(language)) loaded.set(language, BUILT_IN[language]())
  return loaded.get(language)!
}
