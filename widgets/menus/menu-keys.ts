import { foldText, isShowing, type KeyDetail, type Widget } from '../../runtime/kit'
import { ownKey, type Surface, strokeName } from '../../runtime/kit/internal'
import { asButton } from '../controls/button-parts'
import { hasMnemonic, nearestToFocus, usableIn } from '../keys/shortcuts'
import { activeRow, choicesIn, isRow, menuOf, moveHighlight, openLists } from './open-menus'

/** The one after or before `from`, going round at the ends. */
function neighbour(items: readonly Widget[], from: Widget | null, direction: 1 | -1): Widget | undefined {
  const index = from ? items.indexOf(from) : -1
  return items.at(index < 0 ? Math.min(0, direction) : (index + direction) % items.length)
}

function choose(item: Widget | null | undefined): void {
  if (item) asButton(item).methods.activate()
}

const menusOf = (bar: Widget): Widget[] => choicesIn(bar).filter((title) => title.isA('menu'))

function stepAlongBar(lists: readonly Widget[], direction: 1 | -1): void {
  const title = menuOf(lists[0]!)
  if (title?.parent?.isA('menubar')) choose(neighbour(menusOf(title.parent), title, direction))
}

/** A mnemonic chooses its item. Any other letter goes to the next item that starts with it. */
function runLetter(list: Widget, letter: string, withAlt: boolean): boolean {
  const rows = choicesIn(list)
  const marked = rows.filter((row) => hasMnemonic(row, letter))
  if (marked.length === 0 && withAlt) return false
  const matching =
    marked.length > 0 ? marked : rows.filter((row) => foldText(row.get('text')).startsWith(foldText(letter)))
  if (marked.length === 1) choose(marked[0])
  else moveHighlight(list, neighbour(matching, activeRow(list), 1))
  return true
}

/** While a menu is open it has the keyboard, although the focus stays where it was. */
export function steerOpenMenu(key: KeyDetail, _chain: readonly Widget[], surface: Surface): boolean {
  const lists = openLists(surface)
  const list = lists.at(-1)
  if (!list) return false
  const { overlays } = surface
  const [rows, row, owner] = [choicesIn(list), activeRow(list), menuOf(list)]
  const closeTop = (): void => overlays.close(list.floating ? list : list.parent!)
  const moves: Record<string, () => unknown> = {
    down: () => moveHighlight(list, neighbour(rows, row, 1)),
    up: () => moveHighlight(list, neighbour(rows, row, -1)),
    home: () => moveHighlight(list, rows[0]),
    end: () => moveHighlight(list, rows.at(-1)),
    right: () => (row?.isA('menu') ? choose(row) : stepAlongBar(lists, 1)),
    left: () => (owner && isRow(owner) ? closeTop() : stepAlongBar(lists, -1)),
    enter: () => key.repeat || choose(row),
    space: () => key.repeat || choose(row),
    escape: closeTop,
    f10: () => overlays.dismiss(),
  }
  const move = moves[strokeName(ownKey(list, key))]
  move?.()
  const isLetter = [...key.key].length === 1 && !key.ctrl && !key.meta
  return move !== undefined || (isLetter && runLetter(list, key.key, key.alt))
}

export function enterMenubar(key: KeyDetail, chain: readonly Widget[], { root }: Surface): boolean {
  if (strokeName(key) !== 'f10') return false
  const [bar] = nearestToFocus(
    usableIn(root, (w) => w.isA('menubar') && isShowing(w)),
    chain,
  )
  const first = bar && menusOf(bar)[0]
  choose(first)
  return first !== undefined
}
