import { basename } from 'node:path'
import { clearTimeout, setTimeout } from 'node:timers'
import { TeeterError } from '../../runtime/errors/teeter-error'
import { programScope } from '../../runtime/journal/scope'
import { type TextFormat, writeTextFile } from '../../runtime/verbs/text-files'
import { config, listen, text } from '../../widgets'
import { splice } from '../../widgets/text/code/splice'
import { Doc } from '../../widgets/text/editing/doc'
import { SourceFiles, sameContents } from '../scripts/source-files'
import { ScriptWatcher } from '../scripts/watcher'
import { Diagnostics } from './diagnostics'
import { type DiskVersion, readVersion, setAside } from './disk-version'
import { FileView, type Notice } from './file-view'
import { merged } from './line-changes'
import { type LeftText, UnsavedText } from './unsaved-text'

/** Unsaved text is copied at once if it is short, and less often the longer it is. */
const CHARACTERS_PER_MS = 1000

/** One file in an editor. It keeps the text and the file in step, and loses no change that was made to either. */
export class OpenFile {
  readonly name: string
  readonly view: FileView
  /** The file as it was last seen. */
  private disk: DiskVersion
  /** The text that the user's edits started from. If the file now has another, the two are in conflict. */
  private base: string
  /** The outcome of the last thing that was done, until the user has seen it. */
  private report: Notice | undefined
  private readonly left: LeftText[] = []
  private readonly unsaved: UnsavedText
  private readonly diagnostics: Diagnostics
  private readonly watcher: ScriptWatcher
  private copying: NodeJS.Timeout | undefined

  constructor(
    readonly path: string,
    private readonly onChange: () => void,
  ) {
    this.name = basename(path)
    this.disk = readVersion(path)
    this.base = this.disk.text
    this.view = new FileView(path, this.name)
    const { editor } = this.view
    config!(editor, { text: this.base, caretPosition: 0, useTabs: /^\t/m.test(this.base) })
    listen(editor, 'document', () => this.edited())
    this.unsaved = new UnsavedText(path)
    for (const left of this.unsaved.leftByOthers()) {
      if (left.text === this.base) left.discard()
      else this.left.push(left)
    }
    this.diagnostics = new Diagnostics(
      path,
      () => this.text,
      (found) => this.view.showDiagnostics(found),
    )
    this.diagnostics.checkSoon()
    const look = (): unknown => this.attempt(() => this.look())
    this.watcher = new ScriptWatcher(path, { changed: look, gone: look })
    look()
  }

  /** Whether the editor has text that the file does not. */
  get isUnsaved(): boolean {
    // Comparing lengths first saves joining a long text after each key.
    return this.view.editor.get('text').length !== this.disk.text.length || this.text !== this.disk.text
  }

  /** Returns whether the file now has the text. If not, a notice says why. */
  save(format?: TextFormat): boolean {
    return (
      this.attempt(() => {
        this.report = undefined
        this.look()
        if (!this.isInConflict && (this.isUnsaved || format)) this.write(format ?? this.disk.format)
      }) && !this.isUnsaved
    )
  }

  /** Writes the copy of the unsaved text now. Says whether there is one. */
  copyUnsaved(): boolean {
    clearTimeout(this.copying)
    this.copying = undefined
    if (this.isUnsaved) return this.unsaved.keep(this.text, this.base)
    this.unsaved.discard()
    return false
  }

  /** Drops the user's edits. */
  revert(): void {
    this.base = this.disk.text
    text!(this.view.editor, this.base)
    this.copyUnsaved()
  }

  /** Unsaved text is kept, to be offered again. */
  close(): void {
    this.copyUnsaved()
    this.watcher.close()
    this.diagnostics.close()
  }

  private get text(): string {
    return text(this.view.editor)
  }

  private get isInConflict(): boolean {
    return this.disk.bytes !== null && this.base !== this.disk.text && this.isUnsaved
  }

  private edited(): void {
    const delay = this.view.editor.get('text').length / CHARACTERS_PER_MS
    this.copying ??= programScope.run(() => setTimeout(() => this.catchUp(), delay).unref())
    this.diagnostics.checkSoon()
  }

  private catchUp(): void {
    if (!this.isUnsaved) this.base = this.text
    this.copyUnsaved()
    this.refresh()
  }

  /** Reads the file again, and follows it if the user has changed nothing. */
  private look(): void {
    const files = new SourceFiles()
    this.watcher.follow(files)
    const bytes = files.read(this.path)
    if (sameContents(bytes, this.disk.bytes)) return
    const { format } = this.disk
    this.disk = bytes ? readVersion(this.path, bytes) : { ...readVersion(this.path), format }
    if (bytes && (this.text === this.base || !this.isUnsaved)) this.revert()
    else this.copyUnsaved()
  }

  private write(format: TextFormat): void {
    // The copy is there in case the write is cut short.
    this.copyUnsaved()
    writeTextFile(this.path, this.text, format)
    this.base = this.text
    this.look()
  }

  /** Runs something that reads or writes the disk, and tells the user if it fails. */
  private attempt(work: () => void): boolean {
    try {
      work()
      return true
    } catch (error) {
      const { message } = error as Error
      this.tell(message, message.endsWith('Save it in UTF-8.') ? this.asUtf8 : {})
      return false
    } finally {
      this.refresh()
    }
  }

  private get asUtf8(): Notice['choices'] {
    return { 'Save in UTF-8': () => this.save({ lineEnding: this.disk.format.lineEnding ?? null }) }
  }

  private tell(message: string, choices: Notice['choices'] = {}): void {
    const dismiss = (): void => {
      this.report = undefined
      this.refresh()
    }
    this.report = { message, choices: { ...choices, OK: dismiss } }
  }

  /** As an edit, so that undo takes it back. */
  private replaceText(replacement: string): void {
    const { editor } = this.view
    const doc = editor.get('text')
    const { from, removed, inserted } = new Doc(replacement).changeFrom(doc)
    splice(editor, [[from, from + removed, replacement.slice(from, from + inserted)]])
  }

  private setAside(what: string, dropped: string): void {
    this.tell(`${what} is kept as ${basename(setAside(this.path, dropped, this.disk.format))}.`)
  }

  private combine(): void {
    const both = merged(this.base, this.text, this.disk.text)
    if (both === undefined) throw new TeeterError('Both versions now change the same lines.')
    this.replaceText(both)
  }

  private conflictNotice(): Notice {
    const { disk } = this
    // The choice is about the version that the user was told of.
    const choice = (settle: () => void) => (): unknown =>
      this.attempt(() => {
        this.look()
        if (this.disk !== disk) throw new TeeterError(`${this.name} has just changed again, so nothing was done.`)
        settle()
        this.base = this.disk.text
      })
    const combines = merged(this.base, this.text, disk.text) !== undefined
    return {
      message: `${this.name} was changed elsewhere, and you have unsaved changes too. Choose what to go on with. The version that you leave is kept in a .bak file.`,
      choices: {
        ...(combines && { 'Combine both': choice(() => this.combine()) }),
        'Save mine': choice(() => {
          this.setAside('The other version', disk.text)
          this.write(disk.format)
        }),
        'Take the other': choice(() => {
          this.setAside('Your version', this.text)
          this.replaceText(disk.text)
        }),
      },
    }
  }

  private recoveryNotice(left: LeftText): Notice {
    const choice = (restores: boolean) => (): unknown =>
      this.attempt(() => {
        if (restores) {
          if (this.isUnsaved) this.setAside('What you had just typed', this.text)
          this.replaceText(left.text)
          this.base = left.base
        }
        if (!restores || this.copyUnsaved()) left.discard()
        this.left.shift()
      })
    return {
      message: `There is unsaved text for ${this.name} from ${new Date(left.time).toLocaleString()}.`,
      choices: { Restore: choice(true), Discard: choice(false) },
    }
  }

  private notice(): Notice | undefined {
    const { report, name, disk, left } = this
    if (report) return report
    if (this.isInConflict) return this.conflictNotice()
    if (left[0]) return this.recoveryNotice(left[0])
    if (!disk.bytes)
      return { message: `${name} is gone from the disk.`, choices: { 'Save it again': () => this.save(disk.format) } }
    if (!disk.format.guessed) return undefined
    return { message: `${name} is not in UTF-8, so it cannot run. It is shown as Windows-1252.`, choices: this.asUtf8 }
  }

  private refresh(): void {
    programScope.run(() => {
      this.view.showNotice(this.notice())
      this.onChange()
    })
  }
}
