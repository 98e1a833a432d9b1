import { FAILED, type Theme } from '../../../runtime/kit'
import { countWhile, Job, type Steps } from '../../../runtime/kit/internal'
import type { Range } from '../editing/boundaries'
import type { Line } from '../editing/doc'
import { readableOn } from '../readable'
import type { Paragraph, Span, SpanStyle, Styling } from '../view/paragraph'
import { type CodeEditor, syntaxOf } from './code-state'
import { matchesOf } from './search'
import { LONGEST_LINE, Syntax } from './syntax'
import { styleOf } from './tokens'

/** A parse that stops early guesses at its last tokens, so it goes this far past what shows. */
const MARGIN = 400
/** This many characters are parsed at once, so that a short text never shows without its colours. */
const AT_ONCE = 4000
/** Lines that have been scrolled past are not kept for ever. */
const MOST_KEPT = 500

/** The end of the last line in view that has colours, and a margin. */
function endOfView(w: CodeEditor): number {
  const doc = w.get('text')
  // No line is lower than one row, so this is the last that could show.
  const last = Math.ceil((Math.max(0, w.get('scrollPosition')[1]) + w.height) / w.font.lineHeight)
  let line = doc.line(Math.min(last, doc.lineCount - 1))
  while (line.index > 0 && line.text === '') line = doc.line(line.index - 1)
  return Math.min(doc.length, line.from + (line.text.length > LONGEST_LINE ? 0 : line.text.length + MARGIN))
}

/** Parses as far as the view reaches. What does not fit in one slice goes on between frames. */
export function parseInView(w: CodeEditor): void {
  const { state } = w
  const syntax = syntaxOf(w)
  const end = endOfView(w)
  if (!syntax.parser || end <= Math.max(syntax.parsedTo, state.parsing?.end ?? 0)) return
  state.parsing?.job.cancel()
  let isLate = false
  const job: Job = new Job(syntax.parse(end), {
    attempt: (code) => (w.disposed ? job.cancel() : w.attempt('language', code)),
    paused: () => {},
    ended(result) {
      // A grammar that throws is not asked again until the text changes.
      if (result === FAILED) state.parsing = { job, end: Infinity }
      if (isLate) w.requestLayout()
    },
  })
  state.parsing = { job, end }
  job.start()
  if (end <= AT_ONCE) job.finish()
  isLate = true
}

/** Puts other spans over some. Both lists are in order. */
function overlaid(spans: readonly Span[], others: readonly Span[]): Span[] {
  const gaps = [{ to: 0 }, ...others].map(({ to }, i): Range => [to, others[i]?.from ?? Infinity])
  return gaps.flatMap(([start, end], i) => {
    const within = spans.slice(
      countWhile(spans, ({ to }) => to <= start),
      countWhile(spans, ({ from }) => from < end),
    )
    const cut = within.map(({ from, to, style }) => ({ from: Math.max(from, start), to: Math.min(to, end), style }))
    return [...cut.filter(({ from, to }) => from < to), ...others.slice(i, i + 1)]
  })
}

const sameSpans = (a: readonly Span[], b: readonly Span[]): boolean =>
  a.length === b.length &&
  a.every(({ from, to, style }, i) => from === b[i]!.from && to === b[i]!.to && style === b[i]!.style)

/** Colours texts in one theme. A line that looks as it did keeps its paragraph, which spares the layout most work. */
class Colouring {
  private readonly styles = new Map<string, SpanStyle>()
  private readonly found: SpanStyle
  private readonly byText = new Map<string, Paragraph>()

  constructor(
    private readonly theme: Theme,
    ink: string,
    private readonly background: string,
  ) {
    this.found = { background: theme.colors.found, color: readableOn(ink, theme.colors.found) }
  }

  /** It holds until the tokens or the text change. */
  styling(syntax: Syntax, matches: readonly Range[]): Styling {
    const byIndex = new Map<number, Paragraph>()
    return (line) => {
      if (byIndex.size > MOST_KEPT) byIndex.clear()
      if (!byIndex.has(line.index)) byIndex.set(line.index, this.paragraphOf(line, syntax, matches))
      return byIndex.get(line.index)!
    }
  }

  private paragraphOf(line: Line, syntax: Syntax, matches: readonly Range[]): Paragraph {
    const { byText } = this
    if (line.text.length > LONGEST_LINE) return { spans: [], direction: 'ltr' }
    const [spans, known] = [this.spansOf(line, syntax, matches), byText.get(line.text)]
    if (known && sameSpans(known.spans, spans)) return known
    if (byText.size > MOST_KEPT) byText.clear()
    // A comment in Hebrew does not turn its line round.
    return byText.set(line.text, { spans, direction: 'ltr' }).get(line.text)!
  }

  private spansOf({ from: start, text }: Line, syntax: Syntax, matches: readonly Range[]): Span[] {
    const end = start + text.length
    const spans = syntax
      .tokens(start, end)
      .map(({ from, to, kinds }) => ({ from: from - start, to: to - start, style: this.styleOf(kinds) }))
    const found = matches
      .slice(
        countWhile(matches, ([, to]) => to <= start),
        countWhile(matches, ([from]) => from < end),
      )
      .map(([from, to]) => ({ from: Math.max(0, from - start), to: Math.min(end, to) - start, style: this.found }))
    return found.length === 0 ? spans : overlaid(spans, found)
  }

  private styleOf(kinds: string): SpanStyle {
    if (!this.styles.has(kinds)) {
      const style = styleOf(kinds, this.theme)
      const color = style.color && readableOn(readableOn(style.color, this.theme.colors.selection), this.background)
      this.styles.set(kinds, color ? { ...style, color } : style)
    }
    return this.styles.get(kinds)!
  }
}

/** From a parse of its own, so that the text can be edited meanwhile. */
export function* wholeStylingOf(w: CodeEditor): Steps<Styling> {
  const { theme } = w
  const syntax = new Syntax(syntaxOf(w).parser)
  syntax.follow(w.get('text'))
  yield* syntax.parse(syntax.doc.length)
  return new Colouring(theme, theme.colors.text, theme.colors.field).styling(syntax, [])
}

/** Remembers a value for each editor, until one of the things that it was made from is another. */
function remembered<T>(): (w: CodeEditor, sources: readonly unknown[], make: () => T) => T {
  const latest = new WeakMap<CodeEditor, { readonly sources: readonly unknown[]; readonly value: T }>()
  return (w, sources, make) => {
    if (!latest.get(w)?.sources.every((source, i) => source === sources[i])) latest.set(w, { sources, value: make() })
    return latest.get(w)!.value
  }
}

const [colourings, stylings] = [remembered<Colouring>(), remembered<Styling>()]

export function stylingOf(w: CodeEditor): Styling {
  const [syntax, matches] = [syntaxOf(w), matchesOf(w)]
  const look = [w.theme, w.textColor, w.get('background') ?? w.theme.colors.field] as const
  const colouring = colourings(w, look, () => new Colouring(...look))
  return stylings(w, [colouring, syntax, syntax.doc, syntax.fragments, matches], () =>
    colouring.styling(syntax, matches),
  )
}
