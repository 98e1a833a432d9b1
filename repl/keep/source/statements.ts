import ts from 'typescript'
import { leave } from '../unkeepable'
import type { Draft } from './draft'
import { callChain } from './run-once'
import { findAll, isConstant, isInside, isVariableUse, wrapped } from './syntax'

/** Whether a function waits in an option, as a listener does. One that is an argument may be called at once. */
function isDeferred(node: ts.Node): boolean {
  return ts.isFunctionLike(node) && !ts.isCallExpression(wrapped(node).parent)
}

function blockOf(declaration: ts.Node): ts.Node {
  return ts.findAncestor(declaration.parent, (node) => ts.isBlock(node) || ts.isSourceFile(node))!
}

function statementIn(block: ts.Node, node: ts.Node): ts.Node {
  return ts.findAncestor(node, ({ parent }) => parent === block)!
}

/** Whole statements: moves a declaration above its new use, and deletes what nothing uses any more. */
export class Statements {
  /** Declarations that go up, each with the statement that it goes before. */
  private readonly hoisted = new Map<ts.Node, ts.Node>()
  /** Statements that have been given a use of a variable. They stay where they are. */
  private readonly pinned = new Set<ts.Node>()
  private readonly newlyUsed = new Set<ts.Node>()

  constructor(private readonly draft: Draft) {}

  /** Makes sure that all that `code` reads has its value by the time that `place` runs. */
  provideFor(code: ts.Node, place: ts.Node, seen: Set<ts.Node> = new Set()): void {
    for (const name of findAll(code, isVariableUse, (node) => this.draft.cuts.has(node) || isDeferred(node))) {
      const declaration = this.draft.sources.declarationOf(name)
      if (!declaration || seen.has(declaration) || isInside(declaration, code)) continue
      seen.add(declaration)
      const isCalled = ts.isCallExpression(wrapped(name).parent)
      const body = isConstant(declaration) ? declaration.initializer : declaration
      if (isCalled && ts.isFunctionLike(body)) this.provideFor(body, place, seen)
      this.provide(declaration, place)
    }
  }

  /** Makes sure that a declaration has run by the time that `place` does. */
  provide(declaration: ts.Node, place: ts.Node): void {
    this.noteUse(declaration)
    if (![ts.isVariableDeclaration, ts.isBindingElement, ts.isClassDeclaration].some((is) => is(declaration))) return
    const { sources } = this.draft
    const block = blockOf(declaration)
    const use = callChain(place, sources).findLast((node) => isInside(node, block))
    // A function that another file calls runs after its own file's top level.
    if (!use || ts.findAncestor(use, ts.isFunctionLike) !== ts.findAncestor(block, ts.isFunctionLike)) return
    const [own, user] = [statementIn(block, declaration), statementIn(block, use)]
    const name = (declaration as ts.NamedDeclaration).name!.getText()
    const isLate = declaration.end > use.getStart()
    const mayHoist = own !== user && !this.pinned.has(own) && this.isPlainDeclaration(own) && this.linesOf(user)
    if (this.hoisted.has(user) || (isLate && !mayHoist))
      leave(`'${name}' would be used at ${sources.placeOf(place)}, before it is declared`)
    this.pinned.add(user)
    if (isLate) this.hoist(own, user, use)
  }

  /** Keeps a declaration that new code uses from being deleted. */
  noteUse(declaration: ts.Node): void {
    this.newlyUsed.add(declaration)
  }

  /** Deletes a statement that has its lines to itself, and says whether it did. A comment after it stays. */
  delete(statement: ts.Node): boolean {
    const lines = this.linesOf(statement)
    if (!lines) return false
    const editor = this.draft.editorOf(statement)
    const comment = editor.text.slice(statement.end, lines.end).trimStart()
    editor.put(lines.start, lines.end, () => comment && editor.indentationAt(statement.getStart()) + comment)
    return true
  }

  /** Deletes the declarations of the widgets that only deleted code used. */
  deleteUnused(code: ts.Node, makesRemovedWidget: (call: ts.Node) => boolean): void {
    const { draft } = this
    for (const name of findAll(code, isVariableUse)) {
      const declaration = draft.sources.declarationOf(name)
      if (!isConstant(declaration) || this.newlyUsed.has(declaration)) continue
      const statement = declaration.parent.parent
      const isUnused = draft.sources.referencesTo(declaration).every((use) => draft.destinationOf(use) === null)
      const isExported = ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export
      if (!isUnused || isExported || draft.cuts.has(statement) || !makesRemovedWidget(declaration.initializer)) continue
      if (!this.isPlainDeclaration(statement) || !this.delete(statement)) continue
      draft.cuts.set(statement, null)
      this.deleteUnused(statement, makesRemovedWidget)
    }
  }

  /** Writes the moves, when all are known. */
  finish(): void {
    for (const user of new Set(this.hoisted.values())) {
      const editor = this.draft.editorOf(user)
      const moved = [...this.hoisted].flatMap(([own, before]) => (before === user ? [own] : []))
      const texts = moved
        .sort((a, b) => a.pos - b.pos)
        .map((own) => {
          const [start, { end }] = [this.startOfComments(own), this.linesOf(own)!]
          editor.put(start, end, () => '')
          return () => editor.render(start, end, (edit) => edit.start > start).replace(/\n?$/, '\n')
        })
      const at = this.startOfComments(user)
      editor.put(at, at, () => texts.map((text) => text()).join(''))
    }
  }

  private hoist(own: ts.Node, user: ts.Node, use: ts.Node): void {
    if ((this.hoisted.get(own)?.pos ?? Infinity) <= user.pos) return
    this.provideFor((own as ts.VariableStatement).declarationList.declarations[0]!.initializer!, use)
    this.hoisted.set(own, user)
  }

  /** One constant that only makes widgets or values, so that it does not matter when, or whether, it runs. */
  private isPlainDeclaration(statement: ts.Node): boolean {
    const [only, ...others] = ts.isVariableStatement(statement) ? statement.declarationList.declarations : []
    if (!isConstant(only) || others.length > 0 || !this.linesOf(statement)) return false
    const hasEffect = (node: ts.Node): node is ts.Node =>
      ts.isAwaitExpression(node) ||
      isAssignment(node) ||
      (ts.isCallExpression(node) &&
        (ts.isNonNullExpression(node.expression) || !this.draft.sources.teeterNameOf(node.expression)))
    return findAll(only.initializer, hasEffect, ts.isFunctionLike).length === 0
  }

  private linesOf(statement: ts.Node): { start: number; end: number } | undefined {
    const editor = this.draft.editorOf(statement)
    const start = editor.lineStart(statement.getStart())
    const rest = /^[ \t]*(\/\/.*)?(\n|$)/.exec(editor.text.slice(statement.end))
    const isAlone = rest && !editor.text.slice(start, statement.getStart()).trim()
    const isListed = ts.isBlock(statement.parent) || ts.isSourceFile(statement.parent)
    return isAlone && isListed ? { start, end: statement.end + rest[0].length } : undefined
  }

  /** Where the comments start that stand right above a statement. */
  private startOfComments(statement: ts.Node): number {
    const editor = this.draft.editorOf(statement)
    let start = editor.lineStart(statement.getStart())
    for (const { pos, end } of (ts.getLeadingCommentRanges(editor.text, statement.pos) ?? []).toReversed()) {
      if (/^[ \t]*\n$/.test(editor.text.slice(end, start)) && !editor.text.slice(editor.lineStart(pos), pos).trim())
        start = editor.lineStart(pos)
    }
    return start
  }
}

export function isAssignment(node: ts.Node): node is ts.BinaryExpression {
  const operator = ts.isBinaryExpression(node) ? node.operatorToken.kind : ts.SyntaxKind.Unknown
  return operator >= ts.SyntaxKind.FirstAssignment && operator <= ts.SyntaxKind.LastAssignment
}
