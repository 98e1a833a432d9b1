import { option, optionTypes as t, type WidgetWith } from '../../../runtime/kit'
import type { Job } from '../../../runtime/kit/internal'
import type { InlineField } from '../../data/inline-field'
import type { EditState } from '../editing/edit-state'
import { findOption } from '../find/find-bar'
import type { textComponent } from '../text-component'
import { linesOptions } from '../text-options'
import { marksType, PlacedMarks } from './code-marks'
import { grammarOf, languageType } from './languages'
import { Syntax } from './syntax'

export const codeOptions = {
  ...linesOptions,
  language: option(languageType, {
    default: 'typescript',
    doc: 'What its text is written in, by name or as a Lezer grammar.',
    examples: ['json', 'plain'],
    affects: 'layout',
    stylable: false,
  }),
  lineNumbers: option(t.boolean, {
    default: true,
    doc: 'Whether each line has its number beside it.',
    examples: [false],
    affects: 'layout',
  }),
  useTabs: option(t.boolean, {
    default: false,
    doc: 'Whether it indents with a tab, rather than with tabSize spaces.',
    examples: [true],
  }),
  marks: option(marksType, {
    default: [],
    doc: 'Errors and warnings to underline, each with its message as a tip. They move with the text as it is edited.',
    examples: [[{ line: 1, message: 'Something is missing.' }]],
    affects: 'layout',
    stylable: false,
  }),
  find: {
    ...findOption,
    doc: 'The text in its find bar, which is marked wherever it occurs. With null, the bar is closed.',
  },
  replaceWith: option(t.nullable(t.text), {
    default: null,
    doc: 'The text that its find bar replaces matches with. With null, the bar only finds.',
    examples: ['warning'],
    affects: 'layout',
    userState: true,
  }),
  matchCase: option(t.boolean, {
    default: false,
    doc: 'Whether its find bar takes only exactly what was typed.',
    examples: [true],
    affects: 'layout',
    userState: true,
  }),
}

export interface CodeState {
  syntax: Syntax
  /** The parse that is under way, and how far it is to go. */
  parsing: { readonly job: Job; readonly end: number } | undefined
  marks: PlacedMarks | undefined
  /** The text and the caret when Escape was pressed. While they stay so, Tab leaves. */
  escaped: EditState | undefined
  findField: InlineField | undefined
}

export const initialState = (): CodeState => ({
  syntax: new Syntax(undefined),
  parsing: undefined,
  marks: undefined,
  escaped: undefined,
  findField: undefined,
})

/** An interface, so that declaration files name it rather than spell it out. */
export interface CodeEditor
  extends WidgetWith<typeof textComponent, { options: typeof codeOptions; state: CodeState }> {}

/** Brought up to date with the language and the text, though not yet parsed. */
export function syntaxOf(w: CodeEditor): Syntax {
  const { state } = w
  const [{ parser }, doc] = [grammarOf(w.get('language')), w.get('text')]
  if (parser === state.syntax.parser && doc === state.syntax.doc) return state.syntax
  state.parsing?.job.cancel()
  state.parsing = undefined
  if (parser !== state.syntax.parser) state.syntax = new Syntax(parser)
  state.syntax.follow(doc)
  return state.syntax
}

export function marksOf(w: CodeEditor): PlacedMarks {
  const { state } = w
  if (state.marks?.given !== w.get('marks')) state.marks = new PlacedMarks(w.get('marks'), w.get('text'))
  state.marks.follow(w.get('text'))
  return state.marks
}
