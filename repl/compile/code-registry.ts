import type { Scope } from '../../runtime/journal/scope'
import type { PositionMap, SourceLocation } from './positions'

export interface Code {
  /** A path, or a name such as `entry 3`. */
  readonly file: string
  readonly source: string
  /** From the code that runs to `source`. Without it they are the same. */
  readonly originalPosition?: PositionMap
}

interface Registered extends Code {
  /** The run or the entry that it is part of. */
  scope?: WeakRef<Scope>
}

const registered = new Map<number, WeakRef<Registered>>()
const held = new WeakMap<object, Code[]>()
const forgetter = new FinalizationRegistry<number>((id) => registered.delete(id))
/** V8's original stack traces, whose file names distinguish the versions of a file. */
const rawStacks = new WeakMap<object, string>()
let lastId = 0

const PREFIX = 'teeter-code-'
const FRAME = /teeter-code-(\d+):(\d+):(\d+)/g

function locate(id: string, line: string, column: string): SourceLocation | undefined {
  const code = registered.get(Number(id))?.deref()
  if (!code) return undefined
  const generated = { line: Math.max(1, Number(line)), column: Number(column) - 1 }
  const position = code.originalPosition?.(generated.line, generated.column) ?? generated
  return { file: code.file, source: code.source, line: position.line, column: position.column }
}

/** Makes `error.stack` name the user's files and lines, for those who print it themselves. */
function mapStacks(): void {
  // Node's default of 10 could be used up by Teeter's frames before one of the user's is reached.
  Error.stackTraceLimit = Math.max(Error.stackTraceLimit, 50)
  const format = Error.prepareStackTrace
  Error.prepareStackTrace = (error, sites) => {
    const stack: unknown = format?.(error, sites) ?? [Error.prototype.toString.call(error), ...sites].join('\n    at ')
    if (typeof stack !== 'string') return stack
    rawStacks.set(error, stack)
    return stack.replace(FRAME, (frame, id, line, column) => {
      const place = locate(id, line, column)
      return place ? `${place.file}:${place.line}:${place.column + 1}` : frame
    })
  }
}

/**
 * Gives the file name to compile `code` under, by which its stack frames are traced to the user's text.
 * Each version of a file has its own, since the last good one runs on while the file changes.
 * The text is remembered for as long as `owner` lives.
 */
export function registerCode(code: Code, owner: object = registered): string {
  if (lastId === 0) mapStacks()
  const id = ++lastId
  registered.set(id, new WeakRef(code))
  forgetter.register(code, id)
  if (!held.get(owner)?.push(code)) held.set(owner, [code])
  return PREFIX + id
}

function codeNamed(filename: string): Registered | undefined {
  return filename.startsWith(PREFIX) ? registered.get(Number(filename.slice(PREFIX.length)))?.deref() : undefined
}

/** Notes that `scope` runs the JavaScript `text`, which is compiled under `filename`. */
export function claimCode(filename: string, text: string, scope: Scope): void {
  codeNamed(filename)!.scope = new WeakRef(scope)
  scope.code += text
}

export function isUserCode(filename: string): boolean {
  return filename.startsWith(PREFIX)
}

export function scopeOfCode(filename: string): Scope | undefined {
  return codeNamed(filename)?.scope?.deref()
}

/** The files that a run has run, with the text that they had. */
export function codeOf(scope: Scope): Code[] {
  return [...registered.values()].flatMap((held) => {
    const code = held.deref()
    return code?.scope?.deref() === scope ? [code] : []
  })
}

/** The frames of an error or call site that lie in registered code, innermost first. */
export function registeredFrames(holder: { readonly stack?: unknown }): SourceLocation[] {
  // Reading `stack` is what makes V8 format it.
  const { stack } = holder
  const raw = rawStacks.get(holder) ?? (typeof stack === 'string' ? stack : '')
  return [...raw.matchAll(FRAME)].flatMap(([, id, line, column]) => locate(id!, line!, column!) ?? [])
}
