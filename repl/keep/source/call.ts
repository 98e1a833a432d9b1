import ts from 'typescript'
import { leave } from '../unkeepable'
import type { Draft } from './draft'
import type { Fragment } from './editor'
import { expressionOf, keyOf } from './syntax'

/** How a call takes options. */
export interface CallForm {
  /** The options that its first arguments stand for. */
  readonly positional: readonly string[]
  /** Which argument is the object of options, or -1 if it has none yet. */
  readonly optionsAt: number
}

/** The options of a call such as `label('Hi', { ... })` or `config!(w, { ... })`. */
export class Call {
  private readonly object: ts.ObjectLiteralExpression | undefined
  /** Properties for a call that has no object literal to put them in. */
  private readonly added: Fragment[] = []

  constructor(
    readonly node: ts.CallExpression,
    private readonly form: CallForm,
    private readonly draft: Draft,
  ) {
    const options = node.arguments[form.optionsAt]
    const object = options && draft.sources.behind(options, { exclusive: true })
    this.object = object && ts.isObjectLiteralExpression(object) ? object : undefined
  }

  /** The expression that is written for an option. */
  given(name: string): ts.Node | undefined {
    const property = this.propertyFor(name)
    return property ? expressionOf(property) : this.node.arguments[this.form.positional.indexOf(name)]
  }

  /** Whether a spread or a variable might give the option, over what is written for it. */
  mayOverride(name: string): boolean {
    const options = this.node.arguments[this.form.optionsAt]
    if (!this.object) return options !== undefined && this.mayGive(options, name)
    const { properties } = this.object
    return properties.slice(properties.indexOf(this.propertyFor(name)!) + 1).some((one) => this.mayBe(one, name))
  }

  /** Writes an option where it wins. */
  set(name: string, code: Fragment): void {
    const { draft, object } = this
    const [given, property] = [this.given(name), this.propertyFor(name)]
    if (given && !this.mayOverride(name)) {
      if (property) draft.listOf(object!).restore(property)
      draft.replace(given, code)
      return
    }
    if (property) draft.listOf(object!).remove(property)
    const added = draft.editorOf(this.place).property(name, code)
    if (object) draft.listOf(object).insert(added)
    else if (this.added.push(added) === 1) this.addObject()
  }

  /** Takes an option out, or makes it `null` where something else would give it. */
  unset(name: string): void {
    const property = this.propertyFor(name)
    const isAlone = this.object?.properties.every((other) => other === property || !this.mayBe(other, name))
    if (property && isAlone && !this.form.positional.includes(name)) this.draft.listOf(this.object!).remove(property)
    else this.set(name, () => 'null')
  }

  /** Where a new option is evaluated. */
  get place(): ts.Node {
    return this.object ?? this.node
  }

  private addObject(): void {
    const { draft, node, form, added } = this
    const options = node.arguments[form.optionsAt]
    if (!options && node.arguments.length > form.positional.length)
      leave(`the call at ${draft.sources.placeOf(node)} has no place for options`)
    const spread = options && draft.editorOf(node).lift(options)
    const object = (): string =>
      `{ ${[...(spread ? [`...${spread()}`] : []), ...added.map((one) => one())].join(', ')} }`
    if (options) draft.replace(options, object)
    else draft.listOf(node).insert(object)
  }

  private propertyFor(name: string): ts.ObjectLiteralElementLike | undefined {
    return this.object?.properties.findLast((property) => keyOf(property) === name)
  }

  private mayBe(property: ts.ObjectLiteralElementLike, name: string): boolean {
    return ts.isSpreadAssignment(property)
      ? this.mayGive(property.expression, name)
      : (keyOf(property) ?? name) === name
  }

  private mayGive(options: ts.Node, name: string): boolean {
    const object = this.draft.sources.behind(options)
    return !ts.isObjectLiteralExpression(object) || object.properties.some((property) => this.mayBe(property, name))
  }
}
