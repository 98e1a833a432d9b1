import { types } from 'node:util'
import { config, listen, selections, word } from '../../runtime/kit'
import { type LazyTree, tree } from '../data'
import type { Live } from './live'
import { type Pane, type PaneHost, type Place, restoreOptions, type View } from './pane'
import { keyText, preview } from './preview'
import { isObject, type Part, type Parts, Placeholder, type Step } from './reflection'

/** A branch with more children than this is divided into ranges, and those again. */
const MOST_CHILDREN = 100

/** A part of the value, or a range of one's parts. */
class Entry {
  private parts: Parts | undefined

  constructor(
    /** Tells it from its siblings, also in a later state of the value. */
    readonly id: string,
    readonly parent: Entry | undefined,
    readonly part: Part | undefined,
    readonly value: unknown,
    readonly range?: readonly [from: number, to: number],
  ) {}

  get path(): Step[] {
    const steps: Step[] = []
    for (let entry: Entry | undefined = this; entry; entry = entry.parent) if (entry.part) steps.push(entry.part.step)
    return steps.reverse()
  }

  get isCircular(): boolean {
    if (!isObject(this.value) || this.range) return false
    for (let above = this.parent; above; above = above.parent) if (above.value === this.value) return true
    return false
  }

  get isBranch(): boolean {
    return isObject(this.value) && !Placeholder.is(this.value) && !this.isCircular && !types.isDate(this.value)
  }

  children(live: Live): Entry[] {
    this.parts ??= live.partsOf(this.value)
    const { parts } = this
    const [from, to] = this.range ?? [0, parts.count]
    let size = 1
    while ((to - from) / size > MOST_CHILDREN) size *= MOST_CHILDREN
    return Array.from({ length: Math.ceil((to - from) / size) }, (_, i) => {
      const start = from + i * size
      if (size > 1)
        return Object.assign(
          new Entry(`from ${start}`, this, undefined, this.value, [start, Math.min(to, start + size)]),
          { parts },
        )
      const part = parts.at(start)
      return new Entry(JSON.stringify(part.step), this, part, part.value)
    })
  }

  toString(): string {
    if (this.range) return `[${this.range[0]} … ${this.range[1] - 1}]`
    const text = this.isCircular ? word('circular') : preview(this.value)
    return this.part ? `${keyText(this.part.key)}: ${text}` : text
  }
}

function makePane(first: unknown, host: PaneHost): Pane {
  let root: Entry
  const modelOf = (value: unknown): LazyTree<Entry> => {
    root = new Entry('root', undefined, undefined, value)
    return { root, children: (entry) => entry.children(host.live), isBranch: (entry) => entry.isBranch }
  }
  const outline = tree({
    model: modelOf(first),
    rowKey: 'id',
    toggleClickCount: 0,
    accessibleName: word('treeView'),
    renderer: (entry: Entry) => ({
      text: String(entry),
      foreground: entry.range || Placeholder.is(entry.value) ? host.viewer.theme.colors.mutedText : null,
    }),
  })
  listen(outline, 'action', ({ node }) => host.open((node as Entry).path))
  listen(outline, 'selection', () => host.selectionChanged())
  const idsOf = (paths: unknown): string[][] =>
    (paths as Array<Array<Entry | string>>).map((path) =>
      path.map((entry) => (typeof entry === 'string' ? entry : entry.id)),
    )
  const pathTo = (index: number, entry: Entry): Entry[] => {
    const children = entry.children(host.live)
    const range = children.find((child) => child.range && index < child.range[1])
    return [entry, ...(range ? pathTo(index, range) : [children[index - (entry.range?.[0] ?? 0)]!])]
  }
  return {
    widget: outline,
    focus: outline,
    update(value) {
      config(outline, { model: modelOf(value) })
      return true
    },
    selected: () => (selections(outline) as Entry[][]).map((path) => path.at(-1)!.path),
    select: (indexes) => void selections(outline, idsOf(indexes.map((index) => pathTo(index, root)))),
    // By ids alone, so that it keeps no earlier value alive.
    place: () => ({
      expandedPaths: idsOf(config(outline, 'expandedPaths')),
      selectedPaths: idsOf(selections(outline)),
      scrollPosition: outline.get('scrollPosition'),
    }),
    restore({ scrollPosition, ...paths }: Place) {
      config(outline, paths)
      restoreOptions(outline, { scrollPosition })
    },
  }
}

export const treeView: View = {
  name: 'tree',
  title: () => word('treeView'),
  accepts: (value) => isObject(value) && !Placeholder.is(value),
  make: makePane,
}
