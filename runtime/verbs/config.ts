import { configure, type Entries } from '../binding/configure'
import { optionPort, tracked } from '../binding/ports'
import { followed } from '../binding/readings'
import { refuseExtra } from '../errors/extra-arguments'
import { brief } from '../errors/printable'
import { TeeterError } from '../errors/teeter-error'
import { atomically } from '../journal/batch'
import { calledBy } from '../journal/origin'
import { GEOMETRY_OPTIONS } from '../kinds/common-options'
import { isPlainObject } from '../options/option-type'
import { type Target, toAnyWidget, toWidget, toWidgets } from '../widget/coerce'
import { readOption, requireOption, unknownOption } from '../widget/options/access'
import type { IsKnown, OptionName, OptionOf, Options, ReadFrom } from '../widget/traits'
import type { Widget } from '../widget/widget'

type ReadableName<W> = OptionName<W> | (IsKnown<W> extends true ? never : string & {})
type Reading<W, Name> = Name extends OptionName<W> ? ReadFrom<OptionOf<W, Name>> : unknown

/** Reads an option for a verb. Where none is set, containers, the layout or the theme may decide its value. */
export function readFollowing(w: Widget, name: string): unknown {
  const { inherited, themed } = requireOption(w.kind, name)
  if (inherited || themed || GEOMETRY_OPTIONS.has(name)) return followed(() => readOption(w.current, name))
  return tracked(readOption(w, name), () => optionPort(w, name))
}

function configureEach(widgets: readonly Widget[], entries: Entries): void {
  const has = (w: Widget, name: string): boolean => w.kind.optionsByName.has(name)
  for (const [name] of entries) {
    if (widgets.length > 0 && !widgets.some((w) => has(w, name))) throw unknownOption(widgets[0]!.kind, name)
  }
  atomically(() => {
    for (const w of widgets)
      configure(
        w,
        entries.filter(([name]) => has(w, name)),
      )
  })
}

/**
 * `config(w, 'text')` reads an option. `config!(w, { text: 'Hi' })` writes options, all or nothing, and returns `w`.
 * Over a list, kinds that lack an option are skipped.
 */
export function config<W extends Widget, Name extends ReadableName<W>>(target: Target<W>, name: Name): Reading<W, Name>
export function config<W extends Widget>(target: Target<W>, options: NoInfer<Options<W>>): W
export function config<List extends readonly Widget[] | Widget>(
  targets: List & (readonly Widget[] | Many<List>),
  options: Options<Widget>,
): List
// Only for its errors. Of four overloads the type checker reports on the last alone, so this one sums up the others.
export function config<W extends Widget>(
  target: Target<W> | readonly Widget[],
  request: Options<NoInfer<W>> | (IsKnown<W> extends true ? OptionName<W> : never),
): unknown
export function config(target: unknown, request: unknown, ...extra: unknown[]): unknown {
  if (typeof request === 'string' && extra.length === 0) {
    const w = toAnyWidget('config', target)
    return readFollowing(w, request)
  }
  if (!isPlainObject(request)) {
    const example = typeof request === 'string' ? `${request}: ...` : "text: 'Hi'"
    throw new TeeterError(
      `config reads with a name and writes with an object, as in config!(w, { ${example} }); it cannot take ${brief(extra[0] ?? request)}.`,
    )
  }
  refuseExtra('config', 'one object of options', extra)
  return calledBy(config, () => {
    if (Array.isArray(target)) {
      configureEach(toWidgets('config', target), Object.entries(request))
      return target
    }
    const w = toWidget('config', target)
    configure(w, Object.entries(request))
    return w
  })
}

/** Lets through `Widget | Widget[]`, which `select` gives for a selector that is not a literal, but not a lone widget. */
type Many<List> = [Extract<List, readonly Widget[]>] extends [never] ? never : Widget
