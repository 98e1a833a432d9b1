import { bindingsOf } from '../binding/binding'
import type { AnyOption } from '../options/option'
import { published } from '../options/option-type'
import { isWidget } from '../widget/coerce'
import type { Definition } from '../widget/kind'
import { readOption, requireOption } from '../widget/options/access'
import { rowKeys } from '../widget/row-keys'
import type { Widget } from '../widget/widget'
import { NO_PARENT, type RunTree } from './run-tree'

/** The options by which a person would tell one widget from another. */
const NAMING_OPTIONS = ['title', 'text', 'placeholder', 'accessibleName', 'name']
const MAX_WORDS = 40
/** A row of a grid is a few widgets in a flat list. */
const LONGEST_ROW = 12

function memoized<T, Key = Widget>(work: (key: Key) => T): (key: Key) => T {
  const known = new Map<Key, T>()
  return (key) => (known.has(key) ? known.get(key)! : known.set(key, work(key)).get(key)!)
}

/** How many siblings make up a row, if their kinds repeat in a pattern. */
function periodOf(siblings: readonly Widget[]): number | undefined {
  for (let period = 1; period <= Math.min(LONGEST_ROW, siblings.length / 2); period++) {
    const repeats =
      siblings.length % period === 0 && siblings.every((w, i) => w.kind.name === siblings[i % period]!.kind.name)
    if (repeats) return period
  }
  return undefined
}

/** The features by which one run's widgets are matched with another's. */
export class MatchFeatures {
  /** For each widget, the siblings whose words say what it is for: the rest of its row, or the label before it. */
  private readonly companions = new Map<Widget, readonly Widget[]>()
  /** Widgets that have a sibling of the same structure, and so may be rows made from data. */
  private readonly repeated = new Set<Widget>()

  constructor(readonly tree: RunTree) {
    for (const parent of [...tree.anchors, ...tree.widgets]) {
      const siblings = tree.childrenOf(parent)
      const period = parent === NO_PARENT ? undefined : periodOf(siblings)
      for (const [i, w] of siblings.entries()) {
        const start = period && i - (i % period)
        const near =
          start === undefined ? siblings.slice(Math.max(0, i - 1), i) : siblings.slice(start, start + period!)
        if (w.kind.role !== 'label')
          this.companions.set(
            w,
            near.filter((other) => other !== w && (period || other.kind.role === 'label')),
          )
      }
      for (const same of groupBy(siblings, this.structureOf).values())
        if (same.length > 1) for (const w of same) this.repeated.add(w)
    }
  }

  idOf(w: Widget): string {
    return String(w.cells.get('id')?.layerOf(this.tree.scope)?.value ?? '')
  }

  /** The key that `each` gave it. */
  keyOf(w: Widget): string {
    const key = rowKeys.get(w)
    return key === undefined ? '' : `${typeof key} ${key}`
  }

  /** The key of the innermost row that it is in. */
  readonly rowKeyOf: (w: Widget) => string = memoized((w) => {
    const parent = this.tree.parentOf(w)
    return this.keyOf(w) || (parent !== NO_PARENT && parent.owner === this.tree.scope ? this.rowKeyOf(parent) : '')
  })

  /** Its kind and those of its descendants. */
  readonly structureOf: (w: Widget) => string = memoized((w) =>
    `${w.kind.name}(${this.tree.childrenOf(w).slice(0, LONGEST_ROW).map(this.structureOf)})`.slice(0, 400),
  )

  /** The ids and texts in it, except those that a user can edit. */
  readonly namesIn: (w: Widget) => readonly string[] = memoized((w) =>
    this.withInner(w, this.names(w, NAMING_OPTIONS), this.namesIn),
  )

  /** Like `namesIn`, but without bound options, which may differ from run to run. */
  readonly fixedNamesIn: (w: Widget) => readonly string[] = memoized((w) => {
    const bound = bindingsOf(w).map(({ option }) => option)
    return this.withInner(
      w,
      this.names(
        w,
        NAMING_OPTIONS.filter((name) => !bound.includes(name)),
      ),
      this.fixedNamesIn,
    )
  })

  /** The texts that its fields began with. */
  readonly firstTextsIn: (w: Widget) => readonly string[] = memoized((w) =>
    this.withInner(w, [isField(w) && this.firstTextOf(w)], this.firstTextsIn),
  )

  /** The texts that its fields hold now. */
  readonly textsIn: (w: Widget) => readonly string[] = memoized((w) =>
    this.withInner(w, [isField(w) && readOption(w, 'text')], this.textsIn),
  )

  /** The texts of its label, or of the rest of its row. */
  readonly captionsOf: (w: Widget) => readonly string[] = memoized((w) => this.companionsOf(w).flatMap(this.namesIn))

  /** The options of a kind that a user can change. */
  readonly userStateOf: (kind: Definition) => ReadonlyArray<readonly [string, AnyOption]> = memoized(
    (kind: Definition) => [...kind.optionsByName].filter(([, option]) => option.userState),
  )

  /** Whether it has siblings of the same structure, or is a flat group alone in a panel, like a list of one row. */
  mayBeRow(w: Widget): boolean {
    const { tree } = this
    const parent = tree.parentOf(w)
    if (parent === NO_PARENT) return false
    const isFlat = (): boolean => tree.childrenOf(w).every((child) => tree.childrenOf(child).length === 0)
    return this.repeated.has(w) || (parent.isA('panel') && tree.childrenOf(parent).length === 1 && isFlat())
  }

  isRepeated(w: Widget): boolean {
    return this.repeated.has(w)
  }

  companionsOf(w: Widget): readonly Widget[] {
    return this.companions.get(w) ?? []
  }

  /** How often this text is a literal in the script. An edit changes the count, and a change of data does not. */
  readonly literalCount: (text: string) => number = memoized((text: string) => {
    const inner = JSON.stringify(text).slice(1, -1)
    if (!this.tree.scope.code.includes(inner)) return 0
    return ['"', "'", '`'].reduce(
      (count, quote) => count + this.tree.scope.code.split(quote + inner + quote).length - 1,
      0,
    )
  })

  /** The run's widgets that an option holds, such as a group or a pop-up menu. They are in no tree. */
  heldIn(w: Widget, name: string): Widget[] {
    const value = this.tree.declared(w, name)
    const held = Array.isArray(value) && isWidget(value[0]) ? value : [value]
    return held.filter((one): one is Widget => isWidget(one) && one.owner === this.tree.scope)
  }

  slotOf(w: Widget): string {
    const constraint = this.tree.placementOf(w)?.constraint
    return typeof constraint === 'string' ? constraint : ''
  }

  private firstTextOf(w: Widget): unknown {
    const held = this.tree.declared(w, 'text')
    return held !== undefined && published(requireOption(w.kind, 'text').type, held)
  }

  private names(w: Widget, options: readonly string[]): unknown[] {
    return [
      this.idOf(w),
      ...options.map((name) => !w.kind.optionsByName.get(name)?.userState && this.tree.declared(w, name)),
    ]
  }

  private withInner(w: Widget, own: readonly unknown[], inner: (child: Widget) => readonly string[]): string[] {
    const words = own
      .filter((word): word is string => typeof word === 'string' && word !== '')
      .map((word) => word.slice(0, 200))
    for (const child of this.tree.childrenOf(w)) if (words.length < MAX_WORDS) words.push(...inner(child))
    return words
  }
}

function isField(w: Widget): boolean {
  const option = w.kind.optionsByName.get('text')
  return option?.userState === true && !option.secret
}

export function groupBy(widgets: readonly Widget[], keyOf: (w: Widget) => string): Map<string, Widget[]> {
  const groups = new Map<string, Widget[]>()
  for (const w of widgets) {
    const key = keyOf(w)
    if (key === '') continue
    if (!groups.get(key)?.push(w)) groups.set(key, [w])
  }
  return groups
}
