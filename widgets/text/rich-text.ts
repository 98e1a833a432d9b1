import { defineWidget, eventGroup, type WidgetWith } from '../../runtime/kit'
import { moveCaret } from './commands'
import { selectedRange } from './editing/edit-state'
import { enter, typeTab } from './keys'
import { textComponent } from './text-component'
import { characterUnder } from './text-geometry'
import { linesOptions } from './text-options'
import { editStateOf } from './text-state'

export interface Link {
  readonly start: number
  readonly end: number
  readonly href: string
}

export interface HyperlinkDetail {
  /** As it was written. Nothing follows it unless a listener does. */
  readonly href: string
  readonly text: string
}

const linkEvents = {
  hyperlink: eventGroup<{ hyperlinkUpdate: HyperlinkDetail }>(
    'A link was clicked, or chosen with Tab and Enter.',
    'hyperlinkUpdate',
  ),
}

type RichText = WidgetWith<typeof textComponent, { events: typeof linkEvents; methods: { links(): readonly Link[] } }>

function linkAt(w: RichText, x: number, y: number): Link | undefined {
  const index = characterUnder(w, x, y)
  if (index === undefined) return undefined
  return w.methods.links().find(({ start, end }) => start <= index && index < end)
}

function follow(w: RichText, link: Link | undefined): boolean {
  if (link) w.emit('hyperlinkUpdate', { href: link.href, text: w.methods.shownText().slice(link.start, link.end) })
  return link !== undefined
}

function linkAtCaret(w: RichText): Link | undefined {
  const [from, to] = selectedRange(editStateOf(w))
  return w.methods.links().findLast(({ start, end }) => start <= from && to <= end)
}

/** Selects the next link. Past the last, Tab goes on to the next widget, and the caret back to the end. */
function stepToLink(w: RichText, direction: 1 | -1): boolean {
  const editState = editStateOf(w)
  const [from, to] = selectedRange(editState)
  const links = w.methods.links()
  const after = from === editState.doc.length ? 0 : to
  const next = direction > 0 ? links.find(({ start }) => start >= after) : links.findLast(({ end }) => end <= from)
  if (next) moveCaret(w, { position: next.end, upstream: true }, next.start)
  else if (links.length > 0) {
    w.set('caretPosition', null)
    w.state.scrollsTo = null
  }
  return next !== undefined
}

/** Text in many styles, with links. */
export const richText = defineWidget({
  name: 'richText',
  doc: 'Anything that shows text in several styles, with links.',
  extends: textComponent,
  abstract: true,
  options: { ...linesOptions, wrapLines: { ...linesOptions.wrapLines, default: true } },
  events: linkEvents,
  methods: {
    /** In order. */
    links: (_w): readonly Link[] => [],
  },
  overrides: { lines: (w) => ({ rows: w.get('rows'), wrapLines: w.get('wrapLines'), tabSize: w.get('tabSize') }) },
  cursor(w, x, y) {
    const usual = textComponent.hooks.cursor!(w, x, y)
    return usual && !w.methods.isEditable() && linkAt(w, x, y) ? 'hand' : usual
  },
  on: {
    mouseClicked(w, { x, y, button, clickCount, shift, ctrl, meta }) {
      // Where a click places the caret, it takes Ctrl to follow a link.
      const means = !w.methods.isEditable() || ctrl || meta
      if (button === 'left' && clickCount === 1 && !shift && means) follow(w, linkAt(w, x, y))
    },
  },
  keys: {
    tab: (w) => (w.methods.isEditable() ? typeTab(w) : stepToLink(w, 1)),
    'shift+tab': (w) => !w.methods.isEditable() && stepToLink(w, -1),
    enter: (w) => (w.methods.isEditable() ? enter(w) : follow(w, linkAtCaret(w))),
    'alt+enter': (w) => follow(w, linkAtCaret(w)),
  },
  tipAt: (w, x, y) => linkAt(w, x, y)?.href ?? textComponent.hooks.tipAt!(w, x, y),
})
