import { Call, packageScope, type Scope } from '../../../runtime/journal/scope'
import { isUserCode, scopeOfCode } from '../../compile/code-registry'
import { isInternalFile } from '../../installation'

const FRAMES = 50
const IN_PACKAGE = /[\\/]node_modules[\\/]/

/** `builtIn` is a function of the language, such as `map`. */
export type Author = 'user' | 'package' | 'node' | 'teeter' | 'builtIn'

export interface Frame {
  readonly author: Author
  readonly file: string
  readonly line: number
  /** It is not on the stack, but awaits what is. */
  readonly awaiting: boolean
  readonly isPromiseConstructor: boolean
}

const authors = new Map<string, Author>()

function authorOf(file: string): Author {
  if (isUserCode(file)) return 'user'
  if (!authors.has(file)) {
    const internal = file.startsWith('node:') ? 'node' : isInternalFile(file) && 'teeter'
    authors.set(file, file === '' ? 'builtIn' : internal || (IN_PACKAGE.test(file) ? 'package' : 'user'))
  }
  return authors.get(file)!
}

let relayed: Frame[] | undefined

/** For a wrapper around a function of Node's: while `code` runs, it is as if `callers` had called Node themselves. */
export function relaying<T>(callers: readonly Frame[], code: () => T): T {
  relayed = [{ author: 'node', file: 'node:', line: 0, awaiting: false, isPromiseConstructor: false }, ...callers]
  try {
    return code()
  } finally {
    relayed = undefined
  }
}

/** Who called `boundary`, innermost first. */
export function callersOf(boundary: (...args: never[]) => unknown): Frame[] {
  if (relayed) return relayed
  const { prepareStackTrace, stackTraceLimit } = Error
  const holder: { stack?: NodeJS.CallSite[] } = {}
  Error.prepareStackTrace = (_error, sites) => sites
  Error.stackTraceLimit = FRAMES
  Error.captureStackTrace(holder, boundary)
  const sites = holder.stack
  Object.assign(Error, { prepareStackTrace, stackTraceLimit })
  // While V8 is formatting another stack, it gives a string.
  return (Array.isArray(sites) ? sites : []).map((site) => {
    const file = site.getFileName() ?? ''
    return {
      author: authorOf(file),
      file,
      line: site.getLineNumber() ?? 0,
      awaiting: site.isAsync(),
      isPromiseConstructor: file === '' && site.isConstructor() && site.getFunctionName() === 'Promise',
    }
  })
}

/** The library frames between a call and the user code that led to it. `undefined` if no user code did. */
export function libraryFrames(frames: readonly Frame[]): Frame[] | undefined {
  const end = frames.findIndex(({ author, awaiting }) => author === 'user' || author === 'teeter' || awaiting)
  const last = frames[end]
  if (last?.author !== 'user' || last.awaiting) return undefined
  return frames.slice(0, end).filter(({ author }) => author !== 'builtIn')
}

/** Whether the call was made inside `new Promise(...)`, and so is most likely being awaited. */
export function isInExecutor(frames: readonly Frame[]): boolean {
  return (
    frames.find(({ author, isPromiseConstructor }) => isPromiseConstructor || author === 'teeter')?.author === 'builtIn'
  )
}

/** Whether a package called, or awaits, the innermost code of the user's. */
export function isCalledByPackage(frames: readonly Frame[]): boolean {
  const first = frames.findIndex(({ author }) => author === 'user')
  return first >= 0 && frames.slice(first).some(({ author }) => author === 'package')
}

/** The scope of the running user code. If other user code called it, the caller's scope is returned. */
export function findAuthor(): { scope: Scope; viaPackage: boolean } | undefined {
  let scope: Scope | undefined
  for (const { author, file } of callersOf(findAuthor)) {
    if (author === 'user') scope = scopeOfCode(file) ?? scope
    else if (scope && author === 'package') return { scope, viaPackage: true }
  }
  return scope && { scope, viaPackage: false }
}

/** Whether a function is written in the scope's own files. */
export function isWrittenIn(scope: Scope, handler: unknown): boolean {
  const { code } = scope.maker ?? scope
  return typeof handler === 'function' && code.includes(Function.prototype.toString.call(handler))
}

/** Runs a package's own machinery, which belongs to no run. */
export function asPackage<T>(code: () => T): T {
  return new Call(packageScope, 'stray').run(code)
}
