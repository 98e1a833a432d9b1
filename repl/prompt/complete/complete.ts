import { builtinModules } from 'node:module'
import { dirname } from 'node:path'
import { type Atom, AtomCell } from '../../../runtime/state/atom'
import { Computed } from '../../../runtime/state/computed'
import { Widget } from '../../../runtime/widget/widget'
import { completeTypes } from '../../types/service'
import { KEYWORDS } from '../evaluate/keywords'
import { isInstance, memberNames } from '../reflect'
import type { Session } from '../session'
import { type Completion, matching } from './completion'
import { completePath } from './paths'
import { peekPath } from './peek'
import { type Site, siteAt } from './site'
import { completeVocabulary } from './vocabulary'

/** How many of the latest entries TypeScript is shown, so that it stays quick in a long session. */
const ENTRIES_FOR_TYPES = 300

const ATOM_MEMBERS: Record<keyof Atom<unknown>, true> = { get: true, set: true, swap: true, subscribe: true }

function completeCommand(text: string, cursor: number, { commands }: Session): Completion | undefined {
  const [, name, argument] = /^\s*\.([\w-]*)(?:\s+(.*))?$/.exec(text.slice(0, cursor)) ?? []
  if (name === undefined) return undefined
  if (argument !== undefined) return commands.get(name)?.complete?.(argument, cursor) ?? matching('', cursor, [])
  const offered = Array.from(commands.values(), (command) => ({
    text: `.${command.name}`,
    suffix: command.argument ? ' ' : '',
    detail: command.summary,
  }))
  return matching(`.${name}`, cursor, offered)
}

function completeString({ typed, cursor, tokens, frames, closingQuote }: Site): Completion {
  const isSpecifier =
    /^(from|import)$/.test(tokens.at(-1)?.value ?? '') || /^(import|require)$/.test(frames[0]?.callee ?? '')
  if (isSpecifier && !/^[./]/.test(typed)) {
    const modules = [
      'teeter',
      'teeter/kit',
      'teeter/testing',
      ...builtinModules.filter((name) => name[0] !== '_').map((name) => `node:${name}`),
    ]
    return matching(
      typed,
      cursor,
      modules.map((text) => ({ text, suffix: closingQuote })),
    )
  }
  return typed ? completePath(typed, cursor) : matching('', cursor, [])
}

function publicMembers(value: unknown): string[] {
  // Only its type knows which of a widget's members are public.
  if (isInstance(value, Widget)) return []
  const isAtom = isInstance(value, AtomCell) || isInstance(value, Computed)
  return memberNames(value).filter((name) => !isAtom || Object.hasOwn(ATOM_MEMBERS, name))
}

/** From the values that are there now. What it offers nothing for is left to the types. */
function completeCode({ typed, cursor, tokens, frames }: Site, { inScope: variables }: Session): Completion {
  const isMember = /^\??\.$/.test(tokens.at(-1)?.value ?? '')
  if (isMember) return matching(typed, cursor, publicMembers(peekPath(tokens.slice(0, -1), variables)))
  const isKey = frames[0]?.isObject && frames[0].items.at(-1)?.length === 0
  if (isKey) return matching(typed, cursor, [])
  const ours = matching(
    typed,
    cursor,
    variables.names().filter((name) => name !== '_'),
  )
  if (!typed) return ours
  const globals = memberNames(globalThis)
  // Locals of the entry itself, such as a listener's parameter.
  const locals = tokens.filter(
    ({ type }, index) =>
      type === 'IdentifierName' && !/^[.:]$/.test(tokens[index - 1]?.value ?? '') && tokens[index + 1]?.value !== ':',
  )
  return matching(typed, cursor, [...ours.candidates, ...locals.map(({ value }) => value), ...globals, ...KEYWORDS])
}

async function completeFromTypes(text: string, cursor: number, { transcript, scopes }: Session): Promise<Completion> {
  const script = scopes.current
  const entries = transcript.steps
    .flatMap((step) => ('entry' in step && (step.inside ? step.file : undefined) === script?.file ? [step.entry] : []))
    .slice(-ENTRIES_FOR_TYPES)
  const imports = entries.filter((entry) => /^import\s/.test(entry))
  // A declaration opens a block, where it hides an earlier one of its name as it does at the prompt.
  const code = entries
    .filter((entry) => !imports.includes(entry))
    .map((entry) => (/^(const|let|class|function)\b/m.test(entry) ? `{${entry}` : entry))
  const preceding = [script?.source ?? '', ...imports, ...code].join('\n;')
  const { start, names } = await completeTypes(preceding, text, cursor, script && dirname(script.file))
  return matching(text.slice(start, cursor), cursor, names)
}

/** What could come at `cursor`. Nothing of the user's is run to find out. Only TypeScript's answers take time. */
export function complete(text: string, cursor: number, session: Session): Completion | Promise<Completion> {
  const command = completeCommand(text, cursor, session)
  const site = siteAt(text, cursor)
  if (command || !site) return command ?? matching('', cursor, [])
  const vocabulary = completeVocabulary(site, session.inScope)
  if (vocabulary) return vocabulary
  const found = site.closingQuote === undefined ? completeCode(site, session) : completeString(site)
  return found.candidates.length > 0 ? found : completeFromTypes(text, cursor, session)
}
