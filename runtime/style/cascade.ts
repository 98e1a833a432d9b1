import { Dynamic } from '../errors/interrupts'
import type { Search } from '../selectors/compile'
import { publicWidget } from '../widget/position'
import type { Widget } from '../widget/widget'
import type { Cause, Spread } from './reach'
import type { Rule } from './rules'

/** For each option that rules set on a widget, the rule that wins. */
export type Winners = ReadonlyMap<string, Rule>

export const NO_WINNERS: Winners = new Map()

const matching = new Dynamic(false)
let matches = 0

/** `[option=value]` sees values without styles, so that no rule can depend on its own effect. */
export function isMatching(): boolean {
  return matching.value
}

/** How often a widget has been matched against the rules, for tests and benchmarks. */
export function matchCount(): number {
  return matches
}

/** `null` in a rule takes away what weaker rules give. */
export function valueFrom(winners: Winners, w: Widget, name: string): unknown {
  return winners.get(name)?.valuesFor(w.kind).get(name) ?? undefined
}

/** The rules of all sheets in force. */
export class Cascade {
  /** The options that any rule sets. */
  readonly names: ReadonlySet<string>
  readonly spreads: Map<Cause, Spread[]> = new Map()
  /** Weakest first. */
  private readonly rules: readonly Rule[]

  constructor(inOrder: readonly Rule[]) {
    this.rules = inOrder.toSorted((a, b) => a.specificity - b.specificity)
    this.names = new Set(inOrder.flatMap(({ names }) => names))
    for (const { cause, spread } of inOrder.flatMap(({ reaches }) => reaches)) {
      if (!this.spreads.get(cause)?.push(spread)) this.spreads.set(cause, [spread])
    }
  }

  match(w: Widget, search: Search): Winners {
    if (!w.isA('widget') || w.surface?.ownedByTeeter || publicWidget(w) !== w) return NO_WINNERS
    let winners: Map<string, Rule> | undefined
    matches++
    matching.value = true
    try {
      for (const rule of this.rules) {
        if (!rule.test(w, search)) continue
        winners ??= new Map()
        for (const name of rule.valuesFor(w.kind).keys()) winners.set(name, rule)
      }
    } finally {
      matching.value = false
    }
    return winners ?? NO_WINNERS
  }
}
