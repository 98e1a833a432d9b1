import ts from 'typescript'
import { type Editor, type Fragment, indented } from './editor'

export type ListNode =
  ts.ArrayLiteralExpression | ts.ObjectLiteralExpression | ts.CallExpression | ts.NamedImports | ts.ObjectBindingPattern

/** An element with the white space and comments that belong to it. */
interface Item {
  readonly lead: string
  readonly code: string
  /** Between the code and its comma. */
  readonly gap: string
  /** The rest of its line, after the comma. */
  readonly tail: string
}

const TAIL = /^[ \t]*(\/\*.*?\*\/[ \t]*)*(\/\/.*)?(?=\n)/
const spaceOf = (lead: string): string => /^\s*/.exec(lead)![0]

/** Insertions and removals in a list with commas. They follow its layout, and leave its comments in place. */
export class ListEdit {
  readonly elements: ts.NodeArray<ts.Node>
  private readonly removed = new Set<ts.Node>()
  private readonly inserted = new Map<number, Array<Fragment | ts.Node>>()
  private readonly open: number
  private readonly close: number

  constructor(
    readonly node: ListNode,
    private readonly editor: Editor,
  ) {
    this.elements = ts.isCallExpression(node) ? node.arguments : 'properties' in node ? node.properties : node.elements
    this.open = this.elements.pos
    this.close = node.end - 1
  }

  /** How many elements it has after the edits. */
  get length(): number {
    return this.elements.length - this.removed.size + [...this.inserted.values()].flat().length
  }

  remove(element: ts.Node): void {
    this.removed.add(element)
    this.register()
  }

  restore(element: ts.Node): void {
    this.removed.delete(element)
  }

  /** Inserts code before the element at `index`. An element that was removed from this list brings its comments. */
  insert(code: Fragment | ts.Node, index: number = this.elements.length): void {
    this.inserted.set(index, [...(this.inserted.get(index) ?? []), code])
    this.register()
  }

  private register(): void {
    const { editor, open, close } = this
    // With its brackets, so that it is never taken for an edit of a lone element.
    editor.put(open - 1, close + 1, () => editor.text[open - 1] + this.render() + editor.text[close])
  }

  private parse(): { items: Item[]; closing: string } {
    const { editor, elements, close } = this
    let at = this.open
    const take = (end: number): string => {
      const taken = editor.text.slice(at, end)
      at = end
      return taken
    }
    const items = elements.map((element, i): Item => {
      const lead = take(element.getStart())
      const code = editor.render(at, element.end)
      at = element.end
      const gap = take(elements[i + 1]?.pos ?? (elements.hasTrailingComma ? elements.end : at)).slice(0, -1)
      return { lead, code, gap, tail: take(at + (TAIL.exec(editor.text.slice(at, close))?.[0].length ?? 0)) }
    })
    return { items, closing: take(close) }
  }

  private render(): string {
    const { editor, elements } = this
    const { items, closing } = this.parse()
    const onOwnLine = elements.findLast((_, i) => items[i]!.lead.includes('\n'))
    const indentation = editor.indentationAt(onOwnLine?.getStart() ?? this.open)
    const newLine = `\n${indentation}`
    const padding = ts.isArrayLiteralExpression(this.node) || ts.isCallExpression(this.node) ? '' : ' '
    const moved = [...this.inserted.values()].flat()
    let [text, left, inComment] = ['', this.length, false]
    /** The white space that the next element takes over, as the first of the list or of a line. */
    let space: string | undefined = items[0] ? spaceOf(items[0].lead) : padding
    const append = (more: string): void => {
      text += inComment && !/^[ \t]*\n/.test(more) ? newLine + more.trimStart() : more
      inComment = false
    }
    const write = ({ lead, code, gap, tail }: Item, keepsSpace: boolean): void => {
      const usual = keepsSpace ? spaceOf(lead) : onOwnLine ? newLine : ' '
      const comma = --left > 0 || elements.hasTrailingComma ? ',' : ''
      append((space ?? usual) + lead.trimStart() + code + gap + comma + tail)
      space = undefined
      inComment = tail.includes('//')
    }
    const drop = ({ lead, gap, tail }: Item, next: Item | undefined): void => {
      const comments = (lead.trimStart() + gap + tail.trimStart()).trim()
      if (comments) {
        append((space ?? spaceOf(lead)) + comments)
        space = space === '' ? ' ' : undefined
        inComment = comments.includes('//')
      } else if (lead.split('\n').length > (next?.lead.split('\n').length ?? 2)) space ??= lead
    }
    for (let i = 0; i <= items.length; i++) {
      for (const code of this.inserted.get(i) ?? []) {
        const fresh = (made: Fragment): Item => ({ lead: '', code: indented(made(), indentation), gap: '', tail: '' })
        write(typeof code === 'function' ? fresh(code) : items[elements.indexOf(code)]!, false)
      }
      const [element, item] = [elements[i], items[i]]
      if (!element || !item || moved.includes(element)) continue
      if (this.removed.has(element)) drop(item, items[i + 1])
      else write(item, i > 0)
    }
    append(closing.trim() || (text && items.length > 0) ? closing : text && padding)
    return text
  }
}
