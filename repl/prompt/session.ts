import { EventEmitter } from 'node:events'
import { didYouMean } from '../../runtime/errors/suggest'
import { TeeterError } from '../../runtime/errors/teeter-error'
import { traceWrites } from '../../runtime/journal/origin'
import { programScope } from '../../runtime/journal/scope'
import { formatError } from '../report/format'
import { loadedScripts, onScriptsChanged } from '../scripts/loaded'
import { requirePackage } from '../scripts/packages'
import { exposeVariables } from '../scripts/script'
import { Transcript } from '../transcript/transcript'
import { Interrupted, onStopped } from '../watchdog/watchdog'
import { type Command, commandIn } from './commands/command'
import { isUnfinished } from './evaluate/dialect'
import { splitAtCommands } from './evaluate/entry-bounds'
import { type Entry, Evaluator, type Placement } from './evaluate/evaluator'
import { hideScopesOnPromises, showValue } from './evaluate/show-value'
import { isSignificant, tokenize } from './evaluate/tokens'
import type { Offer, Variables } from './evaluate/variables'
import { successorOf } from './live-window'
import { styled, usesColour } from './palette'
import { ScriptScopes } from './script-scopes'
import { Timeline } from './timeline'

/** The person's end of a session: a terminal, or a pipe. */
export interface Frontend {
  /** Whether somebody is waiting to type. */
  readonly interactive: boolean
  /** `text` has no final line break. */
  print(text: string, stream: 'stdout' | 'stderr'): void
  /** Shows code as if it had been typed. `where` names the file in whose scope it runs. */
  echo(source: string, where?: string): void
  confirm(question: string): Promise<boolean>
}

interface EntryOptions extends Placement {
  /** Shows it as if typed. */
  readonly echo?: boolean
  /** Does not print its value. */
  readonly quiet?: boolean
}

interface SessionEvents {
  /** The next thing to be printed is this value or error. */
  answer: [kind: 'value' | 'error', text: string]
  /** An entry has run, and its value or error has been printed. */
  entry: [Entry]
  /** Something that the person entered has been dealt with: code, a command, or an empty line. */
  submitted: [text: string, ok: boolean]
  close: [status: number | undefined]
}

/** The prompt without its input device: entries, commands and the transcript. Lessons and other tools build on this. */
export class Session extends EventEmitter<SessionEvents> {
  readonly commands: Map<string, Command> = new Map()
  readonly transcript: Transcript
  readonly timeline: Timeline
  readonly scopes: ScriptScopes
  /** Names that exist at the prompt alone. `.save` leaves out what uses them. */
  readonly provided: Record<string, unknown> = {}
  /** Each is awaited after whatever a person enters, an empty line too, before the next is read. */
  readonly afterSubmit: Set<(text: string) => ReturnType<Command['run']>> = new Set()
  private readonly evaluator = new Evaluator()
  private readonly builtIns = [requirePackage('teeter/testing'), requirePackage('teeter')] as Offer[]
  private readonly last: { _: unknown } = { _: undefined }
  private readonly interruptions = new Set<(reason: unknown) => void>()

  constructor(readonly frontend: Frontend) {
    super()
    this.transcript = new Transcript(frontend.interactive)
    this.timeline = new Timeline(this.transcript)
    this.scopes = new ScriptScopes(this.variables, this.builtIns, this.timeline, (text) => this.note(text))
    traceWrites(true)
    exposeVariables()
    hideScopesOnPromises()
    this.followScripts()
    const stopFollowing = onScriptsChanged(() => this.followScripts())
    const stopHearing = onStopped((error, scope) => this.evaluator.abandon(error, scope))
    this.once('close', (status) => {
      // A session ended by a signal is treated like one that crashed.
      if (status === undefined) this.transcript.close()
      stopFollowing()
      stopHearing()
    })
  }

  get variables(): Variables {
    return this.evaluator.variables
  }

  /** What a typed entry sees: the prompt's own variables, or after `.in` a script's. */
  get inScope(): Variables {
    return this.scopes.current ?? this.variables
  }

  /** Whether an entry is running. */
  get busy(): boolean {
    return this.evaluator.busy
  }

  addCommand(command: Command): void {
    this.commands.set(command.name, command)
  }

  /** Puts names in scope for entries. */
  provide(names: Offer): void {
    Object.assign(this.provided, names)
    this.followScripts()
  }

  /** Prints above the line being typed. */
  print(text: string): void {
    this.frontend.print(text, 'stdout')
  }

  /** Prints a remark, which on a pipe is kept apart from the results. */
  note(text: string): void {
    this.frontend.print(styled('dim', text), 'stderr')
  }

  /** Asks a question whose answer is yes or no. Without an answer it is no. */
  confirm(question: string): Promise<boolean> {
    return this.frontend.confirm(question)
  }

  /** Whether Enter should run `text` rather than start another line of it. */
  isFinished(text: string): boolean {
    const last = this.piecesOf(text).at(-1)
    return last === undefined || commandIn(last) !== undefined || !isUnfinished(last)
  }

  /** Deals with what a person entered, commands included, up to the first part that fails. */
  async submit(text: string): Promise<boolean> {
    let ok = true
    for (const piece of this.piecesOf(text)) {
      const command = commandIn(piece)
      if (command) ok = await this.attempt(() => this.runCommand(command.name, command.argument))
      else if ([...tokenize(piece)].some(isSignificant))
        ok = (await this.evaluate(piece, { inside: this.scopes.current })).ok
      if (!ok) break
    }
    for (const follow of this.afterSubmit) ok = (await this.attempt(() => follow(text))) && ok
    this.emit('submitted', text, ok)
    return ok
  }

  /**
   * Runs code as an entry: it can be undone, and is saved.
   * It never rejects: an error is printed, and is on the entry.
   */
  evaluate(source: string, { echo = false, quiet = false, ...placement }: EntryOptions = {}): Promise<Entry> {
    // The caller may be a listener, whose scope must not own what the prompt does.
    return programScope.run(async () => {
      if (echo) this.frontend.echo(source, placement.inside?.label)
      const entry = await this.evaluator.evaluate(source, placement)
      if (entry.ok) this.scopes.add(entry, placement)
      if (entry.ok) this.accept(entry, quiet)
      else this.printError(entry.error)
      if (entry.rolledBack) this.note('What this entry had done is taken back.')
      if (!entry.ok && this.commands.has(source)) this.note(`Commands start with a dot: .${source}`)
      this.emit('entry', entry)
      return entry
    })
  }

  /** Runs work like a command: an error is printed, and Ctrl-C stops the waiting. Returns whether it succeeded. */
  async attempt(action: () => ReturnType<Command['run']>): Promise<boolean> {
    let interrupt!: (reason: unknown) => void
    const interrupted = new Promise<never>((_, reject) => {
      interrupt = reject
    })
    this.interruptions.add(interrupt)
    try {
      return (await Promise.race([action(), interrupted])) !== false
    } catch (error) {
      this.printError(error)
      return false
    } finally {
      this.interruptions.delete(interrupt)
    }
  }

  /** Gives up on all that is being waited for. Says whether anything was. */
  interrupt(reason: unknown = new Interrupted('ctrl-c', 'Stopped by Ctrl-C.')): boolean {
    if (this.evaluator.abandon(reason)) return true
    for (const interrupt of this.interruptions) interrupt(reason)
    return this.interruptions.size > 0
  }

  /** Ends the session, and with it the program. */
  close(status?: number): void {
    this.emit('close', status)
  }

  printError(error: unknown): void {
    this.answer('error', formatError(error, { colour: usesColour() }))
  }

  /** Prints what an entry or a request came to. */
  answer(kind: 'value' | 'error', text: string): void {
    this.emit('answer', kind, text)
    this.frontend.print(text, kind === 'value' ? 'stdout' : 'stderr')
  }

  private piecesOf(text: string): string[] {
    return splitAtCommands(text, (name) => this.commands.has(name))
  }

  private accept(entry: Entry, quiet: boolean): void {
    this.timeline.add(entry)
    for (const name of entry.inside ? [] : entry.declared) {
      const builtIn = this.builtIns.find((offer) => Object.hasOwn(offer, name))
      if (!builtIn || builtIn[name] === this.variables.peek(name)) continue
      const from = builtIn === this.builtIns[0] ? 'teeter/testing' : 'teeter'
      this.note(`'${name}' now hides the built-in of that name. To get it back: import { ${name} } from '${from}'`)
    }
    if (!entry.answered || quiet) return
    this.last._ = entry.value
    try {
      this.answer('value', showValue(entry.value))
    } catch (error) {
      this.printError(error)
    }
  }

  private runCommand(name: string, argument: string): ReturnType<Command['run']> {
    const command = this.commands.get(name)
    if (!command) {
      const known = [...this.commands.keys()].map((each) => `.${each}`)
      throw new TeeterError(`There is no command .${name}.${didYouMean(`.${name}`, known) || ' .help lists them.'}`)
    }
    if (argument && !command.argument) throw new TeeterError(`.${name} takes no argument.`)
    return command.run(argument, this)
  }

  private followScripts(): void {
    const scripts = loadedScripts()
    this.variables.offer(this.builtIns, [this.provided, this.last, ...scripts.map(({ exports }) => exports)])
    this.variables.rebind(successorOf)
    this.scopes.follow()
    this.transcript.follow(scripts)
  }
}
