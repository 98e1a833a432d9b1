import { TeeterError } from '../../errors/teeter-error'
import type { Size } from '../../geometry'
import { FAILED, guard } from '../../journal/guard'
import { currentScope } from '../../journal/scope'
import { appearanceRevision } from '../../theme/appearance'
import type { Widget } from '../widget'
import { ChildTotals } from './child-totals'

const NOTHING: Size = [0, 0]
const WIDTHS_KEPT = 6

interface CachedSizes {
  readonly revision: number
  preferred?: Size
  minimum?: Size
  maximum?: Size
  /** Heights by width. A scroller tries its content with and without a bar, so one is not enough. */
  wrapped?: Map<number, number>
}

/** A widget's preferred, minimum and maximum sizes, border included. They are computed on demand and cached. */
export class Measures {
  private known: CachedSizes | undefined
  private tallied: { readonly revision: number; readonly totals: ChildTotals } | undefined

  constructor(private readonly w: Widget) {}

  /** Returns whether anything was cached. If not, no layout depends on it. `cause` is the child that changed. */
  forget(cause?: Widget): boolean {
    if (cause) this.tallied?.totals.noteChange(cause)
    else this.tallied = undefined
    const asked = this.known !== undefined
    this.known = undefined
    return asked
  }

  /** For a container with many children. */
  get totals(): ChildTotals {
    const revision = appearanceRevision()
    if (this.tallied?.revision !== revision) this.tallied = { revision, totals: new ChildTotals(this.w) }
    return this.tallied.totals
  }

  get preferred(): Size {
    const { cache } = this
    cache.preferred ??= this.fixed('preferredSize') ?? this.measured()
    return cache.preferred
  }

  get minimum(): Size {
    const { w, cache } = this
    cache.minimum ??=
      this.fixed('minimumSize') ?? this.atMostPreferred(w.kind.minimum ? this.ask(w.kind.minimum) : this.preferred)
    return cache.minimum
  }

  get maximum(): Size {
    const { w, cache } = this
    cache.maximum ??=
      this.fixed('maximumSize') ?? this.atLeastPreferred(w.kind.maximum ? this.ask(w.kind.maximum) : this.grown)
    return cache.maximum
  }

  heightFor(width: number): number {
    const { w, cache } = this
    const { heightFor } = w.kind
    if (!heightFor || this.fixed('preferredSize')) return this.preferred[1]
    cache.wrapped ??= new Map()
    let height = cache.wrapped.get(width)
    if (height === undefined) {
      const { left, right } = w.insets
      height = this.limited(this.ask(() => [0, heightFor(w, Math.max(0, width - left - right))]))[1]
      if (cache.wrapped.size >= WIDTHS_KEPT) cache.wrapped.delete(cache.wrapped.keys().next().value!)
      cache.wrapped.set(width, height)
    }
    return height
  }

  private get cache(): CachedSizes {
    const revision = appearanceRevision()
    if (this.known?.revision !== revision) this.known = { revision }
    return this.known
  }

  private fixed(name: 'preferredSize' | 'minimumSize' | 'maximumSize'): Size | null {
    return this.w.isWindow ? null : (this.w.get('size') ?? this.w.get(name))
  }

  private get grown(): Size {
    const { grows = 'both' } = this.w.kind
    const growth = typeof grows === 'function' ? grows(this.w) : grows
    const along = (axis: string): number => (growth === 'both' || growth === axis ? Infinity : 0)
    return [along('horizontal'), along('vertical')]
  }

  private limited([width, height]: Size): Size {
    const [minWidth, minHeight] = this.w.get('minimumSize') ?? NOTHING
    const [maxWidth, maxHeight] = this.fixed('maximumSize') ?? [Infinity, Infinity]
    return [Math.max(minWidth, Math.min(width, maxWidth)), Math.max(minHeight, Math.min(height, maxHeight))]
  }

  /** If a title or a size limit changes its width, content that wraps needs a different height. */
  private measured(): Size {
    const { w } = this
    const natural = this.ask(w.kind.measure)
    const titled = Math.ceil(w.get('border')?.width(w) ?? 0)
    const [width, height] = this.limited([Math.max(natural[0], titled), natural[1]])
    return [width, width !== natural[0] && w.kind.heightFor ? this.heightFor(width) : height]
  }

  private atMostPreferred([width, height]: Size): Size {
    return [Math.min(width, this.preferred[0]), Math.min(height, this.preferred[1])]
  }

  private atLeastPreferred([width, height]: Size): Size {
    return [Math.max(width, this.preferred[0]), Math.max(height, this.preferred[1])]
  }

  /** Asks the kind, which may be a user's, and adds the border. */
  private ask(hook: ((w: Widget) => Size) | undefined): Size {
    const { w } = this
    const answer = guard({ scope: currentScope(), describe: () => `measuring ${w}` }, (): Size => {
      const [width, height] = hook?.(w) ?? NOTHING
      if (!(width >= 0 && height >= 0))
        throw new TeeterError(`A size is two numbers from 0, not [${width}, ${height}].`)
      const { top, left, bottom, right } = w.insets
      return [Math.ceil(width + left + right), Math.ceil(height + top + bottom)]
    })
    return answer === FAILED ? NOTHING : answer
  }
}
