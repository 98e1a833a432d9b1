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

/** What a rule sets: appearance options that all widgets have, or those of particular kinds. */
export type RuleOptions = { readonly [Name in CommonLook]?: WrittenTo<WidgetOptions[Name]> } & {
  readonly [name: string]: unknown
}

interface Sheet {
  readonly rules: readonly Rule[]
  readonly rank: number
  /** A journaled value, so that making and removing a sheet are staged, undone and rolled back like any write. */
  readonly inForce: Setting<boolean>
}

/** The program's stylesheets, and what is derived from them. */
class SheetRegistry {
  /** Weakest first. */
  sheets: readonly Sheet[] = []
  private styler: Styler | undefined
  /** The cascade as one pending run sees it. */
  private preview: { readonly viewer: Scope; readonly cascade: Cascade } | undefined
  private lastRank = 0
  private readonly scriptRanks = new Map<string, number>()

  /** A script keeps its first rank, so that a reload does not lift its rules over those made since. */
  rankFor({ kind, label }: Scope): number {
    if (kind !== 'script') return ++this.lastRank
    if (!this.scriptRanks.has(label)) this.scriptRanks.set(label, ++this.lastRank)
    return this.scriptRanks.get(label)!
  }

  add(sheet: Sheet): void {
    this.sheets = [...this.sheets, sheet].sort((a, b) => a.rank - b.rank)
  }

  remove(sheet: Sheet): void {
    this.sheets = this.sheets.filter((other) => other !== sheet)
    this.update()
  }

  invalidatePreview(): void {
    this.preview = undefined
  }

  /** Rebuilds the cascade. With no sheets it unhooks itself, so that reads and writes of options pay nothing. */
  update(): void {
    if (!this.styler) observe({ beforeLayout: () => this.styler!.flush() })
    this.styler ??= new Styler()
    const { styler } = this
    this.invalidatePreview()
    const cascade = this.cascadeOf(({ inForce }) => inForce.live?.value)
    if (cascade.names.size + styler.cascade.names.size > 0) styler.use(cascade)
    setStyleSource(this.sheets.length > 0 ? styledValue : undefined)
    if (cascade.names.size > 0) observe(styler)
    else unobserve(styler)
  }

  winnersFor(w: Widget, name: string): Winners | undefined {
    const { styler } = this
    if (!styler || isMatching()) return undefined
    const own = this.pendingCascade()
    if (own) return own.names.has(name) ? own.match(w, new Search(null)) : undefined
    return styler.cascade.names.has(name) ? styler.winnersOf(w) : undefined
  }

  /** A pending run sees its own sheets in place of its predecessor's, and its reads leave the styler untouched. */
  private pendingCascade(): Cascade | undefined {
    const viewer = anyScopePending() ? currentScope() : undefined
    if (viewer?.status !== 'pending') return undefined
    if (this.preview?.viewer !== viewer)
      this.preview = { viewer, cascade: this.cascadeOf(({ inForce }) => inForce.value) }
    return this.preview.cascade
  }

  private cascadeOf(include: (sheet: Sheet) => unknown): Cascade {
    return new Cascade(this.sheets.filter(include).flatMap(({ rules }) => rules))
  }
}

const registry = new SheetRegistry()

function styledValue(w: Widget, name: string): unknown {
  const winners = registry.winnersFor(w, name)
  return winners && valueFrom(winners, w, name)
}

/** The rule that gives an option its value, or would if none were set on the widget itself. */
export function styleRuleFor(w: Widget, name: string): Pick<Rule, 'selector' | 'site'> | undefined {
  const { current } = w
  return styledValue(current, name) === undefined ? undefined : registry.winnersFor(current, name)?.get(name)
}

/** Whoever put each of the present sheets in force. */
export function sheetOwners(): Scope[] {
  return registry.sheets.flatMap(({ inForce: { live } }) => (live?.value ? live.owner : []))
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
  const sheet: Sheet = { rules, rank: registry.rankFor(scope), inForce: new Setting(false, () => registry.update()) }
  const discard = (): void => {
    scope.forget(listing)
    registry.remove(sheet)
  }
  const listing: Effect = { undo() {}, redo() {}, end: discard }
  if (scope.status !== 'ended') {
    registry.add(sheet)
    scope.own(listing)
    sheet.inForce.write(true)
    if (scope.status === 'pending') registry.update()
  }
  const removeStylesheet = (): void => {
    const remover = currentScope()
    if (remover !== scope && remover.reversible) {
      sheet.inForce.write(false)
      registry.invalidatePreview()
      return
    }
    const layer = sheet.inForce.layerOf(scope)
    if (layer) scope.forget(layer)
    discard()
  }
  return removeStylesheet
}
