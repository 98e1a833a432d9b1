import type { HorizontalAlignment, Rect, WidgetWith } from '../../runtime/kit'
import type { Composition, Steps } from '../../runtime/kit/internal'
import type { scroller } from '../scrolling/scroller'
import { type Range, snapToGrapheme } from './editing/boundaries'
import { Doc } from './editing/doc'
import type { EditState } from './editing/edit-state'
import { History } from './editing/history'
import type { MarkList } from './editing/mark-list'
import type { Marks } from './editing/marks'
import type { textEvents, textOptions } from './text-options'
import type { Styling } from './view/paragraph'
import { EMPTY_SCENE, type Scene } from './view/scene'
import { TextLayout } from './view/text-layout'

/** A text as it shows with a composition in it. */
export interface Composed {
  readonly composition: Composition
  /** The text without it, and the range of that which it hides. */
  readonly base: Doc
  readonly start: number
  readonly end: number
  readonly doc: Doc
  /** These two are positions in `doc`. */
  readonly composedEnd: number
  readonly caret: number
}

export interface TextState {
  textLayout: TextLayout
  history: History
  /** As of the last layout. */
  scene: Scene
  caret: Rect | null
  caretLit: boolean
  blinker: NodeJS.Timeout | undefined
  /** What is to be scrolled into view at the next layout. */
  scrollsTo: 'caret' | 'end' | null
  /** The caret position that shows beside the character before it, at a wrap or a change of direction. */
  upstreamAt: number | null
  /** The x that Up and Down try to keep the caret at. */
  goalX: number | null
  /** A single line hides its selection without the focus, or tabbing through a form would highlight every field. */
  selectionHidden: boolean
  /** True while the user's edit is written and its listeners run. */
  editing: boolean
  /** While an edit is written that brings text back or moves it, the marks that the text had. */
  restored: Marks | undefined
  /** The text before the write that is being checked. */
  checked: Doc
  /** What showed of that text. */
  shown: Doc
  /** The selection that listeners last heard of. */
  announced: Range
  /** What an input method is working on, and the text with that in it. */
  composition: Composition | null
  composed: Composed | undefined
  /** True while the text that an input method has finished arrives. */
  committing: boolean
}

export function initialState(): TextState {
  return {
    textLayout: new TextLayout(),
    history: new History(),
    scene: EMPTY_SCENE,
    caret: null,
    caretLit: true,
    blinker: undefined,
    scrollsTo: null,
    upstreamAt: null,
    goalX: null,
    selectionHidden: false,
    editing: false,
    restored: undefined,
    checked: Doc.empty,
    shown: Doc.empty,
    announced: [0, 0],
    composition: null,
    composed: undefined,
    committing: false,
  }
}

/** The settings of a multi-line text. */
export interface Lines {
  readonly rows: number
  readonly wrapLines: boolean
  readonly tabSize: number
}

/** The methods that text kinds override. */
interface TextMethods {
  /** The text on screen. Positions are indexes into it. */
  shownText(): Doc
  styling(): Styling | undefined
  /** As `styling`, and right for all lines at once, where that is so only for those in view. */
  wholeStyling(): Steps<Styling | undefined>
  /** The styles that undo brings back with their text. */
  marks(): MarkList
  /** The text that an icon stands for, if a position is inside it. No caret can be there. */
  iconAround(position: number): Range | undefined
  /** `null` for a single line. */
  lines(): Lines | null
  /** Where a single line sits, if it has room to spare. */
  alignment(): HorizontalAlignment
  /** What shows in place of each character of a secret. */
  echo(): string | null
  isEditable(): boolean
  isInvalid(): boolean
  /** Called while the text is being replaced, to write other options in the same step. */
  replacing(previous: Doc, written: readonly string[]): void
  /** Accepts what was typed, before the action runs. Returns whether it could. */
  commit(): boolean
}

interface TextParts {
  options: typeof textOptions
  events: typeof textEvents
  state: TextState
  methods: TextMethods
}

/** Any text component. An interface, so that declaration files name it rather than spell it out. */
export interface TextWidget extends WidgetWith<typeof scroller, TextParts> {}

/** The text with its selection, clamped to the text and snapped to the edges of graphemes and icons. */
export function editStateOf(w: TextWidget): EditState {
  const doc = w.methods.shownText()
  const snap = (position: number): number => w.methods.iconAround(position)?.[0] ?? snapToGrapheme(doc, position)
  const head = snap(w.get('caretPosition') ?? doc.length)
  const anchor = w.get('selectionAnchor')
  return { doc, head, anchor: anchor === null ? head : snap(anchor) }
}
