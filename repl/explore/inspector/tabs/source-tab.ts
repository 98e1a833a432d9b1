import { isAbsolute } from 'node:path'
import { currentTheme } from '../../../../runtime/theme/appearance'
import type { Widget } from '../../../../runtime/widget/widget'
import { borderPanel, button, config, dispose, label, listen } from '../../../../widgets'
import { SourcePane } from '../../../editor/source-pane'
import { userFrames } from '../../../report/locate'
import { loadedScripts } from '../../../scripts/loaded'

/** The script at the line that made the selected widget. */
export class SourceTab {
  readonly widget: Widget
  private readonly pane = new SourcePane()
  private readonly note = label()
  private readonly save = button({ text: 'Save', enabled: false, action: () => this.pane.save() })
  /** The caret moves for another widget only, and not for the same one after a save. */
  private shownFor: object | string | undefined

  constructor(window: Widget) {
    const { pane, note, save } = this
    const { gap } = currentTheme().metrics
    const name = label({ text: pane.title, font: 'bold' })
    const north = borderPanel({ hgap: gap, west: name, center: note, east: save })
    this.widget = borderPanel({ vgap: gap, north, center: pane.widget })
    pane.title.subscribe(() => config!(save, { enabled: pane.hasUnsavedText }))
    listen(window, {
      async windowClosing(e) {
        if (!pane.hasUnsavedText) return
        e.consume()
        if (await pane.mayClose()) dispose!(window)
      },
      windowClosed: () => pane.dispose(),
    })
  }

  show(w: Widget | undefined): void {
    // An entry has a name in place of a path.
    const made = userFrames(w?.origin?.site).find(({ file }) => isAbsolute(file))
    const file = made?.file ?? loadedScripts()[0]?.path
    const wanted = made ? w!.identity : file
    const other = file ? 'No script made this widget.' : 'No script is loaded. .save app.ts writes one.'
    try {
      if (file && wanted !== this.shownFor) this.pane.show(file, made?.line, made && made.column + 1)
      this.shownFor = wanted
      config!(this.note, { text: made ? `Line ${made.line} makes ${w}.` : other })
    } catch (error) {
      config!(this.note, { text: (error as Error).message })
    }
  }
}
