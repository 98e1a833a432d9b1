import { currentScope } from '../../runtime/kit/internal'

const scriptModels = new WeakSet<object>()

/** For a model that is made of functions. One that a script gave reads that run's data, so a reload must not keep it. */
export function noteIfFromScript<Model extends object>(model: Model): Model {
  if (currentScope().kind === 'script') scriptModels.add(model)
  return model
}

export function isFromScript(model: object): boolean {
  return scriptModels.has(model)
}
