// Many widgets of each kind, and each container with many children.
import * as teeter from 'teeter'
import {
  add,
  button,
  buttonGroup,
  config,
  dispose,
  label,
  radio,
  remove,
  scrollable,
  selection,
  verticalPanel,
  type Widget,
} from 'teeter'
import { press, settle } from 'teeter/testing'
import { isKind } from '../../runtime/kinds/define'
import { type Case, cases, on, shown, times } from './case'

const kinds = Object.entries(teeter as Record<string, unknown>).flatMap(([name, kind]) =>
  isKind(kind) && !kind.definition.abstract ? [[name, kind as unknown as () => Widget] as const] : [],
)

async function lifeOf(make: () => Widget, n: number): Promise<void> {
  const made = times(n, () => make())
  if (made[0]!.isA('widget') && !made[0]!.isWindow && !made[0]!.isA('popup')) {
    await shown(scrollable(verticalPanel(made)))
    await press('shift+tab')
    config!(made, { enabled: false })
    await settle()
  }
  dispose!(made)
}

const plain = (i: number): Widget => button(`Item ${i}`)
const MIG_CELLS = ['spany 2', 'split 2, growx', 'sizegroup', 'span', 'span 2, wrap']

/** Each container, with what makes its child number `i`. */
const CONTAINERS: Record<string, [make: () => Widget, entry: (i: number) => unknown]> = {
  verticalPanel: [teeter.verticalPanel, plain],
  horizontalPanel: [teeter.horizontalPanel, plain],
  flowPanel: [teeter.flowPanel, plain],
  gridPanel: [() => teeter.gridPanel({ columns: 10 }), plain],
  formPanel: [teeter.formPanel, (i) => [plain(i), { gridx: i % 2, gridy: i >> 1 }]],
  migPanel: [() => teeter.migPanel({ constraints: ['wrap 3', '[right][grow]'] }), (i) => [plain(i), MIG_CELLS[i % 5]]],
  xyzPanel: [teeter.xyzPanel, plain],
  cardPanel: [teeter.cardPanel, (i) => [plain(i), `card${i}`]],
  tabbedPanel: [teeter.tabbedPanel, (i) => label(`Page ${i}`)],
  toolbar: [teeter.toolbar, plain],
  desktopPane: [teeter.desktopPane, (i) => teeter.internalFrame({ title: `Frame ${i}` })],
  menubar: [teeter.menubar, (i) => teeter.menu({ text: `Menu ${i}` })],
  menu: [() => teeter.menu({ text: 'Menu' }), (i) => teeter.menuItem(`Item ${i}`)],
}

const containerCases = Object.entries(CONTAINERS).flatMap(([name, [make, entry]]) =>
  cases(name, 200, {
    'add! each, show, remove! each': (n) => async () => {
      const w = await shown(make())
      for (let i = 0; i < n; i++) add!(w, entry(i) as Widget)
      await settle()
      for (const child of [...w.items].filter((item) => !item.isPart)) remove!(w, child)
    },
  }),
)

function radios(n: number): Widget {
  const group = buttonGroup()
  return scrollable(verticalPanel([button('Before'), ...times(n, (i) => radio({ text: `Choice ${i}`, group }))]))
}

export const kindCases: Case[] = [
  ...cases(
    'make, show, Tab, dispose!',
    30,
    Object.fromEntries(kinds.map(([name, make]) => [name, (n: number) => () => lifeOf(make, n)])),
  ),
  ...containerCases,
  ...cases('buttonGroup', 300, {
    'joining one by one': (n) => () => radios(n),
    'buttons, then selection!': (n) => {
      const buttons = times(n, () => radio())
      return () => selection!(buttonGroup(buttons), buttons.at(-1)!)
    },
    Tab: on(radios, () => press('tab', 'tab', 'shift+tab')),
    'arrow keys': on(radios, () => press('tab', 'tab', 'up', 'down', 'down')),
  }),
]
