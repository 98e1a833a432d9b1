import { types } from 'node:util'

/** Listing the keys of a longer array would take a moment and show only its indices. */
const LONGEST_LISTED = 10_000

/** An object and its prototypes, up to the first proxy, since looking at a proxy runs its traps. */
function chainOf(value: unknown): object[] {
  const chain: object[] = []
  for (
    let link = value == null ? null : Object(value);
    link && !types.isProxy(link);
    link = Object.getPrototypeOf(link)
  ) {
    chain.push(link)
  }
  return chain
}

/** `instanceof`, without running anything. */
export function isInstance<T>(value: unknown, type: abstract new (...args: never[]) => T): value is T {
  return chainOf(value).includes(type.prototype, 1)
}

/** A getter's value is not known. */
export function peekMember(value: unknown, name: string): unknown {
  const holder = chainOf(value).find((link) => Object.hasOwn(link, name))
  return holder && Object.getOwnPropertyDescriptor(holder, name)?.value
}

export function memberNames(value: unknown): string[] {
  const isLong = (link: object): boolean =>
    types.isTypedArray(link) ||
    ((Array.isArray(link) || types.isStringObject(link)) && (link as unknown[]).length > LONGEST_LISTED)
  const inherited = [Object.prototype, Function.prototype]
  return chainOf(value)
    .filter((link) => !inherited.includes(link) && !isLong(link))
    .flatMap((link) => Object.getOwnPropertyNames(link))
    .filter((name) => name !== 'constructor' && /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name))
}
