import { constants } from 'node:buffer'
import type { Widget } from '../../../runtime/kit'
import { clipboard, FAILED, TeeterError } from '../../../runtime/kit'
import { reserveClipboard, type Steps } from '../../../runtime/kit/internal'
import { MOST_AT_ONCE, ROWS_PER_STEP, rowJob } from './row-jobs'
import type { RowSet } from './row-set'
import type { RowView } from './rows'

function* joinLines(w: RowView, rows: RowSet, lineAt: (row: number) => string): Steps<string> {
  let text = ''
  let lines: string[] = []
  let done = 0
  for (const row of rows) {
    lines.push(lineAt(row))
    if (++done % ROWS_PER_STEP > 0 && done < rows.size) continue
    const piece = lines.join('\n') + (done < rows.size ? '\n' : '')
    if (text.length + piece.length > constants.MAX_STRING_LENGTH) {
      throw new TeeterError(`${w} cannot copy ${rows.size} rows: the text would be too long. Select fewer.`)
    }
    text += piece
    lines = []
    yield done / rows.size
  }
  return text
}

/** Whether this is still its `copyText`. A kind that overrides that is asked for long copies too. */
export function copiesBy(w: Widget, copyText: unknown): boolean {
  return w.kind.methods.get('copyText') === copyText
}

/** Puts the selection on the clipboard. Returns whether there is one. */
export function copySelection(w: RowView): boolean {
  const { rows } = w.methods.marks()
  if (rows.size === 0) return false
  const lineAt = rows.size > MOST_AT_ONCE ? w.methods.rowCopier() : undefined
  if (!lineAt) {
    clipboard.write(w.methods.copyText())
    return true
  }
  const job = rowJob(w, {
    option: 'model',
    steps: joinLines(w, rows, lineAt),
    outlivesWidget: true,
    ended: (text) => text !== FAILED && clipboard.write(text),
  })
  reserveClipboard(job)
  job.start()
  return true
}
