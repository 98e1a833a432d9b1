import { config, type Lesson, select, type slider } from 'teeter'

export default {
  title: 'Finding things out',
  setup: `
    const motto = label({ id: 'motto', text: 'Ask the prompt' })
    const save = button({ id: 'save', text: 'Save' })
    const tools = horizontalPanel({ id: 'tools', items: [save], enabled: false })
    add!(stage, motto, tools)`,
  steps: [
    {
      say: `
        Nobody remembers every option, and you need not: you can ask. The label in the window is named \`motto\`.

            showOptions(motto)

        The table is long, since all widgets share many options. \`.step\` brings this text back afterwards.`,
      task: 'Find the option for the colour of text, and give `motto` a new one.',
      hint: 'It is the opposite of `background`.',
      solution: `config!(motto, { foreground: 'crimson' })`,
      check: () => {
        const motto = select('#motto')
        if (config(motto, 'foreground') !== config(select('#tools'), 'foreground')) return true
        return config(motto, 'background')
          ? 'That is the colour behind the text. Another option colours the text itself.'
          : 'The text of `motto` still has its usual colour.'
      },
    },
    {
      say: `
        Tab knows the options too. Type \`config!(motto, { f\` and press Tab to see those that start with f.
        After an option's colon, Tab offers values for it.`,
      task: 'Give `motto` a bigger `font`: 20 pixels or more.',
      hint: "A font is written as in CSS: 'bold 24px', or '20px serif'.",
      solution: `config!(motto, { font: 'bold 24px' })`,
      check: () => select('#motto').font.size >= 20 || 'The font of `motto` is still smaller than 20 pixels.',
    },
    {
      say: `
        \`help()\` lists every kind of widget and every verb. \`help(checkbox)\` describes one, with an example.
        A kind takes its options as it is made:

            add!(stage, checkbox({ text: 'Quiet', selected: true }))`,
      task: 'Add a `slider` that goes up to 10.',
      hint: '`showOptions(slider)` works on the kind, before you have made one. Look for its largest value.',
      solution: 'add!(stage, slider({ max: 10, value: 5 }))',
      check: () => {
        const sliders = select<typeof slider, 'slider'>('slider')
        if (sliders.length === 0) return 'There is no slider in the window yet.'
        return (
          sliders.some((each) => config(each, 'max') === 10) ||
          'The slider does not end at 10. `.undo` takes it away, so that you can try again.'
        )
      },
    },
    {
      say: `
        The button, \`save\`, is grey and ignores clicks. When a window puzzles you, ask \`why\`:

            why(save, 'enabled')`,
      task: 'Find out what is holding the button back, and put it right.',
      hint: 'The button itself is enabled, but the panel around it is not. That panel is named `tools`.',
      solution: 'config!(tools, { enabled: true })',
      check: () => select('#save').enabled || "The button is still grey. `why(save, 'enabled')` names the cause.",
    },
  ],
  summary: `
    Four ways to ask: \`showOptions\`, Tab, \`help\` and \`why\`. There is a fifth: press F12 in the window, and an
    inspector opens.`,
} satisfies Lesson
