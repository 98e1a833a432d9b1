import { isTraversal, type Selector, SelectorType } from 'css-what'
import type { CallSite } from '../errors/call-site'
import { brief } from '../errors/printable'
import { didYouMean } from '../errors/suggest'
import { TeeterError } from '../errors/teeter-error'
import { GEOMETRY_OPTIONS } from '../kinds/common-options'
import { isPlainObject } from '../options/option-type'
import { chainTest, compileSelector, type Test } from '../selectors/compile'
import type { Definition } from '../widget/kind'
import { parseOption } from '../widget/options/access'
import { allKinds, descendsFrom } from '../widget/registry'
import { type Reach, reachOf } from './reach'
import { specificity } from './specificity'

/** One alternative of one selector, with what it sets. */
export interface Rule {
  /** As it was written, with all its alternatives. */
  readonly selector: string
  /** Of the `stylesheet` call. */
  readonly site: CallSite
  readonly test: Test
  readonly specificity: number
  readonly reaches: readonly Reach[]
  readonly names: readonly string[]
  /** The values, parsed, of those of its options that a kind has and accepts. */
  valuesFor(kind: Definition): ReadonlyMap<string, unknown>
}

function isStylable(kind: Definition, name: string): boolean {
  const option = kind.optionsByName.get(name)
  return option?.affects !== undefined && !option.userState && !kind.write.has(name) && option.stylable !== false
}

/** The kinds of widget that a selector can match, going by the kind that it names. */
function kindsMatching(tokens: readonly Selector[]): Definition[] {
  const subject = tokens.slice(tokens.findLastIndex(isTraversal) + 1)
  const fits = (kind: Definition, token: Selector): boolean => {
    if (token.type === SelectorType.Tag) return kind.name === token.name
    return token.type !== SelectorType.Pseudo || token.name !== 'is-a' || descendsFrom(kind, String(token.data).trim())
  }
  return allKinds().filter((kind) => kind.lineage.includes('widget') && subject.every((token) => fits(kind, token)))
}

function notStylable(kinds: readonly Definition[], name: string): TeeterError {
  const stylable = new Set(
    kinds.flatMap((kind) => [...kind.optionsByName.keys()].filter((key) => isStylable(kind, key))),
  )
  const shared = [...stylable].filter((key) => kinds.every((kind) => kind.optionsByName.has(key))).sort()
  const spelling = name
    .replace(/^colou?r$/, 'foreground')
    .replace(/^background-?colou?r$/i, 'background')
    .replace(/^padding$/, 'border')
  const fault = kinds.some((kind) => kind.optionsByName.has(name))
    ? `${brief(name)} is not a matter of looks; set it with config!.`
    : `${kinds.length === 1 ? `${kinds[0]!.name} has no` : 'Nothing that it matches has an'} option ${brief(name)}.${didYouMean(spelling, stylable)}`
  return new TeeterError(
    `${fault} It can set ${shared.join(', ')}${stylable.size > shared.length ? ', and the looks of single kinds' : ''}.`,
  )
}

function parsedFor(kind: Definition, name: string, input: unknown): { value: unknown } | TeeterError {
  try {
    return { value: parseOption(kind, name, input) }
  } catch (error) {
    if (error instanceof TeeterError) return error
    throw error
  }
}

/** Kinds may differ in what an option takes, so it is enough that one accepts the value. */
function checkDeclaration(kinds: readonly Definition[], name: string, input: unknown): void {
  const holders = kinds.filter((kind) => isStylable(kind, name))
  if (holders.length === 0) throw notStylable(kinds, name)
  if (holders.every((kind) => parsedFor(kind, name, input) instanceof TeeterError))
    parseOption(holders[0]!, name, input)
}

function checkTokens(tokens: readonly Selector[]): void {
  for (const token of tokens) {
    if (token.type === SelectorType.Attribute && GEOMETRY_OPTIONS.has(token.name))
      throw new TeeterError(`A rule cannot depend on ${brief(token.name)}, which depends on the rules.`)
    if (token.type === SelectorType.Pseudo && Array.isArray(token.data)) token.data.forEach(checkTokens)
  }
}

function valuesOf(declarations: ReadonlyArray<readonly [string, unknown]>): Rule['valuesFor'] {
  const byKind = new WeakMap<Definition, Map<string, unknown>>()
  return (kind) => {
    let values = byKind.get(kind)
    if (values) return values
    values = new Map()
    for (const [name, input] of declarations) {
      const parsed = isStylable(kind, name) ? parsedFor(kind, name, input) : undefined
      if (parsed && !(parsed instanceof TeeterError)) values.set(name, parsed.value)
    }
    byKind.set(kind, values)
    return values
  }
}

export function compileRules(selector: string, given: unknown, site: CallSite): Rule[] {
  const { alternatives } = compileSelector(selector)
  try {
    if (!isPlainObject(given))
      throw new TeeterError(`It takes an object of options, such as { background: 'gold' }; not ${brief(given)}.`)
    const declarations = Object.entries(given).filter(([, input]) => input !== undefined)
    const kinds = [...new Set(alternatives.flatMap(kindsMatching))]
    if (kinds.length === 0) throw new TeeterError('It matches nothing that can be shown.')
    alternatives.forEach(checkTokens)
    for (const [name, input] of declarations) checkDeclaration(kinds, name, input)
    const shared = { selector, site, names: declarations.map(([name]) => name), valuesFor: valuesOf(declarations) }
    return alternatives.map((tokens) => ({
      ...shared,
      test: chainTest(tokens),
      specificity: specificity(tokens),
      reaches: reachOf(tokens),
    }))
  } catch (error) {
    if (!(error instanceof TeeterError)) throw error
    throw new TeeterError(`The style rule ${brief(selector)} is wrong. ${error.message}`)
  }
}
