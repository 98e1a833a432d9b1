import { currentSecrets } from '../present/secrets'
import type { Variables } from '../prompt/evaluate/variables'
import type { Session } from '../prompt/session'
import { TypedFunctions } from './typed-functions'

/** What the prompt knows that decides whether a value can be written into a script. */
export interface PromptFacts {
  readonly variables: Variables
  readonly functions: TypedFunctions
  /** What password fields hold. */
  readonly secrets: readonly string[]
}

export function factsOf({ variables, transcript }: Session): PromptFacts {
  return { variables, functions: new TypedFunctions(transcript.steps), secrets: currentSecrets(variables) }
}
