import { atom, horizontalPanel, label, slider, verticalPanel, type Widget } from 'teeter'

export default function example(): Widget {
  const volume = atom(65)
  const lying = verticalPanel({
    gap: 12,
    items: [
      horizontalPanel({
        gap: 8,
        items: [slider({ value: volume, accessibleName: 'Volume' }), label({ text: volume, size: [28, 24] })],
      }),
      slider({ value: 40, majorTickSpacing: 20, minorTickSpacing: 5, snapToTicks: true, accessibleName: 'Bass' }),
      slider({ value: 30, enabled: false, accessibleName: 'Treble' }),
    ],
  })
  const upright = slider({
    orientation: 'vertical',
    max: 1,
    step: 0.05,
    value: 0.75,
    majorTickSpacing: 0.5,
    accessibleName: 'Gain',
  })
  return horizontalPanel({ gap: 24, items: [lying, upright] })
}
