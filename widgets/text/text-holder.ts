import {
  actionEvents,
  defineWidget,
  eventGroup,
  insets,
  modelOption,
  NO_INSETS,
  type OptionType,
  option,
  type Rect,
  optionTypes as t,
  type Widget,
  type WidgetOf,
} from '../../runtime/kit'
import { actionOption } from '../controls/action-option'
import { scroller } from '../scrolling/scroller'
import { type Range, snapToGrapheme } from './editing/boundaries'
import { Doc } from './editing/doc'
import type { Draft } from './editing/draft'
import { History } from './editing/history'
import type { Styling } from './view/paragraph'
import { EMPTY_SCENE, type Scene } from './view/scene'
import { Sheet } from './view/sheet'

const docType: OptionType<Doc, string | number, string> = {
  name: 'string',
  holds: (value) => value instanceof Doc,
  parse: (input) => new Doc(t.text.parse(input)),
  publish: (doc) => doc.string,
  equal: (a, b) => a.equals(b),
}

export const textOption = option(docType, {
  default: Doc.empty,
  doc: 'What it holds.',
  examples: ['Hello'],
  userState: true,
})

const position = t.nullable(t.integer({ min: 0 }))

const color = (doc: string) =>
  option(t.nullable(t.color), { default: null, doc, examples: ['crimson'], affects: 'paint' })

/** `removed` characters at `offset` gave way to `inserted` others. Both are 0 where only styles changed. */
export interface DocumentDetail {
  readonly offset: number
  readonly removed: number
  readonly inserted: number
}

export interface CaretDetail {
  readonly position: number
  /** The other end of the selection, or `position` if there is none. */
  readonly anchor: number
}

export interface TextState {
  sheet: Sheet
  history: History
  /** As of the last layout. */
  scene: Scene
  caret: Rect | null
  caretLit: boolean
  blinker: NodeJS.Timeout | undefined
  /** How far a single line is slid to the left. */
  slide: number
  /** The caret is to be scrolled into view at the next layout. */
  seeksCaret: boolean
  /** The caret position that shows at the end of a wrapped row, rather than at the start of the next. */
  upstreamAt: number | null
  /** Where Up and Down aim across. */
  goalX: number | null
  /** A single line that the focus has left shows no selection, or tabbing through a form would leave a trail. */
  selectionHidden: boolean
  /** The user's own edit is being announced. */
  editing: boolean
  /** The text before the write that is being checked. */
  checked: Doc
  /** The selection that listeners last heard of. */
  announced: Range
}

/** What a text component holds, and the ways in which its kinds differ. `textComponent` adds the behaviour. */
export const textHolder = defineWidget({
  name: 'textHolder',
  doc: 'Anything that holds a text with a caret.',
  extends: scroller,
  abstract: true,
  options: {
    text: textOption,
    caretPosition: option(position as OptionType<number | null, number | null, number>, {
      default: null,
      doc: 'Where the caret is, as an index into the text; null is the end. Setting it scrolls there.',
      examples: [0],
      userState: true,
    }),
    selectionAnchor: option(position, {
      default: null,
      doc: 'The end of the selection that is away from the caret.',
      examples: [null],
      userState: true,
    }),
    editable: option(t.boolean, {
      default: true,
      doc: 'Whether the user can change the text. If not, it can still be selected and copied.',
      examples: [false],
      affects: 'paint',
      stylable: false,
    }),
    placeholder: option(t.text, {
      default: '',
      doc: 'A hint that shows while it is empty.',
      examples: ['Search'],
      affects: 'paint',
      stylable: false,
    }),
    error: option(t.nullable(t.string), {
      default: null,
      doc: 'What is wrong with the text. While there is something, it is outlined in the danger colour.',
      examples: ['Enter a name.'],
      affects: 'paint',
      stylable: false,
    }),
    columns: option(t.nullable(t.integer({ min: 0, max: 1000 })), {
      default: null,
      doc: 'The width that it asks for, in characters.',
      examples: [20],
      affects: 'layout',
      stylable: false,
    }),
    margin: option(t.nullable(t.insets), {
      default: null,
      themed: ({ metrics }) => insets(metrics.unit, metrics.gap),
      doc: 'The room between its outline and its text.',
      examples: [8],
      affects: 'layout',
    }),
    frameless: option(t.boolean, {
      default: false,
      doc: 'Leaves out its outline and focus ring, for use inside something that has its own.',
      examples: [true],
      affects: 'layout',
    }),
    caretColor: color('The colour of the caret. By default, that of the text.'),
    selectionColor: color('The colour behind selected text.'),
    selectedTextColor: color('The colour of selected text.'),
    disabledTextColor: color('The colour of its text while it is disabled.'),
    dropMode: option(t.choice('insert', 'useSelection'), {
      default: 'insert',
      doc: 'Whether dropped text goes in at the pointer, or takes the place of the selection.',
      examples: ['useSelection'],
    }),
    action: actionOption,
    model: modelOption<unknown>('Hello'),
  },
  events: {
    action: actionEvents('Enter was pressed in a single line, or Ctrl+Enter in many.'),
    document: eventGroup<Record<'insertUpdate' | 'removeUpdate' | 'changedUpdate', DocumentDetail>>(
      'Text was inserted, removed, or replaced or restyled, by the user or by code.',
      ...(['insertUpdate', 'removeUpdate', 'changedUpdate'] as const),
    ),
    caret: eventGroup<{ caretUpdate: CaretDetail }>('The caret moved.', 'caretUpdate'),
    selection: eventGroup<{ caretUpdate: CaretDetail }>('The selection or the caret changed.', 'caretUpdate'),
  },
  state: (): TextState => ({
    sheet: new Sheet(),
    history: new History(),
    scene: EMPTY_SCENE,
    caret: null,
    caretLit: true,
    blinker: undefined,
    slide: 0,
    seeksCaret: false,
    upstreamAt: null,
    goalX: null,
    selectionHidden: false,
    editing: false,
    checked: Doc.empty,
    announced: [0, 0],
  }),
  methods: {
    /** The text that shows, which positions count in. */
    shownText: (w: Widget): Doc => w.valueOfOption('text') as Doc,
    styling: (_w: Widget): Styling | undefined => undefined,
    /** `null` for a single line. */
    lines: (_w: Widget): Lines | null => null,
    /** Where a single line sits, if it has room to spare. */
    alignment: (_w: Widget): 'left' | 'center' | 'right' | 'leading' | 'trailing' => 'left',
    /** What shows in place of each character of a secret. */
    echo: (_w: Widget): string | null => null,
    isEditable: (w: Widget): boolean => w.valueOfOption('editable') === true,
    isInvalid: (w: Widget): boolean => Boolean(w.valueOfOption('error')),
    /** Makes the writes that belong with one that gave it another text. */
    replacing(_w: Widget, _previous: Doc, _written: readonly string[]): void {},
    /** Accepts what was typed, ahead of its action. Returns whether it could. */
    commit: (_w: Widget): boolean => true,
  },
  overrides: { frame: (w) => (w.get('frameless') ? NO_INSETS : insets(w.theme.metrics.hairline)) },
})

/** An interface, so that declaration files name it rather than spell it out for each method. */
export interface TextHolder extends WidgetOf<typeof textHolder> {}

/** How a text of many lines is set. */
export interface Lines {
  readonly rows: number
  readonly wrapLines: boolean
  readonly tabSize: number
}

export const linesOptions = {
  rows: option(t.integer({ min: 0, max: 1000 }), {
    default: 6,
    doc: 'The height that it asks for when it has many lines, in lines.',
    examples: [10],
    affects: 'layout',
    stylable: false,
  }),
  wrapLines: option(t.boolean, {
    default: false,
    doc: 'Whether long lines go on in the next row, rather than scroll sideways.',
    examples: [true, false],
    affects: 'layout',
  }),
  tabSize: option(t.integer({ min: 1, max: 64 }), {
    default: 8,
    doc: 'The distance between tab stops, in spaces.',
    examples: [4],
    affects: 'layout',
  }),
}

/** The text with its selection, which is kept inside it and off the middle of a character. */
export function draftOf(w: TextHolder): Draft {
  const doc = w.methods.shownText()
  const head = snapToGrapheme(doc, w.get('caretPosition') ?? doc.length)
  const anchor = w.get('selectionAnchor')
  return { doc, head, anchor: anchor === null ? head : snapToGrapheme(doc, anchor) }
}
