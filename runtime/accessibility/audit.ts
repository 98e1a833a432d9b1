import { rect } from '../geometry'
import { withOpacity } from '../paint/color'
import { hasListener } from '../widget/events/listeners'
import { layOutTree, updateLayout } from '../widget/layout/pass'
import { ancestry, boundsOf, publicWidget } from '../widget/position'
import { descendants } from '../widget/traverse'
import type { Widget } from '../widget/widget'
import { type Backdrop, type FaintText, PaintedColors } from './contrast'
import { describeWidget } from './describe'
import { CONTROL_ROLES } from './roles'

/** Something that keeps some people from using a widget. */
export interface Finding {
  readonly widget: Widget
  readonly problem: 'name' | 'keyboard' | 'contrast'
  /** What is wrong, and what would mend it. */
  readonly message: string
}

const NAMED_ROLES: ReadonlySet<string> = new Set([
  ...CONTROL_ROLES,
  'img',
  'figure',
  'progressbar',
  'meter',
  'dialog',
  'window',
])
const POINTER_EVENTS = ['mouseClicked', 'mousePressed', 'mouseReleased', 'mouseDragged']

function hasOption(w: Widget, name: string): boolean {
  return w.kind.optionsByName.has(name) && Boolean(w.valueOfOption(name))
}

function lacksName(w: Widget): boolean {
  const { role, name } = describeWidget(w)
  const takesFocus = w.get('focusable') && !w.kind.focusPart && role !== 'none'
  return name.trim() === '' && (NAMED_ROLES.has(role) || takesFocus)
}

function isUnreachable(w: Widget): boolean {
  const role = w.kind.role ?? ''
  // A menu is worked with the arrow keys, and a window gets the keys that nothing in it takes.
  if (role.startsWith('menuitem') || w.isWindow || hasOption(w, 'key') || hasOption(w, 'mnemonic')) return false
  const takesPointer = POINTER_EVENTS.some((type) => hasListener(w, type)) || hasOption(w, 'popup')
  return (CONTROL_ROLES.has(role) || takesPointer) && !descendants(w).some((inside) => inside.get('focusable'))
}

/** Also looks at what is hidden for now, such as the pages of other tabs and the rows of closed menus. */
function findFaintText(w: Widget, backdrop: Backdrop, found: Map<Widget, FaintText>): void {
  const colors = new PaintedColors(w, backdrop)
  if (colors.faintest && w.enabled) found.set(publicWidget(w), colors.faintest)
  for (const child of w.children.filter((child) => child.get('visible'))) {
    if ((!child.shown || child.floating) && child.width === 0) child.place(rect(0, 0, ...child.preferredSize))
    layOutTree(child)
    findFaintText(child, colors.behind(boundsOf(child)), found)
  }
}

function backdropOf(w: Widget): Backdrop {
  return w.parent
    ? new PaintedColors(w.parent, backdropOf(w.parent)).behind(boundsOf(w))
    : withOpacity(w.theme.colors.window, 1)
}

function contrastMessage({ color, background, ratio, needed }: FaintText): string {
  return `Its text in ${color} on ${background} has a contrast of ${Math.floor(ratio * 10) / 10}, and needs ${needed}.`
}

/** In tree order. */
export function findingsIn(root: Widget): Finding[] {
  updateLayout(root)
  const faint = new Map<Widget, FaintText>()
  findFaintText(root, backdropOf(root), faint)
  const isVisible = (w: Widget): boolean => ancestry(w).every((one) => one.contains(root) || one.get('visible'))
  return descendants(root)
    .filter(isVisible)
    .flatMap((widget) => {
      const text = faint.get(widget)
      const remedy = widget.isWindow ? 'a title' : 'an accessibleName'
      const messages: Record<Finding['problem'], string | false | undefined> = {
        name: lacksName(widget) && `A screen reader has nothing to call it. Give it ${remedy}.`,
        keyboard: isUnreachable(widget) && 'Only the mouse can reach it. Make it focusable, and give it keys.',
        contrast: text && contrastMessage(text),
      }
      return Object.entries(messages).flatMap(([problem, message]) =>
        message ? { widget, problem: problem as Finding['problem'], message } : [],
      )
    })
}
