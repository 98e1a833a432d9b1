import { stringify } from 'css-what'
import { select, selectAll } from '../../runtime/selectors/select'
import { readOption } from '../../runtime/widget/options/access'
import { publicChildren, publicParent } from '../../runtime/widget/traverse'
import type { Widget } from '../../runtime/widget/widget'
import { quote } from '../../widgets/printing/literal'
import { stage } from '../../widgets/windows/stage'

const LONGEST_TEXT = 40
const isWord = (name: string | null): name is string => name !== null && /^[a-z_][\w-]*$/i.test(name)

function having(w: Widget, name: string): string[] {
  const option = w.kind.optionsByName.get(name)
  const value = option && !option.secret && !option.userState ? readOption(w, name) : null
  if (typeof value !== 'string' || value === '' || value.length > LONGEST_TEXT || /\p{Cc}/u.test(value)) return []
  const token = { type: 'attribute', name, action: 'equals', value, ignoreCase: null, namespace: null }
  return [w.kind.name + stringify([[token]] as Parameters<typeof stringify>[0])]
}

/** Ways to name a widget by itself, the plainest first. */
function namesOf(w: Widget): string[] {
  const [id, { name }] = [w.get('id'), w.kind]
  const classes = w
    .get('class')
    .filter(isWord)
    .map((one) => `${name}.${one}`)
  return [
    ...(isWord(id) ? [`#${id}`] : []),
    name,
    ...classes,
    ...['id', 'title', 'text'].flatMap((option) => having(w, option)),
  ]
}

/** A short selector that matches this widget, and no other if the windows allow that. */
function selectorFor(w: Widget): string {
  const isUnique = (css: string): boolean => selectAll(css).length === 1
  const own = namesOf(w)
  const parent = publicParent(w)
  const alone = own.find(isUnique)
  if (alone || !parent) return alone ?? own[0]!
  const above = selectorFor(parent)
  return (
    own.map((css) => `${above} > ${css}`).find(isUnique) ??
    `${above} > ${w.kind.name}:nth-child(${publicChildren(parent).indexOf(w) + 1})`
  )
}

/** Code that gives this widget. */
export function expressionFor(w: Widget): string {
  if (w === stage) return 'stage'
  const css = selectorFor(w)
  const found: unknown = select(css)
  return `select(${quote(css)})${Array.isArray(found) ? `[${found.indexOf(w)}]` : ''}`
}
