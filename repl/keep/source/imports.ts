import ts from 'typescript'
import { leave } from '../unkeepable'
import type { Draft } from './draft'
import type { Fragment } from './editor'
import { isFromTeeter } from './sources'
import { findAll } from './syntax'

type NameList = ts.NamedImports | ts.ObjectBindingPattern

function isNameList(node: ts.Node): node is NameList {
  return (ts.isNamedImports(node) && !node.parent.isTypeOnly) || ts.isObjectBindingPattern(node)
}

/** Teeter's exports as each file names them, and the imports that new code needs. */
export class Imports {
  private readonly needed = new Map<NameList, Set<string>>()

  constructor(private readonly draft: Draft) {}

  /** Code for an export of Teeter's at `place`. It is imported only if that code is ever put together. */
  nameFor(name: string, place: ts.Node): Fragment {
    const { sources } = this.draft
    const file = place.getSourceFile()
    const fromTeeter = <T extends ts.Node>(test: (node: ts.Node) => node is T): T[] =>
      findAll(file, test, ts.isBlock).filter(isFromTeeter)
    const isVisible = (node: ts.NamedDeclaration): boolean => sources.lookUp(node.name!.getText(), place) === node

    const lists = fromTeeter(isNameList)
    const imported = lists
      .flatMap(({ elements }): Array<ts.ImportSpecifier | ts.BindingElement> => [...elements])
      .find((one) => (one.propertyName ?? one.name).getText() === name && isVisible(one))
    if (imported) return () => imported.name.getText()
    const whole = fromTeeter((node) => ts.isNamespaceImport(node) || ts.isVariableDeclaration(node)).find(isVisible)
    if (whole) return () => `${whole.name.getText()}.${name}`

    const isFree = (word: string): boolean => !sources.lookUp(word, place) && !sources.lookUp(word, file)
    const [list] = lists
    if (!list && !sources.lookUp(name, place)) return () => name
    const local = [name, `teeter${name[0]!.toUpperCase()}${name.slice(1)}`].find(isFree)
    if (!list || !local) leave(`'${name}' means something else at ${sources.placeOf(place)}`)
    const specifier = local === name ? name : `${name}${ts.isNamedImports(list) ? ' as' : ':'} ${local}`
    return () => {
      this.needed.set(list, (this.needed.get(list) ?? new Set<string>()).add(specifier))
      return local
    }
  }

  /** Adds the names that were needed, in order if the list is in order by first letters. */
  add(): void {
    const compare = new Intl.Collator('en', { sensitivity: 'base' }).compare
    for (const [list, specifiers] of this.needed) {
      const names = list.elements.map((one) => (one.propertyName ?? one.name).getText())
      const isSorted = names.every((name, i) => i === 0 || compare(names[i - 1]![0]!, name[0]!) <= 0)
      for (const specifier of [...specifiers].sort(compare)) {
        const index = isSorted ? names.findIndex((name) => compare(name, specifier) > 0) : -1
        this.draft.listOf(list).insert(() => specifier, index < 0 ? names.length : index)
      }
    }
  }
}
