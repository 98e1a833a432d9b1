import { bind, buttonGroup, horizontalPanel, label, radio, text, verticalPanel, type Widget } from 'teeter'

export default function example(): Widget {
  const drinks = [radio({ text: 'Tea', selected: true }), radio('Coffee'), radio('Water')]
  const order = label()
  bind(
    buttonGroup(drinks),
    bind.transform((chosen: Widget | null) => (chosen ? `${text(chosen)} is on its way.` : 'Pick a drink.')),
    order,
  )
  return verticalPanel({ gap: 8, items: [horizontalPanel({ gap: 12, items: drinks }), order] })
}
