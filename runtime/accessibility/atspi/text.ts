import type { Rect } from '../../geometry'
import { clipboard } from '../../host/clipboard'
import type { AccessibleText } from '../../widget/accessible'
import { ownArea, ownPoint, windowArea } from '../../widget/position'
import { perform } from '../act'
import type { AccessibleNode } from '../nodes'
import { areaOfSpan, CodePoints, type Span, type TextUnit, unitAt } from '../text-units'
import { extentsOf, pointInWindow } from './component'
import { type Interface, type Method, Refusal, type Subject } from './protocol'

const GRANULARITIES: readonly TextUnit[] = ['character', 'word', 'sentence', 'line', 'paragraph']
/** The older calls name a start and an end for each unit. Both give the unit from its start. */
const BOUNDARIES: readonly TextUnit[] = ['character', 'word', 'word', 'sentence', 'sentence', 'line', 'line']

/** A node's text, as AT-SPI sees it: its offsets count code points. */
class NodeText {
  readonly text: AccessibleText
  readonly points: CodePoints

  constructor(readonly node: AccessibleNode) {
    this.text = node.description.text!
    this.points = CodePoints.of(this.text.content)
  }

  get area(): Rect {
    return this.node.description.area ?? ownArea(this.node.widget!)
  }

  get caret(): number {
    return this.text.selection ? this.points.offsetOf(this.text.selection[1]) : -1
  }

  get selection(): number[] {
    return (this.text.selection ?? [0, 0]).map((index) => this.points.offsetOf(index)).sort((a, b) => a - b)
  }

  get hasSelection(): boolean {
    return this.selection[0] !== this.selection[1]
  }

  span(start: number, end: number): Span {
    const [from, to] = [this.points.indexOf(Math.max(0, start)), this.points.indexOf(end)]
    return [Math.min(from, to), to]
  }

  slice(start: number, end: number): string {
    return this.text.content.slice(...this.span(start, end))
  }

  /** The unit at an offset, or with `step` the one before or after that. */
  unit(offset: number, unit: TextUnit | undefined, step: -1 | 0 | 1): unknown[] {
    if (!unit) throw new Refusal('InvalidArgs', 'There is no such unit of text.')
    const { text, points } = this
    let span = unitAt(text, points.indexOf(offset), unit)
    if (step < 0) span = span[0] > 0 ? unitAt(text, span[0] - 1, unit) : [0, 0]
    if (step > 0) span = span[1] < text.content.length ? unitAt(text, span[1], unit) : [span[1], span[1]]
    return [text.content.slice(...span), ...span.map((index) => points.offsetOf(index))]
  }

  extents(start: number, end: number, coordinates: number): number[] {
    const { node } = this
    return extentsOf(
      node,
      coordinates,
      windowArea(node.widget!, areaOfSpan(this.text, this.span(start, end), this.area)),
    )
  }

  offsetAt(x: number, y: number, coordinates: number): number {
    const point = ownPoint(this.node.widget!, ...pointInWindow(this.node, x, y, coordinates))
    const position = this.text.geometry?.characterUnder(...point)
    return position === undefined ? -1 : this.points.offsetOf(position)
  }

  select(anchor: number, caret: number): boolean {
    return perform(this.node, ({ text }) => {
      const points = CodePoints.of(text?.content ?? '')
      return text?.select && (() => text.select!(points.indexOf(anchor), points.indexOf(caret)))
    })
  }

  replace(start: number, end: number, inserted: () => string): boolean {
    return perform(
      this.node,
      ({ text }) => text?.replace && (() => text.replace!(...new NodeText(this.node).span(start, end), inserted())),
    )
  }

  copy(start: number, end: number): boolean {
    const copied = this.slice(start, end)
    return perform(this.node, ({ text }) => !text?.secret && (() => clipboard.write(copied)))
  }
}

function method<Args extends never[] | unknown[]>(
  takes: string,
  gives: string,
  answer: (text: NodeText, ...args: Args) => unknown,
): Method {
  return [takes, gives, ({ node }: Subject, ...args: never[]) => answer(new NodeText(node), ...(args as Args))]
}

function unitMethod(units: readonly TextUnit[], step: -1 | 0 | 1): Method {
  return method('iu', 'sii', (text, offset: number, unit: number) => text.unit(offset, units[unit], step))
}

/** Styles are not told, so the whole text is one run. */
function plainRun({ points }: NodeText): unknown[] {
  return [[], 0, points.count]
}

export const text: Interface = {
  offeredBy: ({ description }) => description.text !== undefined,
  properties: {
    CharacterCount: ['i', ({ node }) => new NodeText(node).points.count],
    CaretOffset: ['i', ({ node }) => new NodeText(node).caret],
  },
  methods: {
    GetText: method('ii', 's', (text, start: number, end: number) => text.slice(start, end)),
    GetCharacterAtOffset: method('i', 'i', (text, at: number) =>
      at < 0 ? 0 : (text.slice(at, at + 1).codePointAt(0) ?? 0),
    ),
    GetStringAtOffset: unitMethod(GRANULARITIES, 0),
    GetTextBeforeOffset: unitMethod(BOUNDARIES, -1),
    GetTextAtOffset: unitMethod(BOUNDARIES, 0),
    GetTextAfterOffset: unitMethod(BOUNDARIES, 1),
    SetCaretOffset: method('i', 'b', (text, at: number) => text.select(at, at)),
    GetNSelections: method('', 'i', (text) => Number(text.hasSelection)),
    GetSelection: method('i', 'ii', (text, n: number) => (n === 0 && text.hasSelection ? text.selection : [0, 0])),
    AddSelection: method(
      'ii',
      'b',
      (text, start: number, end: number) => !text.hasSelection && text.select(start, end),
    ),
    SetSelection: method(
      'iii',
      'b',
      (text, n: number, start: number, end: number) => n === 0 && text.select(start, end),
    ),
    RemoveSelection: method('i', 'b', (text, n: number) => n === 0 && text.select(text.caret, text.caret)),
    GetCharacterExtents: method('iu', 'iiii', (text, at: number, from: number) => text.extents(at, at + 1, from)),
    GetRangeExtents: method('iiu', 'iiii', (text, start: number, end: number, from: number) =>
      text.extents(start, end, from),
    ),
    GetOffsetAtPoint: method('iiu', 'i', (text, x: number, y: number, from: number) => text.offsetAt(x, y, from)),
    GetAttributes: method('i', 'a{ss}ii', plainRun),
    GetAttributeRun: method('ib', 'a{ss}ii', plainRun),
    GetAttributeValue: ['is', 's', () => ''],
    GetDefaultAttributes: ['', 'a{ss}', () => []],
    GetDefaultAttributeSet: ['', 'a{ss}', () => []],
  },
}

/** The length of an insertion is in bytes, or -1 for all. */
function leading(inserted: string, bytes: number): string {
  return bytes < 0 ? inserted : new TextDecoder().decode(Buffer.from(inserted).subarray(0, bytes), { stream: true })
}

export const editableText: Interface = {
  offeredBy: ({ description: { text } }) => text?.replace !== undefined || text?.select !== undefined,
  methods: {
    SetTextContents: method('s', 'b', (text, content: string) => text.replace(0, -1, () => content)),
    InsertText: method('isi', 'b', (text, at: number, inserted: string, bytes: number) =>
      text.replace(at, at, () => leading(inserted, bytes)),
    ),
    DeleteText: method('ii', 'b', (text, start: number, end: number) => text.replace(start, end, () => '')),
    CopyText: method('ii', '', (text, start: number, end: number) => text.copy(start, end)),
    CutText: method(
      'ii',
      'b',
      (text, start: number, end: number) => text.copy(start, end) && text.replace(start, end, () => ''),
    ),
    PasteText: method('i', 'b', (text, at: number) => text.replace(at, at, () => clipboard.read())),
  },
}
