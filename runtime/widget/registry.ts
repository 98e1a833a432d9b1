import type { Definition } from './kind'

const builtIn = new Map<string, Definition>()
/** The latest of each name. A script that defines a kind defines it again on each save. */
const others = new Map<string, Definition>()
const formerNames = new Map<string, string>()

export function registerKind(definition: Definition): void {
  others.set(definition.name, definition)
}

/** Makes the kinds defined so far the built-in ones. `aliases` gives the present name for each former one. */
export function sealBuiltInKinds(aliases: Readonly<Record<string, string>>): void {
  for (const [name, definition] of others) builtIn.set(name, definition)
  others.clear()
  for (const [former, present] of Object.entries(aliases)) formerNames.set(former, present)
}

export function isBuiltInName(name: string): boolean {
  return builtIn.has(name)
}

/** The built-in kind of this name, or else a user's. */
export function kindNamed(name: string): Definition | undefined {
  return builtIn.get(name) ?? others.get(name) ?? builtIn.get(formerNames.get(name) ?? '')
}

export function presentName(name: string): string | undefined {
  return formerNames.get(name)
}

/** Two may share a name. */
export function allKinds(): Definition[] {
  return [...builtIn.values(), ...others.values()]
}

export function kindNames(): string[] {
  return [...new Set(allKinds().map(({ name }) => name))]
}

/** Whether a selector's `:is-a(name)` takes in this kind. */
export function descendsFrom({ lineage }: Definition, name: string): boolean {
  return lineage.includes(name) || lineage.includes(formerNames.get(name) ?? '')
}
