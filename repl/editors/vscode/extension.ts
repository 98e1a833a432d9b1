import * as vscode from 'vscode'
import { type Answer, answerTo } from '../../remote/client'
import type { Point } from '../../remote/protocol'
import { Results } from './results'

function positionOf({ line, column }: Point): vscode.Position {
  return new vscode.Position(line - 1, column - 1)
}

/** A notification would read links in the text, so the program's words go only to the log and beside the code. */
function record({ output, value, error }: Answer, log: vscode.OutputChannel): void {
  log.append(output)
  for (const text of [value, error]) if (text !== null) log.appendLine(text)
}

async function evaluate(results: Results, log: vscode.OutputChannel): Promise<void> {
  const editor = vscode.window.activeTextEditor
  if (!editor) return
  const { document } = editor
  const { version } = document
  const { line, character } = editor.selection.active
  const at = { file: document.fileName, line: line + 1, column: character + 1 }
  const answer = await vscode.window.withProgress(
    { location: vscode.ProgressLocation.Window, title: 'Teeter is evaluating' },
    () => answerTo({ at, text: document.getText() }),
  )
  record(answer, log)
  // After an edit, the answer's lines are no longer the document's.
  if (document.version === version) results.show(document, answer.range ? answer.range.end.line - 1 : line, answer)
  else log.show(true)
}

async function pick(log: vscode.OutputChannel): Promise<void> {
  const answer = await vscode.window.withProgress(
    { location: vscode.ProgressLocation.Notification, title: "Click a widget in Teeter's window.", cancellable: true },
    async (_, token) => {
      const waiting = new AbortController()
      token.onCancellationRequested(() => waiting.abort())
      const given = await answerTo({ pick: true }, waiting.signal)
      return token.isCancellationRequested ? undefined : given
    },
  )
  if (answer?.place) {
    const position = positionOf(answer.place)
    const selection = new vscode.Range(position, position)
    await vscode.window.showTextDocument(vscode.Uri.file(answer.place.file), { selection })
  } else if (answer) {
    record(answer, log)
    log.show(true)
  }
}

export function activate({ subscriptions }: vscode.ExtensionContext): void {
  const log = vscode.window.createOutputChannel('Teeter')
  const results = new Results()
  subscriptions.push(
    log,
    results,
    vscode.commands.registerCommand('teeter.evaluate', () => evaluate(results, log)),
    vscode.commands.registerCommand('teeter.pick', () => pick(log)),
    vscode.commands.registerCommand('teeter.clear', () => results.clear()),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0) results.clear(document)
    }),
    vscode.workspace.onDidCloseTextDocument((document) => results.clear(document)),
    vscode.window.onDidChangeVisibleTextEditors(() => results.draw()),
  )
}
