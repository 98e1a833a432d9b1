import { TeeterError, optionTypes as t } from '../../runtime/kit'
import { Doc } from './editing/doc'
import type { Link } from './rich-text'
import type { Paragraph, Span, SpanStyle } from './view/paragraph'

/** HTML as lines of styled text. */
export interface Page {
  readonly doc: Doc
  /** One for each line. */
  readonly paragraphs: readonly Paragraph[]
  readonly links: readonly Link[]
}

type Attributes = Readonly<Record<string, string>>

/** What an element means for the text inside it. Lengths are in ems. */
interface Context {
  readonly style: SpanStyle
  readonly indent: number
  readonly decoration?: Paragraph['decoration']
  readonly hidden?: boolean
  /** The innermost list. `next` is the number of its next item, or `null` for bullets. */
  readonly list?: { readonly depth: number; next: number | null }
}

const BOLD: SpanStyle = { weight: 700 }
const ITALIC: SpanStyle = { italic: true }
const CODE: SpanStyle = { family: 'monospace', shaded: true }

function table<T>(rows: Readonly<Record<string, T>>): Map<string, T> {
  return new Map(Object.entries(rows).flatMap(([tags, value]) => tags.split(' ').map((tag) => [tag, value] as const)))
}

const TAG_STYLES = table<SpanStyle>({
  'b strong th dt h4 h5 h6': BOLD,
  'i em cite var dfn': ITALIC,
  'u ins': { underline: true },
  's del strike': { strikethrough: true },
  'code kbd samp tt': CODE,
  mark: { shaded: true },
  pre: { family: 'monospace' },
  small: { scale: 0.85 },
  big: { scale: 1.2 },
  h1: { ...BOLD, scale: 1.7 },
  h2: { ...BOLD, scale: 1.4 },
  h3: { ...BOLD, scale: 1.15 },
})

/** The space around each element that takes lines of its own. */
const BLOCKS = table({
  'h1 h2 h3 h4 h5 h6 p pre blockquote ul ol dl table hr figure': 0.6,
  'li dt dd': 0.15,
  'div tr section article header footer main nav aside address caption figcaption center': 0,
})
const INDENTS = table({ 'ul ol dd': 1.8, blockquote: 1, pre: 0.65 })
const HIDDEN = ['head', 'script', 'style', 'title', 'template', 'svg']
const BULLETS = ['•', '◦', '▪']
const DEEPEST_INDENT = 20
/** The parser's work for each tag grows with the number of elements that are open. */
const DEEPEST_NESTING = 10_000

function colorOf(css: string | undefined): string | undefined {
  try {
    return css === undefined ? undefined : t.color.parse(css.trim())
  } catch {
    return undefined
  }
}

function ownStyle(tag: string, { href, color, style = '' }: Attributes): SpanStyle {
  const declared = (property: string): string | undefined =>
    new RegExp(`(?:^|;)\\s*${property}\\s*:([^;]+)`, 'i').exec(style)?.[1]
  const found = {
    href: tag === 'a' ? href : undefined,
    color: colorOf(declared('color') ?? color),
    background: colorOf(declared('background(?:-color)?')),
    weight: declared('font-weight')?.includes('bold') ? 700 : undefined,
    italic: declared('font-style')?.includes('italic'),
  }
  return Object.fromEntries(Object.entries(found).filter(([, value]) => value !== undefined))
}

function contextIn(outer: Context, tag: string, attributes: Attributes): Context {
  const decoration = tag === 'pre' ? 'code' : tag === 'blockquote' ? 'quote' : outer.decoration
  const next = tag === 'ol' ? Number.parseInt(attributes.start ?? '1', 10) || 0 : null
  return {
    style: {
      ...outer.style,
      ...(outer.decoration === 'code' && TAG_STYLES.get(tag) === CODE ? {} : TAG_STYLES.get(tag)),
      ...ownStyle(tag, attributes),
    },
    indent: Math.min(DEEPEST_INDENT, outer.indent + (INDENTS.get(tag) ?? 0)),
    decoration,
    hidden: outer.hidden || HIDDEN.includes(tag) || 'hidden' in attributes,
    list: tag === 'ul' || tag === 'ol' ? { depth: (outer.list?.depth ?? -1) + 1, next } : outer.list,
  }
}

/** Takes the parser's events. */
class PageBuilder {
  private readonly lines: string[] = []
  private readonly paragraphs: Paragraph[] = []
  private readonly links: Link[] = []
  private readonly contexts: Context[] = [{ style: {}, indent: 0 }]
  private lineStart = 0
  private line = ''
  private spans: Span[] = []
  private marker: string | undefined
  private spaceAbove = 0
  /** A space that is written only if more follows on the line, with its style. */
  private gap: SpanStyle | undefined
  private startsCode = false

  private get context(): Context {
    return this.contexts.at(-1)!
  }

  onopentag(tag: string, attributes: Attributes): void {
    if (this.contexts.length > DEEPEST_NESTING)
      throw new TeeterError(
        `editorPane: HTML elements can be nested at most ${DEEPEST_NESTING} deep. Is a </${tag}> missing?`,
      )
    const { list } = this.context
    this.breakAround(tag, list !== undefined)
    this.contexts.push(contextIn(this.context, tag, attributes))
    if (this.context.hidden) return
    if (tag === 'pre') this.startsCode = true
    if (tag === 'li')
      this.marker = list?.next == null ? BULLETS[(list?.depth ?? 0) % BULLETS.length] : `${list.next++}.`
    if (tag === 'br') this.endLine()
    if (tag === 'hr') this.endLine('rule')
    if (tag === 'img') this.ontext(attributes.alt ?? '')
    if ((tag === 'td' || tag === 'th') && this.line !== '') {
      this.gap = undefined
      this.write('\t', {})
    }
  }

  onclosetag(tag: string): void {
    this.breakAround(tag, this.contexts.at(-2)?.list !== undefined)
    if (this.contexts.length > 1) this.contexts.pop()
  }

  ontext(text: string): void {
    const { style, decoration, hidden } = this.context
    if (hidden) return
    if (decoration === 'code') {
      const lines = (this.startsCode ? text.replace(/^\r?\n/, '') : text).split(/\r\n?|\n/)
      this.startsCode = false
      lines.forEach((line, i) => {
        if (i > 0) this.endLine()
        this.write(line, style)
      })
      return
    }
    const collapsed = text.replace(/[ \t\r\n\f]+/g, ' ')
    if (collapsed.startsWith(' ')) this.gap ??= style
    this.write(collapsed.replace(/^ | $/g, ''), style)
    if (collapsed.endsWith(' ')) this.gap ??= style
  }

  finish(): Page {
    if (this.line !== '' || this.lines.length === 0) this.endLine()
    return { doc: new Doc(this.lines.join('\n')), paragraphs: this.paragraphs, links: this.links }
  }

  private breakAround(tag: string, inList: boolean): void {
    const space = BLOCKS.get(tag)
    if (space === undefined || this.context.hidden) return
    if (this.line !== '') this.endLine()
    this.spaceAbove = Math.max(this.spaceAbove, inList ? Math.min(space, BLOCKS.get('li')!) : space)
  }

  private write(text: string, style: SpanStyle): void {
    if (text === '') return
    const { gap, links, spans } = this
    this.gap = undefined
    if (gap && /[^\t]$/.test(this.line.slice(-1))) this.write(' ', gap)
    const [from, to] = [this.line.length, this.line.length + text.length]
    this.line += text
    spans.push({ from: spans.at(-1)?.style === style ? spans.pop()!.from : from, to, style })
    if (style.href === undefined) return
    const [start, end] = [this.lineStart + from, this.lineStart + to]
    const continues = links.at(-1)?.end === start && links.at(-1)!.href === style.href
    links.push({ start: continues ? links.pop()!.start : start, end, href: style.href })
  }

  private endLine(decoration: Paragraph['decoration'] = this.context.decoration): void {
    const { spans, marker, lines, line } = this
    const spaceAbove = lines.length === 0 ? 0 : this.spaceAbove
    this.paragraphs.push({ spans, marker, decoration, spaceAbove, indent: this.context.indent })
    lines.push(line)
    this.lineStart += line.length + 1
    Object.assign(this, { line: '', spans: [], marker: undefined, gap: undefined, spaceAbove: 0 })
  }
}

/** Runs no script and fetches nothing: an image stands as its `alt` text. */
export function readHtml(html: string): Page {
  const { Parser } = require('htmlparser2') as typeof import('htmlparser2')
  const builder = new PageBuilder()
  new Parser(builder).end(html)
  return builder.finish()
}
