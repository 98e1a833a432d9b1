/** Code that puts the widget `w` on screen. */
export const WAYS_OF_SHOWING: Readonly<Record<string, string>> = {
  'show!(w)': 'show!(w)',
  'show!(panel)': 'show!(verticalPanel([w]))',
  'add!(stage, w)': 'add!(stage, w)',
  "stage's content": 'config!(stage, { content: w })',
  "stage's menu bar": 'config!(stage, { menubar: menubar([w]), visible: true })',
  frame: 'show!(frame({ content: w }))',
  window: 'show!(window({ content: w }))',
  dialog: 'show!(customDialog({ content: w }))',
  'tab in a split': "show!(leftRightSplit(scrollable(label('Left')), tabbedPanel({ tabs: [{ content: w }] })))",
  'each, with a resource and a task': `
    const bus = resource('bus', () => new (require('node:events'))())
    const rows = state('rows', [1, 2, 3])
    const load = task(async () => big.length)
    bus.on('load', () => load.run())
    bus.emit('load')
    show!(verticalPanel([w, canvas(() => rows.get()), verticalPanel(each(rows, (n) => n, (n) => label(n)))]))`,
}

/** A script whose run holds 800 kB through its button. */
export function holdingScript(way: string, version: number): string {
  return `const big = new Array(1e5).fill(${version})
    const w = button({ text: 'Version ${version}', action: () => big.length });
    ${WAYS_OF_SHOWING[way]}`
}
