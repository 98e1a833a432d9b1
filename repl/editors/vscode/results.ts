import * as vscode from 'vscode'
import { abbreviate, printable } from '../../../runtime/errors/printable'
import type { Answer } from '../../remote/client'

const LONGEST = 120

/** On one line. The whole of it is in the log. */
function summaryOf({ value, output, error }: Answer): string {
  const text = error?.split('\n')[0] ?? [value ?? '✓', output].join(' ')
  return abbreviate(printable(`${error ? '✗' : '⇒'} ${text}`.replace(/\s+/g, ' ').trim()), LONGEST)
}

/** The answers that stand at the ends of lines. */
export class Results {
  private readonly style = vscode.window.createTextEditorDecorationType({ after: { margin: '0 0 0 2ch' } })
  private readonly shown = new Map<vscode.TextDocument, Map<number, vscode.DecorationOptions>>()

  /** `line` counts from 0. */
  show(document: vscode.TextDocument, line: number, answer: Answer): void {
    const { end } = document.lineAt(Math.min(line, document.lineCount - 1)).range
    const color = new vscode.ThemeColor(answer.ok ? 'editorInfo.foreground' : 'editorError.foreground')
    const decoration = {
      range: new vscode.Range(end, end),
      renderOptions: { after: { contentText: summaryOf(answer), color } },
    }
    this.shown.set(document, (this.shown.get(document) ?? new Map()).set(line, decoration))
    this.draw()
  }

  /** Those of one document, or all. */
  clear(document?: vscode.TextDocument): void {
    if (document && !this.shown.delete(document)) return
    if (!document) this.shown.clear()
    this.draw()
  }

  draw(): void {
    for (const editor of vscode.window.visibleTextEditors)
      editor.setDecorations(this.style, [...(this.shown.get(editor.document)?.values() ?? [])])
  }

  dispose(): void {
    this.style.dispose()
  }
}
