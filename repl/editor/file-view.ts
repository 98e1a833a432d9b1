import { extname } from 'node:path'
import { currentTheme } from '../../runtime/theme/appearance'
import {
  borderPanel,
  button,
  type CodeMark,
  codeEditor,
  config,
  flowPanel,
  type Language,
  label,
  lineBorder,
  listbox,
  listen,
  mapKey,
  requestFocus,
  selection,
} from '../../widgets'
import type { Diagnostic } from './diagnostics'

const MOST_ROWS = 4

/** Something to tell the user above the text, with what they can do about it. */
export interface Notice {
  readonly message: string
  readonly choices: Readonly<Record<string, () => void>>
}

function languageOf(file: string): Language {
  const extension = extname(file).toLowerCase()
  return extension === '.json' ? 'json' : extension.endsWith('js') ? 'javascript' : 'typescript'
}

function rowText(diagnostic: Diagnostic): string {
  const summary = diagnostic.message.replace(/\s*\n\s*/g, ' ')
  if (diagnostic.line === undefined) return summary
  return `Line ${diagnostic.line}: ${diagnostic.severity === 'warning' ? 'Type warning: ' : ''}${summary}`
}

/** The widgets that show one file: a notice, the text, and a list of what is wrong. */
export class FileView {
  readonly editor = codeEditor()
  private readonly message = label({ wrapLines: true })
  private readonly choices = flowPanel({ align: 'leading', vgap: 0 })
  private readonly notice = borderPanel({ center: this.message, south: this.choices, visible: false })
  private readonly list = listbox({ accessibleName: 'Problems', selectionMode: 'single', visible: false })
  readonly widget = borderPanel({ north: this.notice, center: this.editor, south: this.list })
  private shown: Notice | undefined

  constructor(file: string, name: string) {
    const { editor, list } = this
    const { colors, metrics } = currentTheme()
    const { gap, radius } = metrics
    config!(this.widget, { vgap: gap })
    config!(editor, { language: languageOf(file), accessibleName: name })
    config!(this.notice, { border: [gap, lineBorder({ color: colors.warning, radius })], vgap: gap })
    config!(list, { renderer: (diagnostic) => rowText(diagnostic as Diagnostic) })
    const goToSelected = (): void => {
      const { line, column } = (selection(list) ?? {}) as Partial<CodeMark>
      if (line === undefined) return
      editor.invoke('goToLine', line, column)
      requestFocus!(editor)
    }
    listen(list, 'mouseClicked', goToSelected)
    mapKey(list, 'enter', goToSelected)
  }

  showNotice(notice: Notice | undefined): void {
    const wording = (one: Notice | undefined): string => [one?.message, ...Object.keys(one?.choices ?? {})].join('\n')
    const isSame = wording(notice) === wording(this.shown)
    this.shown = notice
    // New buttons would lose a press or the focus.
    if (isSame) return
    const items = Object.keys(notice?.choices ?? {}).map((text) =>
      button({
        text,
        action: () => {
          requestFocus!(this.editor)
          this.shown?.choices[text]?.()
        },
      }),
    )
    config!(this.message, { text: notice?.message ?? '' })
    config!(this.choices, { items })
    config!(this.notice, { visible: notice !== undefined })
  }

  showDiagnostics(diagnostics: readonly Diagnostic[]): void {
    const { length } = diagnostics
    config!(this.editor, { marks: diagnostics.filter((one) => one.line !== undefined) })
    config!(this.list, { model: diagnostics, visible: length > 0, visibleRowCount: Math.min(MOST_ROWS, length || 1) })
  }
}
