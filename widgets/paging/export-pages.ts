import { writeFile } from 'node:fs/promises'
import { brief, FAILED, type Target, TeeterError, toWidget, type Widget } from '../../runtime/kit'
import { PagedDocument, type Steps } from '../../runtime/kit/internal'
import { currentOrder } from '../data/records/record-state'
import { rowJob } from '../data/rows/row-jobs'
import type { Table } from '../data/table/table-options'
import { sourceOf } from '../scrolling/scroller'
import type { TextWidget } from '../text/text-state'
import { type PageOptions, parsePageOptions } from './page-options'
import { Pages } from './pages'
import { tablePages } from './table-pages'
import { sheetOf } from './table-sheet'
import { textPages } from './text-pages'

/** The end of a long sort or filter that is under way. */
function pendingOrder(w: Table): Promise<void> | undefined {
  currentOrder(w)
  return w.state.ordered.pending?.job.whenOver()
}

/** Takes the steps in slices, so that windows stay live. */
function paintInSlices(w: Widget, document: PagedDocument, steps: Steps<void>, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    function* onPaper(): Steps<void> {
      try {
        for (;;) {
          signal?.throwIfAborted()
          const step = document.inPaperColors(() => steps.next())
          if (step.done) return
          yield step.value
        }
      } catch (error) {
        reject(error)
      }
    }
    const ended = (result: unknown): void =>
      result === FAILED ? reject(new TeeterError('exportPages was interrupted.')) : resolve()
    rowJob(w, { option: 'model', steps: onPaper(), outlivesWidget: true, ended }).start()
  })
}

/**
 * Prints all of a table or a text as a PDF of as many pages as it takes. `to` is a path that ends in `.pdf`, or
 * `'pdf'` for the bytes only.
 */
export async function exportPages(
  target: Target,
  to: 'pdf' | (string & {}),
  options: PageOptions = {},
): Promise<Buffer> {
  const w: Widget = sourceOf(toWidget('exportPages', target))
  if (!w.isA('table') && !w.isA('textComponent')) {
    throw new TeeterError(`exportPages takes a table or a text, not ${w}. exportWidget paints any widget on one page.`)
  }
  if (typeof to !== 'string' || !/^pdf$|.\.pdf$/i.test(to)) {
    throw new TeeterError(`exportPages takes a path that ends in .pdf, not ${brief(to)}.`)
  }
  const setup = parsePageOptions(options)
  const ordering = w.isA('table') && pendingOrder(w as Table)
  if (ordering) await ordering
  const sheet = w.isA('table') ? sheetOf(w as Table) : undefined
  const document = new PagedDocument(setup.size)
  const pages = new Pages(document, setup)
  function* paint(): Steps<void> {
    yield* sheet ? tablePages(w as Table, sheet, pages) : textPages(w as TextWidget, pages)
    yield* pages.finish()
  }
  try {
    await paintInSlices(w, document, paint(), setup.signal)
    const bytes = await document.toBuffer()
    setup.signal?.throwIfAborted()
    if (to.includes('.')) await writeFile(to, bytes)
    return bytes
  } finally {
    document.dispose()
  }
}
