import type { Tree } from '@lezer/common'
import type { Highlighter, Tag } from '@lezer/highlight'
import type { Theme } from '../../../runtime/kit'
import { lastIndexWhere } from '../editing/bisect'
import type { SpanStyle } from '../view/paragraph'

interface Look extends Omit<SpanStyle, 'color'> {
  readonly color?: keyof Theme['colors']
  /** Lezer's names for what looks like this. */
  readonly tags: readonly string[]
}

const LOOKS = {
  keyword: { color: 'ansiMagenta', tags: ['keyword'] },
  string: { color: 'ansiGreen', tags: ['string', 'regexp', 'monospace', 'inserted'] },
  constant: { color: 'ansiYellow', tags: ['literal', 'atom', 'null', 'unit'] },
  comment: { color: 'mutedText', tags: ['comment'] },
  markup: { color: 'mutedText', tags: ['meta', 'contentSeparator'] },
  type: { color: 'ansiCyan', tags: ['typeName', 'className', 'namespace', 'labelName'] },
  function: { color: 'ansiBlue', tags: ['function(variableName)', 'function(propertyName)', 'macroName'] },
  property: { color: 'ansiRed', tags: ['propertyName', 'invalid', 'deleted'] },
  heading: { color: 'ansiBlue', weight: 700, tags: ['heading'] },
  link: { color: 'link', tags: ['link', 'url'] },
  strong: { weight: 700, tags: ['strong'] },
  emphasis: { italic: true, tags: ['emphasis'] },
  struck: { strikethrough: true, tags: ['strikethrough'] },
} satisfies Record<string, Look>

/** A stretch of code. `kinds` are names of looks with spaces between them, of which later ones win. */
export interface Token {
  readonly from: number
  readonly to: number
  readonly kinds: string
}

const KIND_BY_TAG = new Map(Object.entries(LOOKS).flatMap(([kind, { tags }]) => tags.map((tag) => [tag, kind])))
const known = new WeakMap<readonly Tag[], string | null>()

/** Tags are told by name, since a user's grammar may come with its own copy of Lezer. */
const highlighter: Highlighter = {
  style(tags) {
    if (!known.has(tags)) {
      const kinds = tags.flatMap(({ set }) => set.flatMap((tag) => KIND_BY_TAG.get(String(tag)) ?? []))
      known.set(tags, kinds[0] ?? null)
    }
    return known.get(tags)!
  },
}

/** The tree without the nodes before a position, which `highlightTree` would otherwise step over one by one. */
function startingAt(tree: Tree, start: number): Tree {
  const { type, children, positions, length, propValues } = tree
  const first = lastIndexWhere(positions, (position) => position <= start)
  const [child, rest] = [children[first], children.slice(first + 1)]
  if (!child || start <= 0) return tree
  const cut = 'children' in child ? startingAt(child, start - positions[first]!) : child
  return new (tree.constructor as typeof Tree)(type, [cut, ...rest], positions.slice(first), length, propValues)
}

let lezer: typeof import('@lezer/highlight') | undefined

/** The tokens in a range of a text whose positions are `offset` less than the tree's. */
export function tokensOf(tree: Tree, offset: number, start: number, end: number): Token[] {
  lezer ??= require('@lezer/highlight') as typeof import('@lezer/highlight')
  const tokens: Token[] = []
  const add = (from: number, to: number, kinds: string): void => {
    tokens.push({ from: Math.max(start, from - offset), to: Math.min(end, to - offset), kinds })
  }
  try {
    lezer.highlightTree(startingAt(tree, start + offset), highlighter, add, start + offset, end + offset)
  } catch (error) {
    // What is nested too deep for the stack goes without colours.
    if (!(error instanceof RangeError)) throw error
  }
  return tokens
}

/** Whether brackets in it are only text. */
export function isProse({ kinds }: Token): boolean {
  return kinds.endsWith('string') || kinds.endsWith('comment')
}

export function styleOf(kinds: string, { colors }: Theme): SpanStyle {
  const looks = kinds.split(' ').map((kind) => LOOKS[kind as keyof typeof LOOKS])
  const { tags: _, color, ...style }: Look = Object.assign({}, ...looks)
  return color ? { ...style, color: colors[color] } : style
}
