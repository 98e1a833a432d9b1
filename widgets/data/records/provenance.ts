import { currentScope } from '../../../runtime/kit/internal'

const fromScripts = new WeakSet<object>()

/** For a model that is made of functions. One that a script gave reads that run's data, and must end with it. */
export function noteProvenance<Model extends object>(model: Model): Model {
  if (currentScope().kind === 'script') fromScripts.add(model)
  return model
}

export function endsWithItsRun(model: object): boolean {
  return fromScripts.has(model)
}
