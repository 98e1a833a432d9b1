import * as teeter from 'teeter'
import { button, label, menu, menuItem, text } from 'teeter'
import { isKind } from '../../runtime/kinds/define'

export const kinds = Object.entries(teeter).filter(([, kind]) => isKind(kind) && !kind.definition.abstract)

const WORDS = 'One two\tthree four five six seven eight nine ten eleven twelve thirteen'
export const LINES = Array.from({ length: 40 }, (_, i) => `${i} ${WORDS}`).join('\n')
export const NAMES = Array.from({ length: 30 }, (_, i) => `${['Ada', 'Bo', 'Cy'][i % 3]} ${i}`)

const three = () => [label('One'), button('Two'), label({ text: 'Three', font: '24px sans-serif' })]
const panel = () => ({ items: three() })
const caption = () => ({ text: 'Save file' })
const split = () => ({ items: [label('One'), label('Two')] })
const window = () => ({ content: label({ text: 'Inside', preferredSize: [120, 240] }) })
const branch = (name: string) => ({ name, children: NAMES.slice(0, 3).map((leaf) => ({ name: leaf })) })

/** For each kind, options that give it something to show. */
const CONTENTS: Record<string, () => object> = {
  ...Object.fromEntries(kinds.map(([name]) => [name, /Panel$|^toolbar$/.test(name) ? panel : () => ({})])),
  ...Object.fromEntries(['button', 'toggle', 'checkbox', 'radio', 'label'].map((name) => [name, caption])),
  ...Object.fromEntries(['menuItem', 'checkboxMenuItem', 'radioMenuItem'].map((name) => [name, caption])),
  ...{ frame: window, window, customDialog: window, leftRightSplit: split, topBottomSplit: split },
  borderPanel: () => ({ north: 'North', west: 'West', center: 'Centre' }),
  busyIndicator: caption,
  chart: () => ({
    data: NAMES.slice(0, 6).map((name, i) => ({
      name,
      month: `M${i % 3}`,
      region: `R${i % 2}`,
      sales: i * i,
      costs: 9 - i,
      age: i,
    })),
  }),
  cardPanel: () => ({ items: three().map((card, i) => [card, `card${i}`]) }),
  collapsible: () => ({ title: 'Section', content: label('Inside') }),
  fileChooser: () => ({ dir: `${__dirname}/../fixtures`, showPlaces: false }),
  combobox: () => ({ model: NAMES }),
  datePicker: () => ({ value: new Date(2030, 1, 14) }),
  desktopPane: () => ({ items: [teeter.internalFrame({ title: 'Notes', size: [120, 80] })] }),
  codeEditor: () => ({ text: LINES, rows: 6, columns: 18 }),
  editorPane: () => ({ text: LINES.replaceAll('\n', '<br>') }),
  formattedText: () => ({ value: 1234 }),
  internalFrame: () => ({ title: 'Draft', content: label('Inside') }),
  listbox: () => ({ model: NAMES }),
  logView: () => ({ text: LINES }),
  menu: () => ({ text: 'File', items: ['New', 'Close'] }),
  menubar: () => ({ items: [menu({ text: 'View', items: ['Zoom'] })] }),
  password: () => ({ text: 'Some words' }),
  popup: () => ({ items: [menuItem('New'), menuItem('Close')] }),
  progressBar: () => ({ value: 30 }),
  scrollable: () => ({ content: label(LINES) }),
  slider: () => ({ value: 30 }),
  glue: () => ({ preferredSize: [60, 40] }),
  strut: () => ({ length: 40 }),
  spinner: () => ({ value: 3 }),
  styledText: () => ({ text: LINES }),
  tabbedPanel: () => ({ tabs: ['First', 'Second'].map((title) => ({ title, content: text(title) })) }),
  table: () => ({ model: NAMES.map((name, age) => ({ name, age: 50 - age })) }),
  text: () => ({ text: 'Some words' }),
  tree: () => ({ model: { name: 'Root', children: NAMES.map(branch) } }),
  viewer: () => ({ data: NAMES, view: 'table' }),
}

export function specimen(name: string, options: object) {
  return Reflect.get(teeter, name)({ ...CONTENTS[name](), ...options })
}
