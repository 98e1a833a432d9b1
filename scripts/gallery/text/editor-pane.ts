import { borderPanel, editorPane, label, listen, text, type Widget } from 'teeter'

const PAGE = `
  <h2>Basic HTML</h2>
  <p>Text can be <b>bold</b>, <i>slanted</i> or <code>code</code>, and can hold <a href="next.html">links</a>.</p>
  <ul>
    <li>Lists nest<ol><li>and count</li><li>their items</li></ol></li>
  </ul>
  <blockquote>Nothing is fetched, and no script runs.</blockquote>
  <pre>const page = editorPane(html)</pre>`

export default function example(): Widget {
  const page = editorPane({ text: PAGE, columns: 48, rows: 11, accessibleName: 'Page' })
  const status = label('Click the link, or press Tab and Enter.')
  listen(page, 'hyperlink', (e) => text!(status, `You chose ${e.href}`))
  return borderPanel({ center: page, south: status, vgap: 8 })
}
