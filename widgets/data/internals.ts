// What lists, tables and trees need of the runtime beyond the kit.
import { optionTypes as t, type Widget } from '../../runtime/kit'
import { currentScope, emit, memoize } from '../../runtime/kit/internal'

export {
  afterStep,
  alike,
  opacityOf,
  type Refined,
  type Shorthand,
  stamp,
  type Traits,
} from '../../runtime/kit/internal'

const scriptModels = new WeakSet<object>()

/** For a model that is made of functions. One that a script gave reads that run's data, so a reload must not keep it. */
export function noteIfFromScript<Model extends object>(model: Model): Model {
  if (currentScope().kind === 'script') scriptModels.add(model)
  return model
}

export function isFromScript(model: object): boolean {
  return scriptModels.has(model)
}

/** A renderer names its icons again at each paint. A relative path depends on the script, so that is in the key. */
const iconNamed = memoize(200, (key) => t.icon.parse(key.slice(key.indexOf('\0') + 1)))

export const cachedIconType: typeof t.icon = {
  ...t.icon,
  parse: (input) => (typeof input === 'string' ? iconNamed(`${currentScope().label}\0${input}`) : t.icon.parse(input)),
}

/** Tells only the listeners that asked for the event by this group's name. */
export function emitToGroup(w: Widget, type: string, group: string): void {
  emit(w, type, undefined, group)
}
