import { dirname, isAbsolute, relative, sep } from 'node:path'
import ts from 'typescript'
import { isPlainObject, published, sameFor } from '../../runtime/options/option-type'
import { isWidget } from '../../runtime/widget/coerce'
import type { Listener } from '../../runtime/widget/events/listeners'
import { readOption } from '../../runtime/widget/options/access'
import type { OptionCell } from '../../runtime/widget/options/option-cell'

import type { Widget } from '../../runtime/widget/widget'
import { literal, Unspellable } from '../../widgets/printing/literal'
import { borderOrIconSource, childOptions, LEFT_OUT } from '../../widgets/printing/to-source'
import { isJavaScript } from '../compile/dialect'
import { transpile } from '../compile/transpile'
import { loadedScripts } from '../scripts/loaded'
import { teeterExports } from '../scripts/packages'
import { boundIn, parse } from '../transcript/declarations'
import type { Rewrite } from './rewrite'
import { isMadeDirectly, promptLayersOf } from './script-run'
import { Editor, type Fragment, indented } from './source/editor'
import { isFromTeeter } from './source/sources'
import { bare, findAll, isConstant, isVariableUse } from './source/syntax'
import { functionIn } from './typed-functions'
import { leave } from './unkeepable'

/** Longer than this, a value is data that belongs in a file of its own. */
const LONGEST_CODE = 20_000
/** A shorter password would be found in too many innocent texts. */
const SHORTEST_SECRET = 4
const MAKING_VERBS = ['add', 'config', 'replace']

/** Whether an option is part of a design, unlike a caret's place or whether a window is open. */
export function isLasting({ widget, name }: OptionCell): boolean {
  return !LEFT_OUT.includes(name) && !(widget.isWindow && name === 'visible')
}

/** The listeners that entries gave a widget with `listen`. */
export function promptListenersOf(w: Widget): Listener[] {
  return w.listeners.filter(({ scope }) => scope.kind === 'prompt')
}

/** A widget that an option points to, as `labelFor` does, and that has its own place in the tree. */
class Reference {
  constructor(readonly widget: Widget) {}
}

/** A value as `script` would give it. */
export function inputFor({ widget, name, option }: OptionCell, held: unknown, script: string): unknown {
  const value = held === null ? null : published(option.type, held)
  // It is held as `{ index }`, `{ title }` or `{ content }`.
  if (name === 'selectedTab' && isPlainObject(value)) return value.title ?? value.index ?? readOption(widget, name)
  if (isWidget(value) && value.parent) return new Reference(value)
  const isPath = name === 'icon' && typeof value === 'string' && isAbsolute(value)
  return isPath ? relative(dirname(script), value).replaceAll(sep, '/') : value
}

function requireInert(value: unknown, depth: number = 0): void {
  if (depth > 4 || !(Array.isArray(value) || isPlainObject(value))) return
  for (const member of Object.values(Object.getOwnPropertyDescriptors(value))) {
    if (member.get) leave('its value is live, as a model is')
    requireInert(member.value, depth + 1)
  }
}

/** Writes values, and the widgets and functions in them, as code for one place in a script. */
export class Speller {
  /** Code that is not generated stands in the generated code as a variable: `$$` and its index here. */
  private readonly parts: Fragment[] = []

  constructor(
    private readonly rewrite: Rewrite,
    private readonly place: ts.Node,
  ) {}

  /** `like` is the string literal that it replaces. */
  code(value: unknown, like?: ts.Node): Fragment {
    const code = this.literal(value)
    if (code.length > LONGEST_CODE) leave('its value is too long for a script')
    const { expression } = parse(`(${code})`).statements[0] as ts.ExpressionStatement
    const nameFor = (name: string): Fragment | undefined =>
      this.parts[Number(/^\$\$(\d+)/.exec(name)?.[1])] ??
      (Object.hasOwn(teeterExports(), name) ? this.teeterName(name) : this.global(name))
    return this.restyled(bare(expression), nameFor, like)
  }

  private literal(value: unknown): string {
    requireInert(value)
    try {
      return literal(value, (part) => this.spell(part))
    } catch (error) {
      if (error instanceof Unspellable) leave('its value cannot be written as code')
      throw error
    }
  }

  private spell(value: object): string | undefined {
    if (value instanceof Reference) return this.part(this.variableFor(value.widget), 10)
    const exported = this.exportedName(value)
    const isMoved = isWidget(value) && this.rewrite.moved.has(value)
    if (exported && !isMoved) return this.part(() => exported, exported.length)
    if (typeof value === 'function') return this.part(this.function(value), String(value).length)
    if (!isWidget(value)) return borderOrIconSource(value, (part) => this.spell(part))
    if (isMoved) return this.part(this.rewrite.moved.get(value)!, 20)
    return value.owner.kind === 'prompt' ? this.widget(value) : this.part(this.variableFor(value), 10)
  }

  /** `width` is about that of its code, so that long lines are broken. */
  private part(code: Fragment, width: number): string {
    return `$$${this.parts.push(code) - 1}`.padEnd(Math.min(width, 100), '_')
  }

  private widget(w: Widget): string {
    const { rewrite } = this
    const { name, shorthand, write, children } = w.kind
    const verb = w.origin?.verb
    const isPlain =
      isMadeDirectly(w) || (verb && ('definition' in verb || MAKING_VERBS.some((one) => teeterExports()[one] === verb)))
    if (!isPlain) leave(`${w} was not made by a call of ${name}`)
    if (w.watchers.length > 0) leave(`${w} has a binding`)
    if (w.isWindow || w.isA('buttonGroup') || rewrite.adopted.has(w)) leave(`${w} would need a variable of its own`)
    rewrite.adopted.add(w)
    const held = childOptions(w)
    for (const child of w.items)
      if (child.owner.kind !== 'prompt' && !rewrite.moved.has(child)) leave(`${child} cannot be moved`)
    const stored =
      shorthand && write.has(shorthand) && !children ? [[shorthand, readOption(w, shorthand)] as const] : []
    const options = Object.fromEntries([...stored, ...this.optionsOf(w), ...held])
    for (const listener of promptListenersOf(w)) {
      const handlers = (options.listen ?? {}) as object
      if (listener.name in handlers) leave(`${w} has two ${listener.name} listeners`)
      options.listen = { ...handlers, [listener.name]: listener.handler }
    }
    const { [shorthand ?? '']: first, ...rest } = options
    const hasRest = Object.keys(rest).length > 0
    const isBare =
      !isMadeDirectly(w) && [w.placement, w.cells.get('text')].every((cell) => cell?.live?.origin === w.origin)
    if (isBare && typeof first === 'string' && !hasRest) return this.literal(first)
    const isShort = typeof first === 'string' || (Array.isArray(first) && !hasRest)
    const args = isShort ? [first, ...(hasRest ? [rest] : [])] : Object.keys(options).length > 0 ? [options] : []
    return `${this.kindName(w)}(${args.map((argument) => this.literal(argument)).join(', ')})`
  }

  private optionsOf(w: Widget): Array<readonly [string, unknown]> {
    return [...w.cells.values()].flatMap((cell) => {
      const { name, option } = cell
      const layers = promptLayersOf(cell)
      if (option.secret || !isLasting(cell) || layers.every(({ declared }) => declared?.derived)) return []
      const { value, declared } = layers.at(-1)!
      if (declared?.value !== value) leave(`the ${name} of ${w} was set by code that ran later, such as a listener`)
      if (sameFor(option.type, value, option.default) && !option.inherited) return []
      return [[name, inputFor(cell, value, this.rewrite.run.scope.label)] as const]
    })
  }

  private kindName({ kind }: Widget): string {
    const { name } = kind
    if ((teeterExports()[name] as { definition?: unknown } | undefined)?.definition === kind) return name
    const { sources } = this.rewrite.run
    const declaration = sources.lookUp(name, this.place)
    const call = isConstant(declaration) ? bare(declaration.initializer) : undefined
    if (!call || !ts.isCallExpression(call) || sources.teeterNameOf(call.expression) !== 'defineWidget')
      leave(`the kind ${name} is not known at ${sources.placeOf(this.place)}`)
    this.rewrite.statements.provide(declaration!, this.place)
    return this.part(() => name, name.length)
  }

  /** The constant that holds one of the script's widgets. */
  private variableFor(w: Widget): Fragment {
    const { run, statements } = this.rewrite
    if (w === teeterExports().stage) return this.teeterName('stage')
    if (w.owner.kind === 'prompt') leave(`${w} would need a variable of its own`)
    const maker = run.makerOf(w)
    const holds = (node: ts.Node): node is ts.VariableDeclaration =>
      isConstant(node) &&
      bare(node.initializer) === maker &&
      run.sources.lookUp(node.name.getText(), this.place) === node
    const [declaration] = run.sources.all(holds)
    if (!declaration) leave(`no variable holds ${w} at ${run.sources.placeOf(this.place)}`)
    statements.provide(declaration, this.place)
    return () => declaration.name.getText()
  }

  /** The name under which the script exports a value, if it means that here. */
  private exportedName(value: object): string | undefined {
    const name = Object.entries(this.exports).find(([, exported]) => exported === value)?.[0]
    const declaration = name === undefined ? undefined : this.topLevel(name)
    if (declaration) this.rewrite.statements.provide(declaration, this.place)
    return declaration && name
  }

  private get exports(): Record<string, unknown> {
    return loadedScripts().find(({ path }) => path === this.rewrite.run.scope.label)?.exports ?? {}
  }

  /** What a name means at the script's top level, if it means the same here. */
  private topLevel(name: string): ts.Declaration | undefined {
    const { sources, main } = this.rewrite.run
    const declaration = sources.lookUp(name, this.place)
    return declaration === sources.lookUp(name, main) ? declaration : undefined
  }

  private function(fn: object): Fragment {
    const { source, names } = this.rewrite.prompt.functions.find(fn)
    const isPlain = isJavaScript(this.place.getSourceFile().fileName)
    const node = functionIn(
      isPlain ? transpile(`(${source})`, 'entry.ts').code : source.replace(/^\s*/, '$&(').concat(')'),
    )!
    const codes = new Map(names.map((name) => [name, this.captured(name)]))
    const clash = names.find((name) => codes.get(name) && boundIn(node).has(name))
    if (clash) leave(`'${clash}' has two meanings in its function`)
    return this.restyled(node, (name) => codes.get(name))
  }

  /** Code for a name that a function takes from the prompt. `undefined` if the name itself will do. */
  private captured(name: string): Fragment | undefined {
    const { variables } = this.rewrite.prompt
    const { sources } = this.rewrite.run
    const own = this.topLevel(name)
    const isBuiltIn = Object.hasOwn(teeterExports(), name) && variables.peek(name) === teeterExports()[name]
    // An entry in the script's scope would have meant the script's own, and there is no telling which it was.
    if (isBuiltIn && own && !isFromTeeter(own))
      leave(`'${name}' means something else at ${sources.placeOf(this.place)}`)
    if (isBuiltIn) return this.teeterName(name)
    const isOwn =
      !variables.isDeclared(name) && (Object.hasOwn(this.exports, name) || !(variables.has(name) || name in globalThis))
    if (isOwn && own) this.rewrite.statements.noteUse(own)
    else if (isOwn) leave(`its function uses '${name}', which is not known at ${sources.placeOf(this.place)}`)
    else if (variables.has(name)) leave(`its function uses the prompt's variable '${name}'`)
    else this.global(name)
    return undefined
  }

  private teeterName(name: string): Fragment {
    return this.rewrite.imports.nameFor(name, this.place)
  }

  private global(name: string): undefined {
    const { sources } = this.rewrite.run
    if (sources.lookUp(name, this.place)) leave(`'${name}' means something else at ${sources.placeOf(this.place)}`)
  }

  /** Code in the file's own quotes, indentation and names. */
  private restyled(node: ts.Node, nameFor: (name: string) => Fragment | undefined, like?: ts.Node): Fragment {
    const target = this.rewrite.draft.editorOf(this.place)
    const editor = new Editor(node.getSourceFile())
    for (const { text } of findAll(node, ts.isLiteralExpression)) {
      const reveals = (secret: string): boolean =>
        secret.length < SHORTEST_SECRET ? text === secret : text.includes(secret)
      if (this.rewrite.prompt.secrets.some(reveals)) leave('it holds a password')
    }
    const [start, { end }] = [node.getStart(), node]
    const base = editor.indentationAt(start)
    for (const { 0: space, index } of editor.text.matchAll(/(?<=\n)[ \t]+/g)) {
      const inner = space.slice(space.startsWith(base) ? base.length : 0).replaceAll(editor.unit, target.unit)
      editor.put(index, index + space.length, () => inner)
    }
    for (const text of findAll(node, ts.isStringLiteral)) editor.replace(text, () => target.quote(text.text, like))
    for (const name of findAll(node, isVariableUse)) {
      const code = nameFor(name.text)
      const depth = editor.indentationAt(name.getStart()).slice(base.length).replaceAll(editor.unit, target.unit)
      const key = (text: string): string =>
        ts.isShorthandPropertyAssignment(name.parent) && text !== name.text ? `${name.text}: ${text}` : text
      if (code) editor.put(name.getStart(), name.end, () => key(indented(code(), depth)))
    }
    return () => editor.render(start, end)
  }
}
