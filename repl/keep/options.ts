import ts from 'typescript'
import type { Declared, Layer } from '../../runtime/journal/cell'
import type { Origin } from '../../runtime/journal/origin'
import { userScope } from '../../runtime/journal/scope'
import { sameFor } from '../../runtime/options/option-type'
import { sameToUsers } from '../../runtime/reload/kept-values'
import { styleRuleFor } from '../../runtime/style/stylesheet'
import { readOption } from '../../runtime/widget/options/access'
import type { OptionCell } from '../../runtime/widget/options/option-cell'
import type { Widget } from '../../runtime/widget/widget'
import { teeterExports } from '../scripts/packages'
import type { Mentions } from './mentions'
import type { Rewrite } from './rewrite'
import { promptLayersOf, requireUnbound } from './script-run'
import { requireIdUnused } from './selector-uses'
import type { Call } from './source/call'
import { bare, excerpt } from './source/syntax'
import { inputFor } from './speller'
import { leave } from './unkeepable'
import { changeValue, codeFor, requireWrittenOut } from './values'

/** The other ways in which a call may give an option. */
const ALIASES: Readonly<Record<string, readonly (readonly string[])[]>> = {
  title: [['text']],
  size: [['width', 'height'], ['bounds']],
  location: [['bounds']],
  selectedItem: [['selectedIndex']],
}

function verbName({ verb }: Origin): string | undefined {
  return ['config', 'text', 'value', 'selection', 'selections', 'showCard', 'hide', 'move'].find(
    (name) => teeterExports()[name] === verb,
  )
}

class OptionWriter {
  private readonly widget: Widget
  private readonly name: string
  private readonly layer: Layer<unknown>
  /** What the script's top level gave. */
  private readonly declared: Declared<unknown> | undefined

  constructor(
    private readonly cell: OptionCell,
    private readonly rewrite: Rewrite,
    private readonly mentions: Mentions,
  ) {
    this.widget = cell.widget
    this.name = cell.name
    this.layer = promptLayersOf(cell).at(-1)!
    this.declared = cell.layerOf(rewrite.run.scope)?.declared
  }

  write(): void {
    const { cell, widget, name, layer, declared, rewrite } = this
    if (!layer.declared?.derived) requireUnbound(widget, name)
    if (this.isNeedless()) return
    const equals = ({ value }: Layer<unknown>): boolean => sameToUsers(cell.option.type, value, layer.value)
    const isTyped = (one: Layer<unknown>): boolean => one.owner === userScope && one.time < layer.time && equals(one)
    if (cell.option.secret) leave('a password is never written')
    rewrite.run.requireByHand(layer)
    if (!equals(cell.live!)) leave(`${cell.live!.owner === userScope ? 'the user' : 'the script'} has changed it since`)
    if (name === 'text' && this.value !== '' && cell.layers.some(isTyped)) leave('it is what the user typed')
    if (name === 'id') rewrite.later(() => requireIdUnused(declared?.value, rewrite.draft))

    const origin = declared && !declared.derived ? declared.origin : widget.origin
    const item = origin === widget.origin ? this.mentions.bareItemOf(widget) : undefined
    if (item) item.set(name, this.value, codeFor(this.value, item.node, rewrite))
    else if (origin === widget.origin) this.writeIn(rewrite.makerOf(widget))
    else this.writeOverride(origin)
  }

  private get value(): unknown {
    return inputFor(this.cell, this.layer.value, this.rewrite.run.scope.label)
  }

  private get former(): unknown {
    return this.declared && inputFor(this.cell, this.declared.value, this.rewrite.run.scope.label)
  }

  /** Whether the script would give this value without an edit. */
  private isNeedless(): boolean {
    const { cell, widget, name, layer, declared } = this
    const { type, inherited, themed } = cell.option
    const isImplied = (one: Declared<unknown> | undefined): boolean => one?.derived === true
    if (promptLayersOf(cell).every((one) => isImplied(one.declared)) && (!declared || isImplied(declared))) return true
    if (declared) return sameFor(type, declared.value, layer.value)
    const isInferred = layer.value !== null && (inherited || themed || styleRuleFor(widget, name))
    return !isInferred && sameFor(type, cell.option.default, layer.value)
  }

  private writeIn(call: Call): void {
    const { cell, widget, name, value, rewrite } = this
    const given = call.given(name)
    const isGiven = (alias: string): boolean => widget.kind.write.has(alias) && call.given(alias) !== undefined
    const aliases = given || value === null ? undefined : ALIASES[name]?.find((names) => names.every(isGiven))
    const isReset =
      value === null && cell.option.default === null && call.node === rewrite.run.sources.callAt(widget.origin?.site)
    if (aliases && !call.mayOverride(name)) {
      for (const alias of aliases) {
        const now = readOption(widget, alias)
        const isSame =
          alias !== 'bounds' && name === 'size' && (this.former as number[])[aliases.indexOf(alias)] === now
        if (!isSame)
          changeValue(call.given(alias)!, undefined, alias === 'bounds' ? Object.values(now as object) : now, rewrite)
      }
    } else if (given && !isReset && !call.mayOverride(name)) changeValue(given, this.former, value, rewrite)
    else {
      if (given) requireWrittenOut(given, rewrite.run.sources)
      if (isReset) call.unset(name)
      else call.set(name, codeFor(value, call.place, rewrite))
    }
  }

  /** Edits the later call, such as `config!`, that has the last word in the script. */
  private writeOverride(origin: Origin | undefined): void {
    const { widget, name, value, rewrite } = this
    const { run } = rewrite
    const node = run.callAt(origin)
    const verb = verbName(origin!)
    const where = `${excerpt(node.expression)}() at ${run.sources.placeOf(node)}`
    const isWritten = (w: Widget): boolean =>
      [...w.cells.values()].some(
        (one) => one.layerOf(run.scope)?.declared?.origin === origin && !one.layerOf(run.scope)!.declared!.derived,
      )
    const isList = ts.isArrayLiteralExpression(bare(node.arguments[0] ?? node))
    if (isList || run.tree.widgets.some((w) => w !== widget && isWritten(w)))
      leave(`${where} sets it for several widgets`)
    const [, second, third] = node.arguments
    const reading = (): unknown => (teeterExports()[verb!] as (w: Widget) => unknown)(widget)
    if (verb === 'config') this.writeIn(rewrite.callAt(origin))
    else if (
      verb === 'hide' &&
      ts.isExpressionStatement(node.parent) &&
      this.wasVisible() &&
      rewrite.statements.delete(node.parent)
    )
      return
    else if (verb === 'move' && name === 'location' && !/by/.test(third ? second!.getText() : ''))
      changeValue(third ?? second!, this.former, value, rewrite)
    else if (verb === 'showCard') changeValue(second!, undefined, value, rewrite)
    else if (
      second &&
      /^(text|value|selections?)$/.test(verb ?? '') &&
      origin!.optionsAt === -1 &&
      !ts.isObjectLiteralExpression(bare(second))
    )
      changeValue(
        second,
        undefined,
        verb === 'selection' && name === 'selectedTab' ? readOption(widget, name) : reading(),
        rewrite,
      )
    else leave(`${where} sets it`)
  }

  private wasVisible(): boolean {
    return this.rewrite.makerOf(this.widget).given('visible') === undefined
  }
}

/** Writes the value that the prompt gave an option. */
export function writeOption(cell: OptionCell, rewrite: Rewrite, mentions: Mentions): void {
  new OptionWriter(cell, rewrite, mentions).write()
}
