import { test } from 'node:test'
import {
  button,
  canvas,
  config,
  desktopPane,
  gridPanel,
  horizontalPanel,
  internalFrame,
  label,
  leftRightSplit,
  scroll,
  scrollable,
  tabbedPanel,
  toolbar,
} from 'teeter'
import { hover, press } from 'teeter/testing'
import { EXAMPLE_ICON } from '../../../runtime/paint/icon'
import { open } from '../../support/harness'
import { assertSnapshot } from '../../support/snapshot'

const tabs = (count) =>
  Array.from({ length: count }, (_, i) => ({
    title: ['One', 'Two', 'Three', 'Four', 'Five'][i],
    content: label({ text: 'Page', border: 8, enabled: i !== 2 }),
    closable: i === 1,
    icon: i === 0 ? EXAMPLE_ICON : null,
  }))

test('tabs: placements, overflow, focused, hovered and disabled', async () => {
  const panels = [
    tabbedPanel({ tabs: tabs(5) }),
    tabbedPanel({ tabs: tabs(5), placement: 'bottom', overflow: 'wrap' }),
    tabbedPanel({ tabs: tabs(3), placement: 'left' }),
    tabbedPanel({ tabs: tabs(5), placement: 'right' }),
  ]
  const all = gridPanel({ columns: 2, hgap: 12, vgap: 12, border: 4, items: panels })
  open(all, { size: [440, 250] })
  await press('home')
  await press('tab')
  await press('shift+tab')
  await hover(panels[0], [125, 16])
  await assertSnapshot('layout/tabs', all)
})

test('a focused divider, a hovered scroll bar and a vertical tool bar', async () => {
  const split = leftRightSplit('Left', 'Right', { dividerLocation: 0.5, oneTouchExpandable: true })
  const pane = scrollable(canvas({ preferredSize: [300, 300] }), { columnHeader: 'Header' })
  const bar = toolbar({
    orientation: 'vertical',
    floatable: true,
    items: [button('Cut'), 'separator', button('Paste')],
  })
  const all = gridPanel({ columns: 3, hgap: 12, border: 4, items: [split, pane, horizontalPanel([bar])] })
  open(all, { size: [392, 110] })
  await press('tab')
  await press('shift+tab')
  scroll!(pane, 'by', [0, 60])
  await hover(pane, [114, 50])
  await assertSnapshot('layout/split-scroll-toolbar', all)
})

test('internal frames: active, inactive, minimised and a hovered button', async () => {
  const frames = ['Behind', 'In front', 'Put away'].map((title) =>
    internalFrame({ title, size: [190, 70], icon: EXAMPLE_ICON }),
  )
  config!(frames[2], { minimized: true })
  const desktop = desktopPane(frames)
  open(desktop, { size: [240, 150] })
  await hover(frames[1], [174, 14])
  await assertSnapshot('layout/internal-frames', desktop)
})
