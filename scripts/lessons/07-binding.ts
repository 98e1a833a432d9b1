import { type Lesson, select, selection, text, value } from 'teeter'

export default {
  title: 'Binding',
  setup: `
    const volume = slider({ id: 'volume', value: 30 })
    const meter = progressBar({ id: 'meter' })
    const readout = label({ id: 'readout', text: '?' })
    const power = checkbox({ id: 'power', text: 'Power', selected: true })
    add!(stage, volume, meter, readout, power)`,
  steps: [
    {
      say: `
        Many listeners only copy a value from one place to another. \`bind(source, target)\` says that once, and keeps it
        true. From the top, these widgets are \`volume\`, \`meter\`, \`readout\` and \`power\`.`,
      task: 'Bind `volume` to `meter`. Then drag the slider.',
      hint: 'The source comes first: `bind(volume, meter)`.',
      solution: `
        bind(volume, meter)
        value!(volume, 60)`,
      check: (happened) => {
        const volume = select('#volume')
        if (value(volume) !== value(select('#meter'))) return 'The bar does not follow the slider yet.'
        if (value(volume) === 0)
          return 'Both are at 0. If the slider jumped there, `.undo` and bind the other way round.'
        return happened(volume, 'change') || 'The bar has caught up. Now drag the slider.'
      },
    },
    {
      say: `
        Steps can stand between the source and the target. \`bind.transform\` changes each value on its way:

            bind(volume, bind.transform((n) => n * 2), readout)`,
      task: 'Make `readout` show the volume with a percent sign, as in 60%.',
      hint: "The function is `(n) => n + '%'`. If you entered the example, `.undo` it first.",
      solution: `bind(volume, bind.transform((n) => n + '%'), readout)`,
      check: () =>
        text(select('#readout'))
          .replaceAll(' ', '')
          .includes(`${value(select('#volume'))}%`) || '`readout` does not show the volume and a % yet.',
    },
    {
      say: `
        A widget in a binding stands for its value. To reach any other option, name it:

            bind(power, bind.property(meter, 'visible'))`,
      task: 'Make the slider `enabled` only while `power` is ticked. Then untick it.',
      hint: "The target is `bind.property(volume, 'enabled')`.",
      solution: `
        bind(power, bind.property(volume, 'enabled'))
        value!(power, false)`,
      check: () => {
        if (selection(select('#power'))) return 'Now untick Power in the window.'
        return !select('#volume').enabled || 'Power is off, but the slider is still enabled.'
      },
    },
    {
      say: `
        Data need not live in a widget. An \`atom\` holds a value, which \`get()\` reads and \`set(...)\` replaces. Give it
        to a widget in place of a plain value, and the two stay in step:

            const song = atom('Blue in Green')
            add!(stage, label(song))`,
      task: 'Enter those lines, and add a field for the same atom, `text(song)`. Then type in the field.',
      hint: '`add!(stage, text(song))`. Pass the atom itself: `song.get()` would be only what it holds now.',
      solution: `
        const song = atom('Blue in Green')
        add!(stage, label(song), text(song))
        await typeText(select('text')[0], '!')`,
      check: (happened) => {
        const fields = select('text')
        if (fields.length === 0) return 'There is no text field in the window yet.'
        const typedIn = fields.find((field) => happened(field, 'keyTyped') || happened(field, 'keyPressed'))
        if (!typedIn) return 'Now type in the field.'
        return (
          select('label').some((each) => text(each) === text(typedIn)) ||
          'You typed, but no label followed. Do the label and the field have the same atom?'
        )
      },
    },
  ],
  summary: `
    Say how values depend on each other, and Teeter keeps them so. Try \`song.set('So What')\`. For a value that is
    worked out from several others, see \`help(computed)\`.`,
} satisfies Lesson
