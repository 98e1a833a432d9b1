import {
  type Drop,
  FAILED,
  ownArea,
  ownPoint,
  type Rect,
  type Transfer,
  type TransferHandler,
  translate,
  type Widget,
  windowArea,
  windowOrigin,
} from '../../runtime/kit'
import { fromLeft, hitTest, ownerOfPart, type Surface } from '../../runtime/kit/internal'
import { hasImage, imageOf, urisOf } from './flavors'
import { candidatesAt } from './offers'

/** A place that would take a transfer. */
export interface Landing {
  readonly target: Widget
  /** In the target's coordinates. */
  readonly indicator: Rect
  readonly action: Transfer['action']
  /** Returns whether it was taken. */
  drop(): boolean
}

/** Dragged data that finds its own landing, so that no widget's handler sees it. The inspector drags these. */
export class GuidedData {
  constructor(readonly landingAt: (surface: Surface, x: number, y: number) => Landing | undefined) {}
}

/** The data is a function, so that a file is read only by a target that wants it. */
type Importer = readonly [take: (drop: never) => unknown, data: () => unknown]

function importerFor({ import: given }: TransferHandler, transfer: Transfer): Importer | undefined {
  const { data, text, files, source } = transfer
  if (typeof given === 'function') return [given, () => data]
  if (given?.image && hasImage(transfer)) return [given.image, () => imageOf(transfer)]
  if (given?.files && files.length > 0) return [given.files, () => files]
  if (given?.uris && urisOf(transfer).length > 0) return [given.uris, () => urisOf(transfer)]
  if (given?.data && source) return [given.data, () => data]
  return given?.text && text !== null ? [given.text, () => text] : undefined
}

/** `place` is the target, or a part of it such as a spinner's field. */
function landingOn(place: Widget, x: number, y: number, offered: Transfer): Landing | undefined {
  const target = ownerOfPart(place)
  const handler = target.get('transferHandler') ?? {}
  const { source } = offered
  const exportsText = handler.export?.start && typeof offered.data === 'string'
  // A list that imports text still reorders its own rows.
  const importer = importerFor(handler, source === target && !exportsText ? { ...offered, text: null } : offered)
  // A part takes only what the target's own handler leaves.
  if (place !== target && (importer || source === target)) return undefined
  // A move deletes the original, so by default it needs a target that keeps the data unchanged.
  const kept = !importer && source?.isA('rowView') === target.isA('rowView')
  const transfer: Transfer =
    kept || source?.get('transferHandler')?.export?.actions ? offered : { ...offered, action: 'copy' }
  const [left, top] = windowOrigin(target)
  const site = place.kind.dropSite?.(place, ...ownPoint(place, x, y), transfer)
  if (site === null || !(importer || site?.accept)) return undefined
  const drop = (): Drop => ({
    ...transfer,
    ...site?.location,
    data: importer?.[1]() ?? transfer.data,
    get image() {
      return imageOf(transfer)
    },
    uris: urisOf(transfer),
    target,
    x: x - left,
    y: y - top,
  })
  const allowed = !handler.canImport || target.attempt('transferHandler', () => handler.canImport!(drop()))
  if (!allowed || allowed === FAILED) return undefined
  return {
    target,
    indicator: site ? fromLeft(target, translate(windowArea(place, site.indicator), -left, -top)) : ownArea(target),
    action: transfer.action,
    drop() {
      const result = importer ? target.attempt('transferHandler', () => importer[0](drop() as never)) : site!.accept!()
      return result !== false && result !== FAILED
    },
  }
}

/** The innermost widget at a point of a window that would take a transfer. */
export function landingAt(surface: Surface, x: number, y: number, transfer: Transfer): Landing | undefined {
  if (transfer.data instanceof GuidedData) return transfer.data.landingAt(surface, x, y)
  for (const target of surface.blocked ? [] : candidatesAt(hitTest(surface, x, y))) {
    const landing = landingOn(target, x, y, transfer)
    if (landing) return landing
  }
  return undefined
}
