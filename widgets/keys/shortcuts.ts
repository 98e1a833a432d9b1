import {
  ancestry,
  focusTarget,
  isMac,
  isShowing,
  isWidget,
  type KeyDetail,
  tabStops,
  type Widget,
} from '../../runtime/kit'
import { canonicalStroke, type Surface, strokeName } from '../../runtime/kit/internal'
import { asButton } from '../controls/button-parts'
import { labelledControl } from '../controls/label-for'
import type { Tab } from '../panels/tabs/tab'
import type { StripView, TabStrip } from '../panels/tabs/tab-strip'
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

/** What a mnemonic leads to: a widget to focus, a button to press as well, or a tab of a strip. */
interface Target {
  readonly widget: Widget
  readonly presses?: boolean
  readonly tab?: Tab
}

const viewOf = (strip: Widget): StripView => (strip as TabStrip).state.view

function targetsOf(w: Widget, letter: string): Target[] {
  if (w.isA('tabStrip')) {
    const tabs = viewOf(w).tabs.filter(({ mnemonic, content }) => mnemonic?.toLowerCase() === letter && content.enabled)
    return tabs.map((tab) => ({ widget: w, tab }))
  }
  if (!hasMnemonic(w, letter)) return []
  if (w.isA('abstractButton')) return [{ widget: w, presses: true }]
  if (!w.isA('label')) return []
  const control = w.valueOfOption('labelFor') ? labelledControl(w) : controlAfter(w)
  return control ? [{ widget: control }] : []
}

/** A label in a tab's title only underlines the letter of that tab. */
function isInTitle(w: Widget, letter: string): boolean {
  const strip = ancestry(w.parent).find((around) => around.isA('tabStrip'))
  const tabs = strip && w.isA('label') ? viewOf(strip).tabs : []
  return tabs.some(({ title, mnemonic }) => isWidget(title) && title.contains(w) && mnemonic?.toLowerCase() === letter)
}

export function runMnemonic(key: KeyDetail, chain: readonly Widget[], { root, focus, overlays }: Surface): boolean {
  // Option alone types characters on macOS.
  if (!key.alt || key.ctrl !== isMac || key.meta) return false
  const owners = usableIn(root, (w) => (w.isA('tabStrip') || hasMnemonic(w, key.key)) && isShowing(w))
  const targets = owners.flatMap((w) => (isInTitle(w, key.key) ? [] : targetsOf(w, key.key)))
  if (targets.length === 0) return false
  // A letter that several share only moves the focus among them.
  const focusable = targets.filter(({ widget }) => focusTarget(widget))
  const shared = focusable.length > 1
  const isCurrent = ({ widget, tab }: Target): boolean =>
    widget === chain[0] && (!tab || tab === viewOf(widget).selected)
  const [nearest] = nearestToFocus(
    targets.map(({ widget }) => widget),
    chain,
  )
  const { widget, presses, tab } = shared
    ? focusable[(focusable.findIndex(isCurrent) + 1) % focusable.length]!
    : targets.find((target) => target.widget === nearest)!
  overlays.dismiss()
  if (shared || !tab) focus.moveTo(widget, 'keyboard')
  if (tab) viewOf(widget).choose(tab)
  return shared || !presses || key.repeat || press(widget)
}

export function runDefaultButton(key: KeyDetail, chain: readonly Widget[], { root }: Surface): boolean {
  if (strokeName(key) !== 'enter' || key.repeat) return false
  const buttons = usableIn(root, (w) => w.isA('button') && w.valueOfOption('default') === true && isShowing(w))
  return press(nearestToFocus(buttons, chain)[0])
}
