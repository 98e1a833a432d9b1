/** Thrown for a change that cannot be written exactly. Its message completes "It is left at the prompt because ...". */
export class Unkeepable extends Error {}

export function leave(why: string): never {
  throw new Unkeepable(why)
}
