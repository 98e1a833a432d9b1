import { relative } from 'node:path'
import ts from 'typescript'
import { ROOT } from '../repl/setup/bootstrap/built'
import type { Exports } from './exports'
import { spellCall, spellField } from './signatures'

/** Overloads past these, as `bind` has one for each length of chain, only repeat the pattern. */
const MOST_OVERLOADS = 3

/** An export, or a member of one, as the source describes it. */
export interface Described {
  readonly name: string
  /** Where it is declared, from the root. */
  readonly file: string
  /** One for each way to call it; otherwise its name, perhaps with its type. */
  readonly spellings: readonly string[]
  /** Its doc comment on one line, or `''`. */
  readonly doc: string
}

function fileOf(symbol: ts.Symbol): string {
  return relative(ROOT, symbol.declarations![0]!.getSourceFile().fileName).replaceAll('\\', '/')
}

function commentOn({ checker }: Exports, documented: ts.Symbol | ts.Signature): string {
  return ts.displayPartsToString(documented.getDocumentationComment(checker)).replace(/\s+/g, ' ')
}

/** What a property such as `{ choice }` or `{ color: colorType }` passes on. */
function passedOn(source: Exports, { declarations: [declaration] = [] }: ts.Symbol): ts.Symbol | undefined {
  const symbol =
    declaration && ts.isPropertyAssignment(declaration) && ts.isIdentifier(declaration.initializer)
      ? source.checker.getSymbolAtLocation(declaration.initializer)
      : source.checker.getShorthandAssignmentValueSymbol(declaration)
  return symbol && source.resolved(symbol)
}

/** Only its name and its comment, for which the compiler need not work out its type. */
export function describeName(source: Exports, name: string, symbol: ts.Symbol): Described {
  return { name, file: fileOf(symbol), spellings: [name], doc: commentOn(source, symbol) }
}

export function describeValue(source: Exports, name: string, symbol: ts.Symbol): Described {
  const described = describeName(source, name, symbol)
  const calls = source.checker.getTypeOfSymbol(symbol).getCallSignatures()
  const original = passedOn(source, symbol)
  const doc =
    described.doc || (original ? commentOn(source, original) : '') || (calls[0] ? commentOn(source, calls[0]) : '')
  const spellings = [...new Set(calls.map((call) => spellCall(name, call.getDeclaration())))]
  if (spellings.length > MOST_OVERLOADS) spellings.splice(MOST_OVERLOADS, Infinity, '...')
  return { ...described, doc, spellings: calls.length > 0 ? spellings : [name] }
}

/** The members of a value, such as `bind.transform`, each named after `prefix`. */
export function describeMembers(source: Exports, prefix: string, symbol: ts.Symbol): Described[] {
  const members = source.checker.getTypeOfSymbol(symbol).getProperties()
  return members.map((member) => describeValue(source, prefix + member.name, member))
}

/** The fields that an interface declares itself, in their order in the source, named as `Hooks.paint`. */
export function describeFields(source: Exports, symbol: ts.Symbol): Described[] {
  return [...(symbol.members?.values() ?? [])]
    .filter(({ flags }) => flags & (ts.SymbolFlags.Property | ts.SymbolFlags.Method))
    .map((field) => ({
      ...describeName(source, `${symbol.name}.${field.name}`, field),
      spellings: [spellField(field.name, field.declarations![0]!)],
    }))
}
