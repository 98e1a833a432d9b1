import {
  alert,
  button,
  chooseColor,
  chooseFile,
  confirm,
  dialog,
  gridPanel,
  icons,
  input,
  label,
  progressMonitor,
  text,
  verticalPanel,
  type Widget,
} from 'teeter'

const ASKERS: Record<string, () => Promise<unknown>> = {
  alert: () => alert('The file was saved.', { icon: icons.save }),
  confirm: () => confirm('Delete 3 files?'),
  input: () => input('Your name?'),
  dialog: () => dialog({ content: 'Save the changes?', type: 'warning', optionType: 'yesNoCancel' }),
  chooseFile: () => chooseFile({ filters: [['Scripts', ['ts', 'js']]] }),
  chooseColor: () => chooseColor('tomato'),
  progressMonitor: () =>
    progressMonitor('Counting', async (progress) => {
      for (let i = 0; i <= 100 && !progress.cancelled; i++)
        await new Promise((done) => setTimeout(done, 30, progress.set(i)))
      return 'done'
    }),
}

export default function example(): Widget {
  const answer = label('No answer yet')
  const items = Object.entries(ASKERS).map(([name, ask]) =>
    button({ text: name, listen: { action: async () => text!(answer, `Answer: ${await ask()}`) } }),
  )
  return verticalPanel({ gap: 8, items: [gridPanel({ columns: 3, hgap: 8, vgap: 8, items }), answer] })
}
