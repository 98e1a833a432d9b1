import { statSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import type { Widget } from '../../runtime/kit'
import {
  defineWidget,
  hasField,
  type OptionType,
  option,
  readOption,
  readTextFile,
  refuse,
  resolveUserPath,
  TeeterError,
  optionTypes as t,
} from '../../runtime/kit'
import { warn } from '../../runtime/kit/internal'
import { Doc } from './editing/doc'
import { type Page, readHtml } from './html'
import { richText } from './rich-text'
import { selectionChanged } from './text-component'
import { textOption } from './text-options'

export interface LocalFile {
  readonly path: string
  readonly doc: Doc
}

const LARGEST_FILE = 64 * 1024 * 1024

function readLocalFile(location: string): LocalFile {
  const path = location.startsWith('file:') ? fileURLToPath(location) : resolveUserPath(location)
  const stats = statSync(path)
  // Reading a pipe or a device might never end.
  if (!stats.isFile() || stats.size > LARGEST_FILE) throw new Error(`${path} is not a file of at most 64 MB.`)
  // The fallback is what browsers assume too.
  const { text, guessed } = readTextFile(path, { fallback: 'windows-1252' })
  if (guessed) warn(`${path} is not in UTF-8 and names no encoding, so it is shown as Windows-1252.`)
  return { path, doc: new Doc(text) }
}

const pageType: OptionType<LocalFile, string | URL, string> = {
  name: 'path of a local file',
  holds: hasField('doc'),
  parse(input) {
    if (typeof input !== 'string' && !(input instanceof URL)) refuse()
    const location = String(input)
    if (/^(?!file:)[a-z][a-z\d+.-]+:\/\//i.test(location)) refuse('It fetches nothing: get the page, and set its text.')
    try {
      return readLocalFile(location)
    } catch (error) {
      return refuse(`It could not be read: ${(error as Error).message}`)
    }
  },
  publish: ({ path }) => path,
  equal: (a, b) => a.path === b.path && a.doc.equals(b.doc),
}

const pages = new WeakMap<Doc, Page>()

function pageOf(source: Doc, contentType: string): Page | undefined {
  if (contentType !== 'text/html' || source.length === 0) return undefined
  if (!pages.has(source)) pages.set(source, readHtml(source.string))
  return pages.get(source)
}

const NOT_EDITABLE = "HTML cannot be edited. To edit its source, give contentType: 'text/plain' with editable: true."

/**
 * One call that gives HTML and asks to edit it is refused. Separate calls may come in any order, so they get a warning,
 * and only if the two still disagree once the running code has finished.
 */
function checkEditable(w: Widget, written: readonly string[]): void {
  const disagree = (): boolean => readOption(w, 'editable') === true && readOption(w, 'contentType') === 'text/html'
  if (!written.includes('editable') || !disagree()) return
  const givesHtml =
    written.some((name) => name === 'text' || name === 'page') && /<[a-z!]/i.test(readOption(w, 'text') as string)
  if (givesHtml) throw new TeeterError(`editorPane: ${NOT_EDITABLE}`)
  queueMicrotask(() => !w.disposed && disagree() && warn(`${w}: ${NOT_EDITABLE}`))
}

export const editorPane = defineWidget({
  name: 'editorPane',
  doc: 'Shows basic HTML, with links. It runs no scripts and fetches nothing.',
  extends: richText,
  options: {
    text: { ...textOption, doc: 'Its HTML, or its plain text.', examples: ['<h1>Hello</h1>'] },
    contentType: option(t.choice('text/html', 'text/plain'), {
      default: 'text/html',
      doc: "How its text is read. Only 'text/plain' can be made editable.",
      examples: ['text/plain'],
      affects: 'layout',
      stylable: false,
    }),
    page: option(t.nullable(pageType), {
      default: null,
      doc: "A local file to show, such as 'help.html'. It is HTML if its name says so, and otherwise plain text.",
      examples: [null],
    }),
  },
  role: 'document',
  defaults: { editable: false, rows: 10 },
  check(w, written) {
    const page = w.get('page')
    const stale = page && !page.doc.equals(w.get('text'))
    if (stale && written.includes('page')) {
      if (!written.includes('contentType'))
        w.set('contentType', /\.x?html?$/i.test(page.path) ? 'text/html' : 'text/plain')
      w.set('text', page.doc)
      if (!w.constructing) w.set('scrollPosition', [0, 0])
    } else if (stale && written.includes('text')) w.set('page', null)
    checkEditable(w, written)
  },
  changed: { contentType: selectionChanged },
  overrides: {
    shownText: (w) => pageOf(w.get('text'), w.get('contentType'))?.doc ?? w.get('text'),
    links: (w) => pageOf(w.get('text'), w.get('contentType'))?.links ?? [],
    styling(w) {
      const page = pageOf(w.get('text'), w.get('contentType'))
      return page && (({ index }) => page.paragraphs[index]!)
    },
    isEditable: (w) => richText.methods.isEditable(w) && w.get('contentType') === 'text/plain',
  },
})
