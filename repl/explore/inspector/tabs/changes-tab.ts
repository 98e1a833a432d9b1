import { withOpacity } from '../../../../runtime/paint/color'
import { currentTheme } from '../../../../runtime/theme/appearance'
import { borderPanel, config, type Looks, label, listbox, text } from '../../../../widgets'
import { type Changes, pendingChanges } from '../../../keep'
import type { Session } from '../../../prompt/session'
import { shortPath } from '../../../report/output'
import type { Edits } from '../edits'

const TINT = 0.14

function lineLooks(line: string): Looks {
  const { success, danger, mutedText } = currentTheme().colors
  if (/^(@@|--- |\+\+\+ )/.test(line)) return { foreground: mutedText }
  const color = { '+': success, '-': danger }[line[0]!]
  return color ? { background: withOpacity(color, TINT) } : {}
}

/** The patch that Keep would write, or has just written, and what it cannot hold. */
export class ChangesTab {
  private readonly heading = label({ font: 'bold', wrapLines: true })
  private readonly patch = listbox<string>({ font: 'monospace', renderer: lineLooks, accessibleName: 'Patch' })
  private readonly left = text({
    multiLine: true,
    wrapLines: true,
    editable: false,
    rows: 4,
    accessibleName: 'Not kept',
  })
  readonly widget = borderPanel({
    vgap: currentTheme().metrics.gap,
    north: this.heading,
    center: this.patch,
    south: this.left,
  })
  /** It shows until there is something else to keep. */
  private written: Changes | undefined
  private shownPatch = ''
  private shownRevision: number | undefined

  constructor(
    private readonly session: Session,
    private readonly edits: Edits,
    /** Differs whenever the patch may. */
    private readonly revision: () => number,
  ) {}

  show(): void {
    if (this.edits.unsettled || this.shownRevision === this.revision()) return
    this.shownRevision = this.revision()
    const pending = pendingChanges(this.session)
    if (pending.patch) this.written = undefined
    const { patch, files } = this.written ?? pending
    const names = files.map((file) => shortPath(file)).join(' and ')
    const heading = this.written ? `Written to ${names}` : patch ? `Keep writes this to ${names}` : 'Nothing to keep'
    const left = pending.left.map(({ what, why }) => `${what} is left at the prompt because ${why}.`)
    config!(this.heading, { text: pending.obstacle ?? heading })
    if (patch !== this.shownPatch) config!(this.patch, { model: patch ? patch.trimEnd().split('\n') : [] })
    config!(this.left, { text: left.join('\n'), visible: left.length > 0 })
    this.shownPatch = patch
  }

  async keep(): Promise<void> {
    let changes: Changes | undefined
    const ok = await this.edits.command('.keep', () => {
      changes = pendingChanges(this.session)
    })
    this.written = ok && changes?.patch ? changes : undefined
    this.shownRevision = undefined
    if (!this.widget.disposed) this.show()
  }
}
