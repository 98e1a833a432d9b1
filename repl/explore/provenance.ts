import type { CallSite } from '../../runtime/errors/call-site'
import { printable } from '../../runtime/errors/printable'
import type { Layer } from '../../runtime/journal/cell'
import type { Scope } from '../../runtime/journal/scope'
import { styleRuleFor } from '../../runtime/style/stylesheet'
import { chosenValue, nearestChooser } from '../../runtime/widget/options/resolve'
import type { Widget } from '../../runtime/widget/widget'
import { userFrames } from '../report/locate'
import { shortPath } from '../report/output'

/** `prompt entry 3`, or `script app.ts:12`. */
export function authorOf(scope: Scope | undefined, site: CallSite | undefined): string {
  const [frame] = userFrames(site)
  if (scope?.kind === 'user' || (scope?.kind === 'program' && !frame)) return scope.label
  const file = frame?.file ?? scope?.label ?? 'the program'
  if (/^entry \d+$/.test(file)) return `prompt ${file}`
  return printable(`script ${shortPath(file)}${frame ? `:${frame.line}` : ''}`)
}

export function writerOf({ owner, origin }: Layer<unknown>): string {
  const author = authorOf(owner, origin?.site)
  return origin?.via === 'binding'
    ? `a binding made by ${authorOf(owner.reversible ? owner : undefined, origin.site)}`
    : author
}

export interface Source {
  readonly from: 'write' | 'style' | 'container' | 'theme' | 'default'
  /** Completes "It comes from ...". */
  readonly words: string
}

/** Every source of a value for an option, in order of precedence. The first wins. */
export function sourcesOf(w: Widget, name: string): Source[] {
  const option = w.kind.optionsByName.get(name)!
  const writes = (w.cells.get(name)?.layers ?? []).toReversed()
  // If the top write is `null`, rules and defaults apply again.
  const standing = writes[0]?.value === null && chosenValue(w, name) !== undefined ? [] : writes
  const rule = styleRuleFor(w, name)
  const container = option.inherited ? nearestChooser(w.parent, name) : null
  const sources: Array<Source | false | null | undefined> = [
    ...standing.map((layer): Source => ({ from: 'write', words: writerOf(layer) })),
    rule && {
      from: 'style',
      words: `the style rule '${printable(rule.selector)}' of ${authorOf(undefined, rule.site)}`,
    },
    container && {
      from: 'container',
      words: `its container ${container}, which has it from ${sourcesOf(container, name)[0]!.words}`,
    },
    option.themed
      ? { from: 'theme', words: `the ${printable(w.theme.name)} theme` }
      : { from: 'default', words: `the default for ${w.kind.name}` },
  ]
  return sources.filter((source): source is Source => Boolean(source))
}
