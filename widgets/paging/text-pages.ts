import { rect } from '../../runtime/kit'
import type { Steps } from '../../runtime/kit/internal'
import type { TextWidget } from '../text/text-state'
import { paintScene } from '../text/view/scene'
import { TextLayout } from '../text/view/text-layout'
import type { Pages } from './pages'

/** Lays the text out anew at the page's width. Lines always wrap, since paper does not scroll. */
export function* textPages(w: TextWidget, pages: Pages): Steps<void> {
  const [width, height] = pages.room()
  const { font } = w
  const [doc, layout] = [w.methods.shownText(), new TextLayout()]
  const setting = {
    font,
    multiLine: true,
    wrapWidth: width,
    tabSize: w.methods.lines()?.tabSize ?? 4,
    echo: w.methods.echo(),
    direction: w.mirrored ? 'rtl' : 'ltr',
  } as const
  layout.update(doc, setting, yield* w.methods.wholeStyling())
  layout.room = width
  pages.expect(layout.size[1] / height)
  for (let top = 0; ; ) {
    const rows = layout.rowsBetween(top, top + height).filter((row) => row.top >= top)
    // A row that is taller than a page still gets one.
    const fitting = rows.filter((row, i) => i === 0 || row.top + row.layout.heightOf(row.row) <= top + height)
    const p = pages.add()
    const { text, selection } = p.theme.colors
    const scene = {
      origin: [0, -top] as const,
      clip: rect(0, 0, width, height),
      width,
      blank: false,
      rows: fitting.map((row) => ({ ...row, selected: null })),
    }
    paintScene(p, scene, { font, text, uniform: false, selection, selectedText: null })
    const next = fitting.length > 0 ? layout.rowBeside(fitting.at(-1)!, 1) : undefined
    // The end of the last line is not worth a page of its own.
    if (!next || next.lineStart === doc.length) return
    top = next.top
    layout.prune()
    yield top / layout.size[1]
  }
}
