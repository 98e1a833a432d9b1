import ts from 'typescript'
import type { Listener } from '../../runtime/widget/events/listeners'
import type { Widget } from '../../runtime/widget/widget'
import type { Mentions } from './mentions'
import type { Rewrite } from './rewrite'
import { promptLayersOf } from './script-run'
import type { Fragment } from './source/editor'
import { keyOf } from './source/syntax'
import { leave } from './unkeepable'
import { codeFor } from './values'

/** Writes a listener that an entry added into the widget's `listen` option. */
export function writeListener(w: Widget, { name, handler }: Listener, rewrite: Rewrite, mentions: Mentions): void {
  const { run, draft } = rewrite
  const cell = w.cells.get('listen')
  const declared = cell?.layerOf(run.scope)?.declared
  const added = rewrite.handlers.get(w) ?? new Map<string, Fragment>()
  if (cell && promptLayersOf(cell).length > 0) leave('its listen option was set at the prompt too')
  if (added.has(name) || name in ((declared?.value ?? {}) as object))
    leave(`its listen option already has one for ${name}`)
  const propertyAt = (place: ts.Node): Fragment => {
    const code = draft.editorOf(place).property(name, codeFor(handler, place, rewrite))
    rewrite.handlers.set(w, added.set(name, code))
    return code
  }

  const item = mentions.bareItemOf(w)
  const call = item ? undefined : rewrite.makerOf(w)
  if (declared) {
    const given = declared.origin === w.origin && !call?.mayOverride('listen') ? call?.given('listen') : undefined
    const object = given && run.sources.behind(given, { exclusive: true })
    if (!object || !ts.isObjectLiteralExpression(object) || object.properties.some((one) => keyOf(one) === undefined))
      leave('the script does not write out its listen option')
    draft.listOf(object).insert(propertyAt(object))
    return
  }
  propertyAt(item?.node ?? call!.place)
  if (added.size > 1) return
  const handlers = (): string => `{ ${[...added.values()].map((code) => code()).join(', ')} }`
  if (item) item.set('listen', undefined, handlers)
  else call!.set('listen', handlers)
}
