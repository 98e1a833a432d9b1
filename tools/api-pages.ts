// The pages of the reference that come from the source's signatures and doc comments.
import { join } from 'node:path'
import type ts from 'typescript'
import { TOPICS } from '../repl/explore/help/topics'
import { ROOT } from '../repl/setup/bootstrap/built'
import { MODULES } from '../repl/setup/bootstrap/bundle'
import { isKind } from '../runtime/kinds/define'
import { FIELDS } from '../runtime/kinds/inherit'
import { optionTypes } from '../runtime/kinds/option-types'
import { isPlainObject } from '../runtime/options/option-type'
import { type Described, describeFields, describeMembers, describeName, describeValue } from './doc-comments'
import { Exports, isType } from './exports'
import { code, generatedPage, prose, table } from './markdown'

/** The source of `teeter/kit`. */
const KIT = MODULES.kit

/** The interfaces that make up the argument of `defineWidget`, each with a line about it. */
const DECLARATION = [
  [
    'runtime/kinds/declaration.ts',
    'Structure',
    'Write these first, since the types of the rest are inferred from them.',
  ],
  ['runtime/kinds/declaration.ts', 'Behaviour', 'How it starts, and how it responds to changes and to input.'],
  ['runtime/widget/kind.ts', 'Hooks', 'A kind inherits each, or replaces it whole. Sizes are those inside the border.'],
] as const

/** A value of a module, and its members if it is a collection of functions, as `bind` and `shapes` are. */
interface Entry extends Described {
  readonly members: readonly Described[]
}

export interface ApiPages {
  readonly pages: ReadonlyMap<string, string>
  /** The functions, option types and fields that have no doc comment. */
  readonly uncommented: readonly Described[]
}

const page = generatedPage('the signatures and doc comments in the source')
const valuesOf = (path: string): Readonly<Record<string, unknown>> => require(join(ROOT, path))
const spelled = ({ spellings }: Described): string => spellings.map(code).join('<br>')
const sourceLink = ({ file }: Described): string => `[Source](../../${file})`
const byName = (a: Described, b: Described): number => (a.name.toLowerCase() < b.name.toLowerCase() ? -1 : 1)

function meanings(heading: string, rows: readonly Described[]): string {
  return table(
    [heading, 'Meaning'],
    rows.map((row) => [spelled(row), prose(row.doc)]),
  )
}

function entryOf(source: Exports, name: string, symbol: ts.Symbol, value: unknown): Entry {
  const held = typeof value === 'function' || isPlainObject(value) ? Object.values(value) : []
  const isCollection = held.length > 0 && held.every((member) => typeof member === 'function')
  const members = isCollection ? describeMembers(source, `${name}.`, symbol) : []
  return { ...describeValue(source, name, symbol), members }
}

/** All of a module's values but its kinds, which have pages of their own. */
function functionsOf(source: Exports, path: string): Entry[] {
  const values = valuesOf(path)
  return [...source.of(path)]
    .filter(([name]) => name in values && !isKind(values[name]))
    .map(([name, symbol]) => entryOf(source, name, symbol, values[name]))
}

function functionSection(entry: Entry): string {
  const { name, spellings, doc, members } = entry
  const more = { defineWidget: '[Its fields](define-widget.md)', optionTypes: '[All of them](option-types.md)' }[name]
  return [
    `### ${name}`,
    spellings[0] !== name && `\`\`\`text\n${spellings.join('\n')}\n\`\`\``,
    `${prose(doc)} ${[more, sourceLink(entry)].filter(Boolean).join(' · ')}`.trim(),
    members.length > 0 && meanings('Member', members),
  ]
    .filter(Boolean)
    .join('\n\n')
}

/** Grouped and ordered as `help()` has them. */
function functionsPage(entries: readonly Entry[]): string {
  const grouped = Object.entries(TOPICS).map(
    ([title, topics]) =>
      [title, Object.keys(topics).flatMap((name) => entries.filter((e) => e.name === name))] as const,
  )
  const others = entries.filter((entry) => !grouped.some(([, group]) => group.includes(entry)))
  const groups = [...grouped, ['Others', others] as const].filter(([, group]) => group.length > 0)
  const link = ({ name }: Entry): string => `[${code(name)}](#${name.toLowerCase()})`
  return page(
    '# Functions',
    'All that `teeter` exports besides its [kinds](README.md). Those under Test come from `teeter/testing`. At the ' +
      'prompt, `help(name)` gives an example of each. Long signatures leave out some types, which your editor shows.',
    table(
      ['Group', 'Names'],
      groups.map(([title, group]) => [title, group.map(link).join(', ')]),
    ),
    ...groups.flatMap(([title, group]) => [`## ${title}`, ...group.map(functionSection)]),
  )
}

function optionTypesPage(types: readonly Described[]): string {
  const ready = Object.entries(optionTypes).flatMap(([name, type]) =>
    'parse' in type ? [[name, type.name] as const] : [],
  )
  const takes = new Map(ready)
  const rows = types.filter(({ name }) => takes.has(name))
  return page(
    '# Option types',
    'The members of `optionTypes`. One is the first argument of [`option`](define-widget.md#an-option), and decides ' +
      'what that option accepts: `option(optionTypes.boolean, { ... })`.',
    '## Types',
    table(
      ['Type', 'Takes', 'Meaning'],
      rows.map(({ name, doc }) => [code(name), prose(takes.get(name)!), prose(doc)]),
    ),
    '## Functions that make a type',
    meanings(
      'Function',
      types.filter((type) => !rows.includes(type)),
    ),
  )
}

/** Fails unless the fields that are described are just those that `defineWidget` accepts. */
export function requireAllFields(described: readonly string[], accepted: readonly string[]): void {
  const lacking = accepted.filter((name) => !described.includes(name))
  const refused = described.filter((name) => !accepted.includes(name))
  if (lacking.length > 0) throw new Error(`The reference lacks these fields of defineWidget: ${lacking.join(', ')}.`)
  if (refused.length > 0) throw new Error(`defineWidget refuses these fields of its type: ${refused.join(', ')}.`)
}

function defineWidgetPage(source: Exports): { text: string; fields: Described[] } {
  const fieldsOf = (path: string, name: string): Described[] => describeFields(source, source.of(path).get(name)!)
  const parts = DECLARATION.map(([path, name, about]) => ({ name, about, fields: fieldsOf(path, name) }))
  requireAllFields(
    parts.flatMap(({ fields }) => fields.map(({ name }) => name.split('.')[1]!)),
    FIELDS,
  )
  const nested = [
    ['An option', 'What `option(type, { ... })` makes.', 'runtime/options/option.ts', 'Option'],
    ['A container', 'The value of `children`.', 'runtime/widget/kind.ts', 'Container'],
  ] as const
  const sections = [
    ...parts,
    ...nested.map(([name, about, path, type]) => ({ name, about, fields: fieldsOf(path, type) })),
  ]
  const text = page(
    '# The fields of defineWidget',
    'Only `name` and `doc` are required. `w` is the widget, and `W` its type. ' +
      '[Writing a widget](../writing-a-widget.md) shows them in use.',
    ...sections.flatMap(({ name, about, fields }) => [
      `## ${name}`,
      `${about} ${sourceLink(fields[0]!)}`,
      meanings('Field', fields),
    ]),
  )
  return { text, fields: sections.flatMap(({ fields }) => fields) }
}

function kitPage(source: Exports): { text: string; entries: Described[] } {
  const [values, main] = [valuesOf(KIT), valuesOf(MODULES.index)]
  const isShared = (name: string): boolean => name in values && values[name] === main[name]
  const own = [...source.of(KIT)].filter(([name]) => !isShared(name))
  const kinds = own.flatMap(([name, symbol]) => {
    const kind = values[name]
    return isKind(kind) ? [{ ...describeName(source, name, symbol), doc: kind.definition.doc }] : []
  })
  const entries = functionsOf(source, KIT).filter(({ name }) => !isShared(name))
  const isCalled = ({ name, spellings, members }: Entry): boolean => spellings[0] !== name || members.length > 0
  const types = own.filter(([name, symbol]) => isType(symbol) && !(name in values))
  const section = (title: string, heading: string, rows: readonly Described[]): string | false =>
    rows.length > 0 &&
    `## ${title}\n\n${table(
      [heading, 'Meaning'],
      rows.toSorted(byName).map((row) => [spelled(row), `${prose(row.doc)} ${sourceLink(row)}`.trim()]),
    )}`
  const text = page(
    '# teeter/kit',
    'What the built-in kinds are made with, for [kinds of your own](../writing-a-widget.md). Long signatures leave ' +
      'out some types, which your editor shows.',
    `It also has these [exports of \`teeter\`](functions.md): ${Object.keys(values).filter(isShared).sort().map(code).join(', ')}.`,
    section('Kinds to extend', 'Kind', kinds),
    section(
      'Functions',
      'Function',
      entries
        .filter(isCalled)
        .flatMap((entry) => (entry.spellings[0] === entry.name ? entry.members : [entry, ...entry.members])),
    ),
    section(
      'Constants and classes',
      'Name',
      entries.filter((entry) => !isCalled(entry)),
    ),
    section(
      'Types',
      'Type',
      types.map(([name, symbol]) => describeName(source, name, symbol)),
    ),
  )
  return { text, entries }
}

export function apiPages(): ApiPages {
  const source = new Exports([MODULES.index, MODULES.testing, KIT])
  const functions = [MODULES.index, MODULES.testing].flatMap((path) => functionsOf(source, path))
  const types = describeMembers(source, '', source.of(MODULES.index).get('optionTypes')!)
  const declaration = defineWidgetPage(source)
  const kit = kitPage(source)
  const all = [
    ...kit.entries,
    ...functions,
    ...functions.flatMap(({ members }) => members),
    ...types,
    ...declaration.fields,
  ]
  return {
    pages: new Map([
      ['functions.md', functionsPage(functions)],
      ['option-types.md', optionTypesPage(types)],
      ['define-widget.md', declaration.text],
      ['kit.md', kit.text],
    ]),
    uncommented: all.filter(({ doc }) => !doc),
  }
}
