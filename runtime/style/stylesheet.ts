import { captureCallSite } from '../errors/call-site'
import { brief } from '../errors/printable'
import { TeeterError } from '../errors/teeter-error'
import { anyScopePending, currentScope, type Effect, type Scope } from '../journal/scope'
import { Setting } from '../journal/setting'
import { isPlainObject } from '../options/option-type'
import { Search } from '../selectors/compile'
import type { WidgetOptions } from '../widget/base-traits'
import { observe, unobserve } from '../widget/observers'
import { setStyleSource } from '../widget/options/resolve'
import type { WrittenTo } from '../widget/traits'
import type { Widget } from '../widget/widget'
import { Cascade, isMatching, valueFrom, type Winners } from './cascade'
import { compileRules, type Rule } from './rules'
import { Styler } from './styler'

type CommonLook =
  | 'background'
  | 'foreground'
  | 'opaque'
  | 'font'
  | 'border'
  | 'cursor'
  | 'paint'
  | 'visible'
  | 'size'
  | 'preferredSize'
  | 'minimumSize'
  | 'maximumSize'

/** What a rule sets: looks that all widgets have, or those of single kinds. */
export type RuleOptions = { readonly [Name in CommonLook]?: WrittenTo<WidgetOptions[Name]> } & {
  readonly [name: string]: unknown
}

interface Sheet {
  readonly rules: readonly Rule[]
  readonly rank: number
  /** A journaled value, so that making and removing a sheet are staged, undone and rolled back like any write. */
  readonly inForce: Setting<boolean>
}

/** Weakest first. */
let sheets: readonly Sheet[] = []
let styler: Styler | undefined
let lastRank = 0
const scriptRanks = new Map<string, number>()

/** A script keeps its first place, so that a reload does not lift its rules over those made since. */
function rankFor({ kind, label }: Scope): number {
  if (kind !== 'script') return ++lastRank
  if (!scriptRanks.has(label)) scriptRanks.set(label, ++lastRank)
  return scriptRanks.get(label)!
}

function cascadeOf(counts: (sheet: Sheet) => unknown): Cascade {
  return new Cascade(sheets.filter(counts).flatMap(({ rules }) => rules))
}

let preview: { readonly viewer: Scope; readonly cascade: Cascade } | undefined

/** A pending run sees its own sheets in place of its predecessor's, and leaves no trace of having looked. */
function cascadeSeenByPending(): Cascade | undefined {
  const viewer = anyScopePending() ? currentScope() : undefined
  if (viewer?.status !== 'pending') return undefined
  if (preview?.viewer !== viewer) preview = { viewer, cascade: cascadeOf(({ inForce }) => inForce.value) }
  return preview.cascade
}

function winnersFor(w: Widget, name: string): Winners | undefined {
  if (!styler || isMatching()) return undefined
  const own = cascadeSeenByPending()
  if (own) return own.names.has(name) ? own.match(w, new Search(null)) : undefined
  return styler.cascade.names.has(name) ? styler.winnersOf(w) : undefined
}

function styledValue(w: Widget, name: string): unknown {
  const winners = winnersFor(w, name)
  return winners && valueFrom(winners, w, name)
}

/** With no sheet, nothing is asked on a read and nothing is noted on a write. */
function sheetsChanged(): void {
  if (!styler) {
    styler = new Styler()
    observe({ beforeLayout: () => styler!.flush() })
  }
  preview = undefined
  const cascade = cascadeOf(({ inForce }) => inForce.live?.value)
  if (cascade.names.size + styler.cascade.names.size > 0) styler.use(cascade)
  setStyleSource(sheets.length > 0 ? styledValue : undefined)
  if (cascade.names.size > 0) observe(styler)
  else unobserve(styler)
}

/** The rule that gives an option its value, or would if none were set on the widget itself. */
export function styleRuleFor(w: Widget, name: string): Pick<Rule, 'selector' | 'site'> | undefined {
  const { current } = w
  return styledValue(current, name) === undefined ? undefined : winnersFor(current, name)?.get(name)
}

/**
 * Gives looks to whatever the selectors match, now or later. The more specific rule wins, then the later one,
 * and an option set on the widget beats them all. Returns the function that removes the sheet.
 */
export function stylesheet(styles: Readonly<Record<string, RuleOptions>>): () => void {
  if (!isPlainObject(styles))
    throw new TeeterError(
      `stylesheet takes rules by selector, as in { button: { background: 'gold' } }; not ${brief(styles)}.`,
    )
  const scope = currentScope()
  const site = captureCallSite(stylesheet)
  const rules = Object.entries(styles).flatMap(([selector, style]) => compileRules(selector, style, site))
  const sheet: Sheet = { rules, rank: rankFor(scope), inForce: new Setting(false, sheetsChanged) }
  const discard = (): void => {
    sheets = sheets.filter((other) => other !== sheet)
    scope.forget(listing)
    sheetsChanged()
  }
  const listing: Effect = { undo() {}, redo() {}, end: discard }
  if (scope.status !== 'ended') {
    sheets = [...sheets, sheet].sort((a, b) => a.rank - b.rank)
    scope.own(listing)
    sheet.inForce.write(true)
    if (scope.status === 'pending') sheetsChanged()
  }
  const removeStylesheet = (): void => {
    const remover = currentScope()
    if (remover !== scope && remover.reversible) {
      sheet.inForce.write(false)
      preview = undefined
      return
    }
    const layer = sheet.inForce.layerOf(scope)
    if (layer) scope.forget(layer)
    discard()
  }
  return removeStylesheet
}
