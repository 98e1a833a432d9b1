import { createRequire, Module } from 'node:module'
import { resolve, sep } from 'node:path'

// `fork`, and Teeter's own SVG renderer, start `process.execPath` and expect Node. Here that is the packed program,
// which must then run what it is given, and not open its windows again.

const PARENT = 'TEETER_PACKED_PARENT'

/** Lets the children of this process know who started them. */
export function markChildren(id: string): void {
  process.env[PARENT] = `${id} ${process.pid}`
}

/** A child may have been given an environment of its own, but then its script shows whose it is. */
export function isExpectedToBeNode(id: string, args: readonly string[]): boolean {
  if (args.length > 0 && process.env[PARENT] === `${id} ${process.ppid}`) return true
  return args.some((arg) => arg.includes(`${sep}${id}${sep}`) && /\.[cm]?[jt]s$/.test(arg))
}

/** Gives what runs `node FILE ...` or `node -e CODE ...`. Throws for Node's other options. */
export function nodeCommand([first = '', ...rest]: readonly string[]): () => void {
  if (first === '-e' || first === '--eval') {
    const [code = '', ...args] = rest
    process.argv.splice(1, Infinity, ...args)
    return () => new Function('require', code)(createRequire(resolve('[eval]')))
  }
  if (first.startsWith('-')) throw new Error(`A packed program cannot start Node with the option ${first}.`)
  process.argv.splice(1, Infinity, resolve(first), ...rest)
  return () => Module.runMain()
}
