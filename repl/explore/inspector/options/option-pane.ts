import { programScope } from '../../../../runtime/journal/scope'
import type { AnyOption } from '../../../../runtime/options/option'
import { accepts, published, sameFor } from '../../../../runtime/options/option-type'
import { currentTheme } from '../../../../runtime/theme/appearance'
import type { WidgetEvent } from '../../../../runtime/widget/events/events'
import { readOption } from '../../../../runtime/widget/options/access'
import type { Widget } from '../../../../runtime/widget/widget'
import {
  borderPanel,
  button,
  config,
  dispose,
  emptyBorder,
  label,
  scrollable,
  text,
  verticalPanel,
} from '../../../../widgets'
import { expressionFor } from '../../selector-for'
import { why } from '../../why'
import { configEntry, type Edits } from '../edits'
import { editorFor } from './editors'
import { codeOf } from './option-rows'

export const SECRET_NOTE = 'A password is not set from the inspector, since its edits are printed and saved.'
const HINT = 'Select an option to change it, or double-click its value and type.'

/** Code for the value that an option has where nothing sets it, unless it has that value already. */
function defaultCode(w: Widget, name: string, option: AnyOption): string | undefined {
  const { type, themed, secret } = option
  const written = w.cells.get(name)?.live
  const unset = themed ? accepts(type, null) : option.default === null
  const initial = unset ? null : (themed?.(w.theme) ?? option.default)
  if (secret || !written || written.value === null || (!unset && sameFor(type, written.value, initial)))
    return undefined
  return unset ? 'null' : codeOf(published(type, initial))
}

/** The editor of the selected option, with what the option means and where its value came from. */
export class OptionPane {
  readonly widget: Widget
  private readonly title = label({ font: 'bold' })
  private readonly doc = label({ wrapLines: true })
  private readonly explanation = label({ wrapLines: true })
  private readonly reset = button({ text: 'Reset', tip: 'Give it its default value', action: () => this.toDefault() })
  private readonly holder = borderPanel()
  /** `value` is what the editor shows. */
  private edited: { readonly w: Widget; readonly name: string; value: unknown } | undefined
  /** A key is down, or text is being typed, so the preview may yet change. */
  private typing = false

  constructor(private readonly edits: Edits) {
    const { gap, padding } = currentTheme().metrics
    const heading = borderPanel({ center: this.title, east: this.reset })
    const items = [heading, this.doc, this.holder, this.explanation]
    const north = verticalPanel({ gap: padding, border: emptyBorder({ left: gap }), align: 'fill', items })
    this.widget = scrollable({ content: borderPanel({ north }), hscroll: 'never', focusable: false })
  }

  /** Without a `name`, it explains the widget's size. */
  show(w: Widget | undefined, name: string | undefined): void {
    const option = name === undefined ? undefined : w?.kind.optionsByName.get(name)
    const isSame = this.edited?.w === w && this.edited?.name === name
    if (isSame && this.edits.unsettled) return
    this.edits.commit()
    config!(this.title, { text: option ? name! : 'Size' })
    config!(this.doc, { text: option?.doc ?? HINT })
    config!(this.explanation, { text: w ? why(w, option ? name : 'size') : '' })
    config!(this.reset, { visible: Boolean(option), enabled: Boolean(option && defaultCode(w!, name!, option)) })
    if (option && isSame && codeOf(readOption(w!, name!)) === codeOf(this.edited!.value)) return
    this.edited = undefined
    this.setEditor(option && this.makeEditor(w!, name!, option))
  }

  /** Takes the events of the inspector's window. A preview ends when the hand lets go, and typing on Enter. */
  follow(event: WidgetEvent & { readonly key?: string }): void {
    const { type, key } = event
    const field = this.widget.surface?.focus.owner
    const inText = field?.isA('textComponent') === true
    if (type === 'keyPressed' || type === 'keyTyped') this.typing = true
    else if (type === 'keyReleased') this.typing &&= inText && (key !== 'enter' || config(field!, 'multiLine') === true)
    else if (type === 'focusLost' || type === 'windowDeactivated') this.typing = false
    else if (type !== 'mouseReleased') return
    this.commitSoon()
  }

  /** Takes the preview back. Returns whether there was one. */
  cancel(): boolean {
    const { edited } = this
    if (!this.edits.cancel()) return false
    this.widget.surface?.pointer.cancelPress()
    this.edited = undefined
    this.show(edited?.w, edited?.name)
    return true
  }

  private commitSoon(): void {
    programScope.run(() =>
      queueMicrotask(() => {
        if (this.typing || this.widget.surface?.pointer.press) return
        this.edits.commit()
      }),
    )
  }

  private makeEditor(w: Widget, name: string, { type, examples, secret }: AnyOption): Widget {
    const value = readOption(w, name)
    const edited = { w, name, value }
    this.edited = edited
    if (secret) return label({ text: SECRET_NOTE, wrapLines: true })
    const change = (next: unknown): void => {
      if (this.edited !== edited) return
      this.edits.show(w, name, next)
      edited.value = readOption(w, name)
      this.commitSoon()
    }
    // Examples that come from a function hold widgets, which no editor makes.
    const given = typeof examples === 'function' ? [] : examples
    return editorFor({ name, type, value, examples: given, change }) ?? this.codeEditor(name, value, given[0])
  }

  private codeEditor(name: string, value: unknown, example: unknown): Widget {
    const field = text({
      text: (value !== null && codeOf(value)) || '',
      placeholder: (example !== undefined && codeOf(example)) || 'Code for its value',
      multiLine: true,
      wrapLines: true,
      rows: 5,
      font: 'monospace',
      accessibleName: name,
    })
    const apply = button({ text: 'Apply', action: () => this.enter(text(field).trim()) })
    return verticalPanel({ gap: currentTheme().metrics.gap, items: [[field, 'fill'], apply] })
  }

  private setEditor(editor: Widget | undefined): void {
    const [old] = this.holder.items
    const hadFocus = old?.contains(old.surface?.focus.owner ?? null)
    config!(this.holder, { center: editor ?? null, visible: editor !== undefined })
    if (old) dispose!(old)
    if (editor && hadFocus) editor.surface?.focus.step(1, editor)
  }

  private toDefault(): void {
    const { w, name } = this.edited!
    this.enter(defaultCode(w, name, w.kind.optionsByName.get(name)!))
  }

  private enter(code: string | undefined): void {
    const { w, name } = this.edited!
    if (code) void this.edits.enter(configEntry(expressionFor(w), name, code))
  }
}
