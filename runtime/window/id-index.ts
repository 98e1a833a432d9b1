import type { Widget } from '../widget/widget'

/** The widgets of one window by id, so that `select('#id')` costs the same in a window of any size. */
export class IdIndex {
  private readonly byId = new Map<string, Set<Widget>>()
  private readonly idOf = new Map<Widget, string>()

  add(w: Widget): void {
    const id = w.cells.get('id')?.live?.value
    if (typeof id !== 'string') return
    this.idOf.set(w, id)
    this.byId.set(id, (this.byId.get(id) ?? new Set()).add(w))
  }

  remove(w: Widget): void {
    const id = this.idOf.get(w)
    if (id === undefined) return
    this.idOf.delete(w)
    const holders = this.byId.get(id)!
    holders.delete(w)
    if (holders.size === 0) this.byId.delete(id)
  }

  rename(w: Widget): void {
    this.remove(w)
    this.add(w)
  }

  find(id: string): Iterable<Widget> {
    return this.byId.get(id) ?? []
  }
}
