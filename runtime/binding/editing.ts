import { type Atom, atom, type ReadableAtom } from '../state/atom'

/** What is known of one property's editing. */
export interface Edit {
  /** A value that waits for a commit. */
  readonly buffered?: { readonly value: unknown } | undefined
  /** Why the field's content is not a valid value. */
  readonly fault?: string | undefined
  /** The field holds text that it has not submitted yet. */
  readonly draft?: boolean
  /** It has been edited or a commit was tried, so its message may show. */
  readonly touched?: boolean
}

interface Session {
  readonly bean: object | null
  readonly edits: ReadonlyMap<string, Edit>
}

const NO_EDITS: ReadonlyMap<string, Edit> = new Map()

/** The edits made to the present bean since it came, or since the last commit or revert. */
export class Editing {
  /** Goes up when the edits are dropped, and every field is to show its property afresh. */
  readonly restarts: Atom<number> = atom(0)
  private readonly session = atom<Session>({ bean: null, edits: NO_EDITS })

  constructor(private readonly bean: ReadableAtom<object | null>) {
    bean.subscribe(() => this.restart())
  }

  get all(): ReadonlyMap<string, Edit> {
    const { bean, edits } = this.session.get()
    // Other subscribers may see a new bean before this does, and must not see the old bean's edits on it.
    return bean === this.bean.get() ? edits : NO_EDITS
  }

  of(key: string): Edit {
    return this.all.get(key) ?? {}
  }

  update(key: string, changes: Edit): void {
    this.session.set({ bean: this.bean.get(), edits: new Map(this.all).set(key, { ...this.of(key), ...changes }) })
  }

  restart(): void {
    this.session.set({ bean: null, edits: NO_EDITS })
    this.restarts.swap((count) => count + 1)
  }
}
