import type { RowMapper } from '../rows/place'
import { contentOf, Finder, keyReader } from './matching'
import type { Order } from './order'
import { originOf } from './record-copy'
import { currentOrder, type RecordView } from './record-state'
import type { Records } from './records'

/** In a longer new model, only the places where one run of changes would leave a record are looked at. */
const MOST_SEARCHED = 20_000

/** Like `indexMapper`, but cheap enough for a layout, and among equal records it takes the likeliest. */
function indexTracker(w: RecordView, { sequence: old }: Records, to: Records): (index: number) => number {
  const now = to.sequence
  if (!old || !now || old === now) return (index) => (index < to.count ? index : -1)
  const [unchanged, growth] = [old.nextDifference(now), now.length - old.length]
  const keyOf = keyReader(w, w.get('rowKey'))
  const [edited, short] = [old.family === now.family, now.length <= MOST_SEARCHED]
  const identify = (item: unknown): unknown =>
    edited ? (originOf(item) ?? item) : (keyOf(item) ?? (short ? contentOf(item) : item))
  const finder = new Finder(now.length, (index) => (edited ? identify(now.at(index)) : now.at(index)), keyOf)
  return (index) => {
    if (index < unchanged) return index
    const item = old.at(index)
    const places = [index + growth, index].filter((at) => at >= 0 && at < now.length)
    const likely =
      places.find((at) => Object.is(now.at(at), item)) ??
      places.find((at) => Object.is(identify(now.at(at)), identify(item)))
    return likely ?? (edited ? finder.findSame(identify(item)) : short ? finder.find(item) : -1)
  }
}

/** Where each row of an earlier order is now. */
export function rowTracker(w: RecordView, from: Order): RowMapper {
  const to = currentOrder(w)
  const track = indexTracker(w, from.records, to.records)
  return (row) => {
    const index = track(from.indexAt(row))
    return index < 0 ? -1 : to.rowOf(index)
  }
}
