import { atom, checkbox, progressBar, slider, verticalPanel, type Widget } from 'teeter'

export default function example(): Widget {
  const done = atom(60)
  const unknown = atom(false)
  return verticalPanel({
    gap: 12,
    items: [
      progressBar({ value: done, indeterminate: unknown, accessibleName: 'Download' }),
      progressBar({ value: done, paintString: true, accessibleName: 'Upload' }),
      progressBar({ value: 3, max: 8, paintString: true, text: '3 of 8 files' }),
      slider({ value: done, accessibleName: 'Done' }),
      checkbox({ text: 'Length unknown', selected: unknown }),
    ],
  })
}
