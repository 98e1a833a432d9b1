import { horizontalPanel, slider, verticalPanel, type Widget } from 'teeter'

export default function example(): Widget {
  const lying = verticalPanel({
    gap: 12,
    items: [
      slider({ value: 65, showValue: (percent) => `${percent}%`, accessibleName: 'Volume' }),
      slider({ value: 40, majorTickSpacing: 20, minorTickSpacing: 5, snapToTicks: true, accessibleName: 'Bass' }),
      slider({ value: 1, max: 3, labelTable: { 0: 'Dry', 1: 'Room', 2: 'Hall', 3: 'Cave' }, accessibleName: 'Echo' }),
      slider({ value: 30, enabled: false, accessibleName: 'Treble' }),
    ],
  })
  const upright = slider({
    orientation: 'vertical',
    max: 1,
    step: 0.05,
    value: 0.75,
    majorTickSpacing: 0.5,
    showValue: true,
    accessibleName: 'Gain',
  })
  return horizontalPanel({ gap: 24, items: [lying, upright] })
}
