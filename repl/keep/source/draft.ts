import ts from 'typescript'
import { leave } from '../unkeepable'
import { Editor, type Fragment } from './editor'
import { ListEdit, type ListNode } from './list-edit'
import type { Sources } from './sources'

/** The edits of one run's files, and where they take each piece of code. */
export class Draft {
  /** Code that leaves its place, with where it goes. `null` if it is deleted. */
  readonly cuts: Map<ts.Node, ts.Node | null> = new Map()
  private readonly editors = new Map<ts.SourceFile, Editor>()
  private readonly lists = new Map<ListNode, ListEdit>()

  constructor(readonly sources: Sources) {}

  editorOf(node: ts.Node): Editor {
    const file = node.getSourceFile()
    return this.editors.get(file) ?? this.editors.set(file, new Editor(file)).get(file)!
  }

  listOf(node: ListNode): ListEdit {
    return this.lists.get(node) ?? this.lists.set(node, new ListEdit(node, this.editorOf(node))).get(node)!
  }

  replace(node: ts.Node, code: Fragment): void {
    this.editorOf(node).replace(node, code)
  }

  /** The place in the old text whose names and time a node has after the moves. `null` if it is deleted. */
  destinationOf(node: ts.Node, moves: number = 0): ts.Node | null {
    if (moves > this.cuts.size) leave('it would be inside itself')
    const cut = ts.findAncestor(node, (ancestor) => this.cuts.has(ancestor))
    const place = cut && this.cuts.get(cut)
    return place === undefined ? node : place && this.destinationOf(place, moves + 1)
  }

  /** The new text of each file that has edits. */
  results(): Map<ts.SourceFile, string> {
    return new Map([...this.editors].map(([file, { result }]) => [file, result]))
  }
}
