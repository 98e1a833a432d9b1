import { realpathSync } from 'node:fs'
import { resolve } from 'node:path'
import { printable } from '../../runtime/errors/printable'
import { programScope } from '../../runtime/journal/scope'
import { type Atom, atom, type ReadableAtom } from '../../runtime/state/atom'
import {
  borderPanel,
  config,
  customDialog,
  label,
  mapKey,
  requestFocus,
  returnFromDialog,
  type Widget,
} from '../../widgets'
import { ask, dialogBody, dialogButton } from '../../widgets/dialogs/dialog'
import { messageBadge } from '../../widgets/dialogs/message-badge'
import { print, shortPath } from '../report/output'
import { OpenFile } from './open-file'

/** Errors name a file by its real path. */
function realPathOf(file: string): string {
  try {
    return realpathSync(file)
  } catch {
    return resolve(file)
  }
}

/**
 * Edits scripts, one at a time, with their errors marked. Ctrl+S saves, and a loaded script then reloads as after any
 * save. Put `widget` in a window that is `ownedByTeeter`, and call `dispose` when that has closed.
 */
export class SourcePane {
  readonly widget: Widget = programScope.run(() => borderPanel())
  /** A file stays open when another is shown, with its unsaved text, its caret and its undo. */
  private readonly files = new Map<string, OpenFile>()
  private shown: OpenFile | undefined
  private readonly heading: Atom<string> = programScope.run(() => atom(''))

  constructor() {
    programScope.run(() => {
      mapKey(this.widget, 'mod+s', () => this.save(), { scope: 'global' })
      process.on('exit', this.keepUnsaved)
    })
  }

  /** The name of the file that shows, and whether it has unsaved text: `app.ts (edited)`. */
  get title(): ReadableAtom<string> {
    return this.heading
  }

  /** Shows a file, and with `line` puts the caret there. Lines and columns count from 1. Throws if it cannot be read. */
  show(file: string, line?: number, column?: number): void {
    programScope.run(() => {
      const path = realPathOf(file)
      const shown = this.files.get(path) ?? new OpenFile(path, () => this.updateTitle())
      this.files.set(path, shown)
      if (shown !== this.shown) config!(this.widget, { center: shown.view.widget })
      this.shown = shown
      this.updateTitle()
      if (line !== undefined) shown.view.editor.invoke('goToLine', line, column)
    })
  }

  focus(): void {
    if (this.shown) requestFocus!(this.shown.view.editor)
  }

  /** Whether any of its files has text that is not saved. */
  get hasUnsavedText(): boolean {
    return [...this.files.values()].some(({ isUnsaved }) => isUnsaved)
  }

  /** Saves the file that shows. Returns whether it could. If not, the pane says why. */
  save(): boolean {
    return this.shown?.save() ?? true
  }

  /** Asks about each file with unsaved text. Gives false if the user wants to go on, or a file could not be saved. */
  async mayClose(): Promise<boolean> {
    for (const file of this.files.values()) {
      if (!file.isUnsaved) continue
      this.show(file.path)
      const answer = await this.askToSave(file)
      if (answer === 'Discard') file.revert()
      else if (answer !== 'Save' || !file.save()) return false
    }
    return true
  }

  /** Text that is still unsaved is offered again when its file is next shown. */
  dispose(): void {
    process.off('exit', this.keepUnsaved)
    for (const file of this.files.values()) file.close()
    this.files.clear()
    this.shown = undefined
  }

  private readonly keepUnsaved = (): void => {
    for (const file of this.files.values()) {
      if (file.copyUnsaved())
        print(printable(`Unsaved text is kept. To get it back: teeter edit ${shortPath(file.path)}`), 'stderr')
    }
  }

  private askToSave({ name }: OpenFile): Promise<unknown> {
    return programScope.run(() => {
      // It must be Teeter's before it has content, or stylesheets would reach that.
      const window = customDialog({ title: 'Unsaved changes', parent: this.widget, onClose: 'dispose' })
      window.surface!.ownedByTeeter = true
      const buttons = ['Save', 'Discard', 'Cancel'].map((text, i) =>
        dialogButton(text, () => returnFromDialog(window, text), i === 0),
      )
      config!(window, {
        content: dialogBody(label(`Save the changes to ${name}?`), buttons, messageBadge({ type: 'warning' })),
      })
      return ask(window, buttons[0])
    })
  }

  private updateTitle(): void {
    if (this.shown) this.heading.set(this.shown.name + (this.shown.isUnsaved ? ' (edited)' : ''))
  }
}
