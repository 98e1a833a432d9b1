import {
  actionEvents,
  eventGroup,
  insets,
  modelOption,
  type OptionType,
  option,
  optionTypes as t,
} from '../../runtime/kit'
import { actionOption } from '../controls/action-option'
import { Doc } from './editing/doc'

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

/** At `offset`, `removed` characters were replaced by `inserted` characters. Both are 0 where only styles changed. */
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

export const textOptions = {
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
}

export const textEvents = {
  action: actionEvents('Enter was pressed in a single line, or Ctrl+Enter in many.'),
  document: eventGroup<Record<'insertUpdate' | 'removeUpdate' | 'changedUpdate', DocumentDetail>>(
    'Text was inserted, removed, or replaced or restyled, by the user or by code.',
    ...(['insertUpdate', 'removeUpdate', 'changedUpdate'] as const),
  ),
  caret: eventGroup<{ caretUpdate: CaretDetail }>('The caret moved.', 'caretUpdate'),
  selection: eventGroup<{ caretUpdate: CaretDetail }>('The selection or the caret changed.', 'caretUpdate'),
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
