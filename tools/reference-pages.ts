import { basename } from 'node:path'
import { inspect } from 'node:util'
import { asEntries, type GalleryExample, galleryExamples } from '../repl/explore/help/gallery-examples'
import { widgetKind } from '../runtime/kinds/base-kinds'
import { isKind } from '../runtime/kinds/define'
import { type AnyOption, examplesOf } from '../runtime/options/option'
import { published } from '../runtime/options/option-type'
import type { Definition } from '../runtime/widget/kind'
import { Widget } from '../runtime/widget/widget'
import * as teeter from '../widgets/index'
import { code, generatedPage, prose, table } from './markdown'

/** The gallery's folders, in the order of the index, each with its heading and the pages that explain it. */
const FAMILIES: Readonly<Record<string, readonly [title: string, guides: string]>> = {
  controls: ['Controls', '[Controls](../controls.md)'],
  text: ['Text', '[Text](../text.md)'],
  data: ['Lists, tables and trees', '[Lists, tables and trees](../data.md)'],
  display: ['Charts and logs', '[Charts and logs](../charts.md)'],
  layout: ['Layout', '[Layout](../layout.md)'],
  menus: ['Menus', '[Menus](../menus.md)'],
  windows: ['Windows and drawing', '[Windows and dialogs](../windows.md), [Drawing](../drawing.md)'],
}

/** Those that the manual names. A kind's other bases are how it happens to be built. */
const SELECTABLE_FAMILIES = ['abstractButton', 'textComponent']

const LONGEST_EXAMPLE = 90
/** As examples, these teach nothing. */
const EMPTY = ['null', "''", '[]', '{}', '[0, 0]']
const common = widgetKind.definition

type Entry = GalleryExample & { readonly kind: Definition }

const pageOf = ({ file }: Entry): string => basename(file).replace(/\.ts$/, '.md')
const names = (list: readonly string[]): string => list.map(code).join(', ')
const page = generatedPage('the option tables and scripts/gallery/')

/** A value as a user would write it, or `undefined` if it has no short spelling that is the same on every machine. */
function spelling(value: unknown): string | undefined {
  if (value instanceof Widget) {
    const source = teeter.toSource(value as never)
    // A function's text is the compiler's, not the author's.
    return /\n|=>/.test(source) ? undefined : source
  }
  if (typeof value !== 'object' || value === null)
    return typeof value === 'function' ? undefined : inspect(value, { breakLength: Infinity })
  const isList = Array.isArray(value)
  if (!isList && Object.getPrototypeOf(value) !== Object.prototype) return undefined
  const parts = Object.entries(value).map(([key, item]) => [key, spelling(item)])
  if (parts.some(([, item]) => item === undefined)) return undefined
  if (isList) return `[${parts.map(([, item]) => item).join(', ')}]`
  return parts.length > 0 ? `{ ${parts.map((part) => part.join(': ')).join(', ')} }` : '{}'
}

function defaultOf(option: AnyOption): string {
  if (option.themed) return "The theme's"
  const spelled = spelling(published(option.type, option.default))
  return spelled === undefined ? '' : code(spelled)
}

function optionTable(options: readonly (readonly [string, AnyOption])[]): string {
  const rows = options.map(([name, option]) => {
    const example = examplesOf(option)
      .map(spelling)
      .find((spelled) => spelled !== undefined && spelled.length <= LONGEST_EXAMPLE && !EMPTY.includes(spelled))
    const speaksForItself = option.type.name.startsWith('boolean') || option.type.name.includes(example ?? '')
    const meaning = prose(option.doc) + (example && !speaksForItself ? ` Example: ${code(example)}` : '')
    return [code(name), prose(option.type.name), defaultOf(option), option.userState ? 'Yes' : '', meaning]
  })
  return table(['Option', 'Takes', 'Default', '[Kept](README.md#reading-a-page)', 'Meaning'], rows)
}

function eventTable(groups: readonly [string, Definition['events'][string]][]): string {
  const rows = groups.map(([name, { events, doc }]) => [code(name), names(events), prose(doc)])
  return table(['Group', 'Events', 'When'], rows)
}

/** What a kind's page says of the common options: which it lacks, and which have other defaults. */
function commonNote(kind: Definition, shared: readonly (readonly [string, AnyOption])[]): string {
  const link = '[common options and events](common.md)'
  if (!kind.lineage.includes(common.name))
    return `It is not shown itself, so of the ${link} it has only ${names(shared.map(([name]) => name))} and \`propertyChange\`.`
  const lacking = [...common.optionsByName.keys()].filter((name) => !kind.optionsByName.has(name))
  const changed = shared
    .filter(([name, option]) => !option.themed && defaultOf(option) !== defaultOf(common.optionsByName.get(name)!))
    .map(([name, option]) => `${code(name)} is ${defaultOf(option)}`)
  const except = lacking.length > 0 ? `, except ${names(lacking)}` : ''
  return `It also has the ${link}${except}.${changed.length > 0 ? ` By default ${changed.join(', ')}.` : ''}`
}

function kindPage(entry: Entry): string {
  const { name, family, file, kind } = entry
  const isCommon = ([key, { doc, userState }]: readonly [string, AnyOption]): boolean =>
    common.optionsByName.get(key)?.doc === doc && !userState
  const options = [...kind.optionsByName].sort(([a], [b]) => (a < b ? -1 : 1))
  const own = options.filter((option) => !isCommon(option))
  const events = Object.entries(kind.events).filter(([group, { doc }]) => common.events[group]?.doc !== doc)
  const bases = kind.lineage.slice(1).filter((base) => base in teeter || SELECTABLE_FAMILIES.includes(base))
  const facts = [
    kind.shorthand && `A lone argument sets ${code(kind.shorthand)}.`,
    typeof kind.value === 'string' && `\`value(w)\` is its ${code(kind.value)}.`,
    bases.length > 0 && `It matches ${names(bases.map((base) => `:is-a(${base})`))}.`,
  ]
  const source = `../../scripts/gallery/${family}/${basename(file)}`
  return page(
    `# ${name}`,
    [prose(kind.doc), ...facts].filter(Boolean).join(' '),
    `![${name}, light and dark](../../test/snapshots/gallery/${name}.png)`,
    `\`\`\`ts\n${asEntries(entry)}\n\`\`\``,
    `[This example's file](${source}) · ${FAMILIES[family]![1]} · [All kinds](README.md)`,
    '## Options',
    own.length > 0 && optionTable(own),
    commonNote(kind, options.filter(isCommon)),
    events.length > 0 && `## Events\n\n${eventTable(events)}`,
  )
}

function commonPage(): string {
  return page(
    '# Common options and events',
    "Every widget has these, unless [its kind's page](README.md) says otherwise.",
    '## Options',
    optionTable([...common.optionsByName].sort(([a], [b]) => (a < b ? -1 : 1))),
    '## Events',
    '[Widgets, options and events](../widgets.md#events) says what each event carries, and where it goes.',
    eventTable(Object.entries(common.events)),
  )
}

function indexPage(entries: readonly Entry[]): string {
  const sections = Object.entries(FAMILIES).map(([family, [title]]) => {
    const rows = entries
      .filter((entry) => entry.family === family)
      .map((entry) => [`[${code(entry.name)}](${pageOf(entry)})`, prose(entry.kind.doc)])
    return `## ${title}\n\n${table(['Kind', 'What it is'], rows)}`
  })
  return page(
    '# Widget reference',
    'Each kind has a page with a picture, its example, its options and its events. The ' +
      '[common options and events](common.md) are listed once. `npm start -- scripts/gallery.ts` shows the examples live.',
    'There are also pages for the [functions](functions.md), the [fields of `defineWidget`](define-widget.md), the ' +
      '[option types](option-types.md) and [`teeter/kit`](kit.md).',
    ...sections,
    '## Reading a page',
    '- **Kept** marks what the user can change. A [reload](../hot-reload.md) keeps it, and an atom is ' +
      '[bound](../binding.md) to it both ways.\n' +
      '- [Values of options](../widgets.md#values-of-options) says how to write a colour, a font, a size or a border.\n' +
      '- `listen` takes the name of a group, or of one of its events.',
  )
}

/** The text of each kind's page and of the index, by its file's name. */
export function referencePages(): Map<string, string> {
  const examples = galleryExamples()
  const entries = Object.entries<unknown>(teeter)
    .flatMap(([name, kind]): Entry[] => {
      if (!isKind(kind) || kind.definition.abstract) return []
      const example = examples.find((one) => one.name === name)
      if (!example || !FAMILIES[example.family]) throw new Error(`${name} needs an example in a family's folder.`)
      return [{ ...example, kind: kind.definition }]
    })
    .sort((a, b) => (a.name < b.name ? -1 : 1))
  return new Map([
    ['README.md', indexPage(entries)],
    ['common.md', commonPage()],
    ...entries.map((entry) => [pageOf(entry), kindPage(entry)] as const),
  ])
}
