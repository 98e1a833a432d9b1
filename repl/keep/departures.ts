import ts from 'typescript'
import { descendants } from '../../runtime/widget/traverse'
import type { Widget } from '../../runtime/widget/widget'
import { isJavaScript } from '../compile/dialect'
import { listOptionOf, type Mention, type Mentions } from './mentions'
import type { Rewrite } from './rewrite'
import { isMadeDirectly, requireUnbound } from './script-run'
import { requireIdUnused, requireUnselected } from './selector-uses'
import type { Fragment } from './source/editor'
import { isAssignment } from './source/statements'
import { bare, findAll, isInside, isVariableUse } from './source/syntax'
import { leave } from './unkeepable'

/** Takes a child's mention out of its container's text. */
export function takeOut(child: Widget, rewrite: Rewrite, mentions: Mentions): Mention {
  const { run, draft } = rewrite
  const parent = run.tree.parentOf(child) as Widget
  requireUnbound(parent, listOptionOf(parent) ?? 'content')
  const mention = mentions.of(child)
  if (findAll(mention.entry, isAssignment, ts.isFunctionLike).length > 0)
    leave(`${run.sources.placeOf(mention.entry)} assigns to a variable as it makes it`)
  draft.cuts.set(mention.entry, null)
  if ('slot' in mention) {
    // Without a `config!`'s own property, an earlier one would show again.
    if (mentions.originOf(child) === parent.origin) mention.call.unset(mention.slot)
    else mention.call.set(mention.slot, () => 'null')
    return mention
  }
  const { edit, start } = mention.list
  edit.remove(mention.entry)
  const isLoneAdd =
    start > 0 && ts.isExpressionStatement(edit.node.parent) && parent.origin !== mentions.originOf(child)
  if (isLoneAdd) rewrite.later(() => edit.length === start && rewrite.statements.delete(edit.node.parent))
  return mention
}

/** Checks that the script runs on without a widget, and deletes the constants that only it used. */
export function finishRemoval(
  removed: Widget,
  { entry }: Mention,
  rewrite: Rewrite,
  isLeft: (w: Widget) => boolean,
): void {
  const { run, draft } = rewrite
  const requireNoneLeft = (w: Widget): void => {
    for (const child of run.tree.childrenOf(w)) {
      if (removed.contains(child)) requireNoneLeft(child)
      else if (child.parent && isLeft(child)) leave(`${child}, which was in it, stays at the prompt`)
    }
  }
  requireNoneLeft(removed)
  const gone = descendants(removed).filter(({ owner }) => owner === run.scope)
  const makers = new Set(
    gone.filter(isMadeDirectly).map((w): ts.Node | undefined => run.sources.callAt(w.origin?.site)),
  )
  rewrite.statements.deleteUnused(entry, (call) => makers.has(bare(call)))
  for (const w of gone) {
    requireIdUnused(run.tree.declared(w, 'id'), draft)
    requireUnselected(w, draft)
  }
}

/** Makes sure that each name in moved code means at its new place what it meant at its old one. */
function rename(code: ts.Node, place: ts.Node, rewrite: Rewrite): void {
  const { draft, run } = rewrite
  const { sources } = run
  const isPlain = (node: ts.Node): boolean => isJavaScript(node.getSourceFile().fileName)
  if (isPlain(place) && !isPlain(code)) leave(`TypeScript cannot be moved to ${sources.placeOf(place)}`)
  for (const name of findAll(code, isVariableUse, (node) => draft.cuts.has(node))) {
    const declaration = sources.declarationOf(name)
    if (declaration && isInside(declaration, code)) continue
    const isSame = declaration === sources.lookUp(name.text, place)
    const exported = sources.teeterNameOf(name)
    const statementOf = (node: ts.Node): ts.Node | undefined => ts.findAncestor(node, ts.isStatement)
    const mayChange =
      declaration && ts.isVariableDeclaration(declaration) && !(declaration.parent.flags & ts.NodeFlags.Const)
    if (exported && (!isSame || place.getSourceFile() !== code.getSourceFile()))
      draft.replace(name, rewrite.imports.nameFor(exported, place))
    else if (!isSame) leave(`'${name.text}' is not known at ${sources.placeOf(place)}, or means something else there`)
    else if (
      mayChange &&
      statementOf(code) !== statementOf(place) &&
      ts.findAncestor(name, ts.isFunctionLike) === ts.findAncestor(code, ts.isFunctionLike)
    )
      leave(`the variable '${name.text}' may have another value at ${sources.placeOf(place)}`)
  }
}

/** The code of a widget that has been taken out, for use at `target`. */
export function carry(
  child: Widget,
  mention: Mention,
  target: ts.Node,
  rewrite: Rewrite,
  mentions: Mentions,
): Fragment {
  const { draft, run } = rewrite
  const code = mention.widget ?? leave(`its item at ${run.sources.placeOf(mention.entry)} is not written out`)
  // A container may make something else of a string or an action than the old one did.
  const [from, to] = [run.tree.placementOf(child)!.parent, child.parent!].map(({ kind }) => kind.children?.adopt)
  const readsAlike =
    from === to ||
    (child.kind.name === 'label' &&
      !child.parent!.isPart &&
      !child.parent!.isA('menubar') &&
      !child.parent!.isA('popup'))
  if (!readsAlike) mentions.bareItemOf(child)?.spellOut()
  draft.cuts.set(code, target)
  rewrite.later(() => {
    const place = draft.destinationOf(target)
    if (!place) return
    rename(code, place, rewrite)
    rewrite.statements.provideFor(code, place)
  })
  const lifted = draft.editorOf(code).lift(code)
  return () => (rewrite.bareItems.get(child)?.code ?? lifted)()
}
