import { focusTarget, isMac, isShowing, type KeyDetail, tabStops, type Widget } from '../../runtime/kit'
import { canonicalStroke, type Surface, strokeName } from '../../runtime/kit/internal'
import { asButton } from '../controls/button-parts'
import { isTyping } from './map-key'

type Test = (w: Widget) => boolean

/** In tree order, without what is hidden or disabled. What is in a closed menu counts. */
export function usableIn(w: Widget, test: Test, found: Widget[] = []): Widget[] {
  if (!w.shown || !w.get('enabled')) return found
  if (test(w)) found.push(w)
  for (const child of w.children) usableIn(child, test, found)
  return found
}

/** Those in the smallest container that also holds the focus, such as the active internal frame. */
export function nearestToFocus(candidates: readonly Widget[], chain: readonly Widget[]): Widget[] {
  const container = chain.find((w) => candidates.some((candidate) => w.contains(candidate)))
  return candidates.filter((candidate) => container?.contains(candidate))
}

export function hasShortcut(w: Widget, key: KeyDetail): boolean {
  const stroke = w.cells.has('key') && (w.isA('abstractButton') || w.isA('action')) && w.valueOfOption('key')
  return typeof stroke === 'string' && canonicalStroke(stroke) === strokeName(key)
}

export function hasMnemonic(w: Widget, letter: string): boolean {
  return w.cells.has('mnemonic') && (w.valueOfOption('mnemonic') as string | null)?.toLowerCase() === letter
}

function press(button: Widget | undefined): boolean {
  if (button) asButton(button).methods.activate()
  return button !== undefined
}

export function runShortcut(key: KeyDetail, chain: readonly Widget[], { root }: Surface): boolean {
  if (isTyping(key, chain)) return false
  return press(
    nearestToFocus(
      usableIn(root, (w) => hasShortcut(w, key)),
      chain,
    )[0],
  )
}

function controlAfter(label: Widget): Widget | undefined {
  const stops = new Set(tabStops(label.root))
  const order = usableIn(label.root, (w) => w === label || stops.has(w))
  return order[order.indexOf(label) + 1]
}

export function runMnemonic(key: KeyDetail, chain: readonly Widget[], { root, focus, overlays }: Surface): boolean {
  // Option alone types characters on macOS.
  if (!key.alt || key.ctrl !== isMac || key.meta) return false
  const owners = usableIn(
    root,
    (w) => (w.isA('label') || w.isA('abstractButton')) && hasMnemonic(w, key.key) && isShowing(w),
  )
  const targets = owners.flatMap((w) => (w.isA('label') ? (controlAfter(w) ?? []) : w))
  if (targets.length === 0) return false
  // A letter that several share only moves the focus among them.
  const focusable = targets.filter(focusTarget)
  const shared = focusable.length > 1
  const target = shared
    ? focusable[(focusable.indexOf(chain[0]!) + 1) % focusable.length]!
    : nearestToFocus(targets, chain)[0]!
  overlays.dismiss()
  focus.moveTo(target, 'keyboard')
  return shared || !owners.includes(target) || key.repeat || press(target)
}

export function runDefaultButton(key: KeyDetail, chain: readonly Widget[], { root }: Surface): boolean {
  if (strokeName(key) !== 'enter' || key.repeat) return false
  const buttons = usableIn(root, (w) => w.isA('button') && w.valueOfOption('default') === true && isShowing(w))
  return press(nearestToFocus(buttons, chain)[0])
}
