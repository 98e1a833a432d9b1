import {
  AttributeAction,
  type AttributeSelector,
  type PseudoSelector,
  parse,
  type Selector,
  SelectorType,
} from 'css-what'
import nthCheck from 'nth-check'
import { brief } from '../errors/printable'
import { didYouMean } from '../errors/suggest'
import { TeeterError } from '../errors/teeter-error'
import { LIMITS } from '../limits'
import { readOption } from '../widget/options/access'
import { publicWidget } from '../widget/position'
import { allKinds, descendsFrom, kindNamed } from '../widget/registry'
import { descendants, publicChildren, publicParent } from '../widget/traverse'
import type { Widget } from '../widget/widget'

/** One matching pass. It ignores everything above `root`, and its caches are valid only until the tree changes. */
export class Search {
  /** The widget that a `:has()` is being tried on. */
  anchor: Widget | undefined
  private readonly siblingLists = new Map<Widget, { readonly list: Widget[]; readonly index: Map<Widget, number> }>()
  private readonly kindPlaces = new Map<Widget, readonly [group: readonly Widget[], index: number]>()
  private readonly answers = new Map<Test, Map<Widget, boolean>>()

  constructor(readonly root: Widget | null) {}

  parentOf(w: Widget): Widget | null {
    return w === this.root ? null : publicParent(w)
  }

  /** Its siblings, itself among them, and its index. */
  placeOf(w: Widget): readonly [siblings: readonly Widget[], index: number] {
    const parent = publicParent(w)
    if (!parent) return [[w], 0]
    let siblings = this.siblingLists.get(parent)
    if (!siblings) {
      const list = publicChildren(parent)
      siblings = { list, index: new Map(list.map((child, i) => [child, i])) }
      this.siblingLists.set(parent, siblings)
    }
    return [siblings.list, siblings.index.get(w) ?? 0]
  }

  /** Like `placeOf`, among the siblings of its own kind. */
  placeInKind(w: Widget): readonly [siblings: readonly Widget[], index: number] {
    const [siblings] = this.placeOf(w)
    if (!this.kindPlaces.has(w)) {
      const groups = new Map<string, Widget[]>()
      for (const one of siblings) {
        const group = groups.get(one.kind.name) ?? []
        groups.set(one.kind.name, group)
        this.kindPlaces.set(one, [group, group.push(one) - 1])
      }
    }
    return this.kindPlaces.get(w) ?? [[w], 0]
  }

  /** Without this, `* * * *` takes exponential time in a deep tree. */
  remembered(test: Test, w: Widget): boolean {
    const known = this.answers.get(test) ?? new Map<Widget, boolean>()
    this.answers.set(test, known)
    if (!known.has(w)) known.set(w, test(w, this))
    return known.get(w)!
  }

  anchoredAt(anchor: Widget): Search {
    return Object.assign(new Search(this.root), { anchor })
  }
}

export type Test = (w: Widget, search: Search) => boolean

function requireKind(name: string, { family = false } = {}): string {
  if (kindNamed(name)) return name
  const kinds = allKinds().flatMap((kind) => (kind.abstract && !family ? [] : kind.name))
  const others = family ? '' : ` An id is written ${brief(`#${name}`)}, and a class ${brief(`.${name}`)}.`
  throw new TeeterError(`There is no kind ${brief(name)}.${didYouMean(name, kinds)}${others}`)
}

const COMPARISONS: Record<AttributeAction, (actual: string, wanted: string) => boolean> = {
  [AttributeAction.Equals]: (actual, wanted) => actual === wanted,
  [AttributeAction.Not]: (actual, wanted) => actual !== wanted,
  [AttributeAction.Start]: (actual, wanted) => actual.startsWith(wanted),
  [AttributeAction.End]: (actual, wanted) => actual.endsWith(wanted),
  [AttributeAction.Any]: (actual, wanted) => actual.includes(wanted),
  [AttributeAction.Element]: (actual, wanted) => actual.split(/\s+/).includes(wanted),
  [AttributeAction.Hyphen]: (actual, wanted) => actual === wanted || actual.startsWith(`${wanted}-`),
  [AttributeAction.Exists]: (actual) => actual !== '' && actual !== 'false',
}

function attributeTest({ name, action, value, ignoreCase }: AttributeSelector): Test {
  if (name === 'class' && action === AttributeAction.Element) return (w) => w.get('class').includes(value)
  const known = new Set(allKinds().flatMap(({ optionsByName }) => [...optionsByName.keys()]))
  if (!known.has(name)) throw new TeeterError(`No kind has an option ${brief(name)}.${didYouMean(name, known)}`)
  const fold = (text: string): string => (ignoreCase === true ? text.toLowerCase() : text)
  return (w) => {
    const option = w.kind.optionsByName.get(name)
    if (!option || option.secret) return false
    const actual = readOption(w, name)
    return actual !== null && COMPARISONS[action](fold([actual].flat().join(' ')), fold(value))
  }
}

const STATES: Readonly<Record<string, Test>> = {
  enabled: (w) => w.enabled,
  disabled: (w) => !w.enabled,
  selected: (w) => w.kind.optionsByName.has('selected') && w.valueOfOption('selected') === true,
  hover: (w) => w.hovered,
  focus: (w) => Boolean(w.surface?.focus.owner) && publicWidget(w.surface!.focus.owner!) === w,
  'first-child': (w, search) => search.placeOf(w)[1] === 0,
  'last-child': (w, search) => search.placeOf(w)[0].at(-1) === w,
  'only-child': (w, search) => search.placeOf(w)[0].length === 1,
  'first-of-type': nthTest('nth-of-type', '1'),
  'last-of-type': nthTest('nth-last-of-type', '1'),
  'only-of-type': (w, search) => search.placeInKind(w)[0].length === 1,
  root: (w, search) => search.parentOf(w) === null,
}

const NTH = ['nth-child', 'nth-last-child', 'nth-of-type', 'nth-last-of-type']

function nthTest(name: string, formula: string): Test {
  const matches = nthCheck(formula)
  const [fromEnd, ofKind] = [name.includes('last'), name.endsWith('type')]
  return (w, search) => {
    const [siblings, index] = ofKind ? search.placeInKind(w) : search.placeOf(w)
    return matches(fromEnd ? siblings.length - 1 - index : index)
  }
}

function hasTest(alternatives: Selector[][]): Test {
  const isAnchor: Test = (w, search) => w === search.anchor
  const tests = alternatives.map((tokens) => {
    const led = tokens[0]!.type in COMBINATORS ? tokens : [{ type: SelectorType.Descendant } as const, ...tokens]
    return chainTest(led, isAnchor)
  })
  const looksSideways = alternatives.some(
    ([first]) => first!.type === SelectorType.Adjacent || first!.type === SelectorType.Sibling,
  )
  return (w, search) => {
    const anchored = search.anchoredAt(w)
    return descendants((looksSideways && search.parentOf(w)) || w).some((other) =>
      tests.some((test) => test(other, anchored)),
    )
  }
}

function pseudoTest({ name, data }: PseudoSelector): Test {
  if (Object.hasOwn(STATES, name) && data === null) return STATES[name]!
  if (typeof data === 'string' && name === 'is-a') {
    const kind = requireKind(data.trim(), { family: true })
    return (w) => descendsFrom(w.kind, kind)
  }
  if (typeof data === 'string' && NTH.includes(name)) return nthTest(name, data)
  if (Array.isArray(data) && name === 'has') return hasTest(data)
  if (Array.isArray(data) && (name === 'not' || name === 'is')) {
    const test = anyOf(data)
    return (w, search) => test(w, search) === (name === 'is')
  }
  const known = [...Object.keys(STATES), ...['is-a', 'is', 'not', 'has', ...NTH].map((one) => `${one}()`)]
  throw new TeeterError(
    `There is no :${name}.${didYouMean(name, known)} There are ${known.map((one) => `:${one}`).join(', ')}.`,
  )
}

function simpleTest(token: Selector): Test {
  if (token.type === SelectorType.Universal) return () => true
  if (token.type === SelectorType.Attribute) return attributeTest(token)
  if (token.type === SelectorType.Pseudo) return pseudoTest(token)
  if (token.type !== SelectorType.Tag) throw new TeeterError(`Teeter has no ${token.type} selectors.`)
  const kind = requireKind(token.name)
  return (w) => w.kind.name === kind
}

function through(step: (w: Widget, search: Search) => Widget | null, repeats: boolean): (left: Test) => Test {
  return (left) => (w, search) => {
    for (let other = step(w, search); other; other = repeats ? step(other, search) : null) {
      if (repeats ? search.remembered(left, other) : left(other, search)) return true
    }
    return false
  }
}

function siblingBefore(w: Widget, search: Search): Widget | null {
  const [siblings, index] = search.placeOf(w)
  return w === search.root ? null : (siblings[index - 1] ?? null)
}

const COMBINATORS: Readonly<Record<string, (left: Test) => Test>> = {
  [SelectorType.Child]: through((w, search) => search.parentOf(w), false),
  [SelectorType.Descendant]: through((w, search) => search.parentOf(w), true),
  [SelectorType.Adjacent]: through(siblingBefore, false),
  [SelectorType.Sibling]: through(siblingBefore, true),
}

/** One alternative of a selector, as a test. */
export function chainTest(tokens: readonly Selector[], start: Test = (w, search) => w === search.root): Test {
  if (tokens.at(-1)!.type in COMBINATORS) throw new TeeterError('It ends where a kind, id or class should follow.')
  return tokens.reduce<Test | undefined>((left, token) => {
    const combine = COMBINATORS[token.type]
    if (combine) return combine(left ?? start)
    const test = simpleTest(token)
    return left ? (w, search) => test(w, search) && left(w, search) : test
  }, undefined)!
}

function anyOf(alternatives: Selector[][]): Test {
  const tests = alternatives.map((tokens) => chainTest(tokens))
  return tests.length === 1 ? tests[0]! : (w, search) => tests.some((test) => test(w, search))
}

export interface CompiledSelector {
  readonly alternatives: Selector[][]
  readonly test: Test
}

export function compileSelector(css: string): CompiledSelector {
  try {
    if (css.length > LIMITS.selectorLength)
      throw new TeeterError(`It is longer than ${LIMITS.selectorLength} characters.`)
    const alternatives = parse(css)
    if (alternatives.length === 0) throw new TeeterError('It is empty.')
    return { alternatives, test: anyOf(alternatives) }
  } catch (error) {
    throw new TeeterError(`The selector ${brief(css)} is wrong. ${(error as Error).message}`)
  }
}
