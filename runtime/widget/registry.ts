import type { Definition } from './kind'

/** The latest definition of each name. A script that defines a kind defines it again on each save. */
export const definitions: Map<string, Definition> = new Map()
