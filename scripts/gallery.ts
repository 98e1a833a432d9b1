import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import {
  bind,
  borderPanel,
  button,
  checkbox,
  codeEditor,
  config,
  formPanel,
  frame,
  glue,
  horizontalPanel,
  label,
  lineBorder,
  scrollable,
  show,
  tabbedPanel,
  theme,
  type Widget,
} from 'teeter'
import * as controls from './gallery/controls'
import * as data from './gallery/data'
import * as display from './gallery/display'
import * as layout from './gallery/layout'
import * as menus from './gallery/menus'
import * as texts from './gallery/text'
import * as windows from './gallery/windows'

const FAMILIES: Record<string, Record<string, () => Widget>> = {
  controls,
  text: texts,
  data,
  display,
  layout,
  menus,
  windows,
}

const source = codeEditor({ id: 'source', language: 'typescript', editable: false, accessibleName: 'Source' })
const sourceWindow = frame({ title: 'Source', size: [980, 480], content: borderPanel({ border: 12, center: source }) })

function showSource(family: string, name: string): void {
  const file = `${family}/${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}.ts`
  config!(source, { text: readFileSync(join(__dirname, 'gallery', file), 'utf8'), caretPosition: 0 })
  show!(config!(sourceWindow, { title: file }))
}

function card(family: string, name: string, example: () => Widget): Widget {
  const link = button({ text: 'Source', action: () => showSource(family, name) })
  const north = horizontalPanel([label({ text: name, font: '600 15px' }), glue(), link])
  return borderPanel({
    class: 'card',
    border: [12, lineBorder({ radius: 8 })],
    vgap: 8,
    north,
    center: borderPanel({ north: example() }),
  })
}

const tabs = Object.entries(FAMILIES).map(([family, examples]) => {
  const items = Object.entries(examples).map(([name, example], i) => {
    return [card(family, name, example), { gridx: i % 2, gridy: Math.floor(i / 2), fill: 'both', weightx: 1 }] as const
  })
  const page = borderPanel({ border: 12, north: formPanel({ hgap: 12, vgap: 12, items }) })
  return { title: family[0]!.toUpperCase() + family.slice(1), content: scrollable(page) }
})

const dark = checkbox({ id: 'dark', text: 'Dark', selected: theme().name === 'dark' })
bind(
  bind.changes(dark),
  bind.effect((on) => theme!(on ? 'dark' : 'light')),
)

const heading = horizontalPanel({ border: 12, items: [label({ text: 'Gallery', font: 'bold 20px' }), glue(), dark] })
show!(
  frame({
    title: 'Teeter gallery',
    size: [1120, 780],
    content: borderPanel({ north: heading, center: tabbedPanel({ id: 'families', tabs }) }),
  }),
)
