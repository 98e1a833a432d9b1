import { button, config, type Lesson, select, theme, type Widget } from 'teeter'

/** A button that was given no background has the theme's. */
function isColoured(w: Widget): boolean {
  return config(w, 'background') !== theme().colors.control
}

export default {
  title: 'Styling',
  setup: `
    add!(
      stage,
      label({ text: 'Old drafts', class: 'heading' }),
      checkbox({ text: 'Keep a copy', selected: true }),
      horizontalPanel({ gap: 8, items: [button('Archive'), button({ text: 'Delete', class: 'danger' })] }),
    )`,
  steps: [
    {
      say: `
        \`config!\` changes the widgets that there are now. A stylesheet is a standing rule, which also holds for widgets
        that come later. Its keys are selectors, and its values are options:

            stylesheet!({ '.heading': { font: 'bold 20px' } })`,
      task: 'Try that. Then write a rule that gives the class `danger` a `foreground`.',
      hint: "The selector is '.danger', with its dot and its quotes. 'crimson' is a good colour for it.",
      solution: `stylesheet!({ '.danger': { foreground: 'crimson' } })`,
      check: () => {
        const usual = theme().colors.text
        // A new widget has only what the rules give it.
        if (config(button({ class: 'danger' }), 'foreground') !== usual) return true
        return select('.danger').some((each) => config(each, 'foreground') !== usual)
          ? 'Delete has its colour, but a new `danger` button would not. Use `stylesheet!` for it.'
          : 'No rule gives `.danger` a `foreground` yet.'
      },
    },
    {
      say: 'A rule can wait for a state, such as `:hover`, `:focus` or `:disabled`. It comes and goes with no listener.',
      task: 'Give buttons a `background` while the mouse is over them. Then hold the mouse over one.',
      hint: "The selector is 'button:hover'.",
      solution: `
        stylesheet!({ 'button:hover': { background: 'gold' } })
        await hover(select('button')[0])`,
      check: () => {
        const [hovered] = select('button:hover')
        if (select('button:not(:hover)').some(isColoured))
          return 'A button has the colour without the mouse. `.undo`, and put `:hover` in the selector.'
        if (!hovered) return 'Now hold the mouse over a button.'
        return isColoured(hovered) || 'The mouse is over a button, but it has no `background`.'
      },
    },
    {
      say: "Whatever neither you nor a rule has set comes from the theme. `theme!` takes `'light'` or `'dark'`.",
      task: 'Turn the lights off.',
      hint: "It is `theme!('dark')`.",
      solution: `theme!('dark')`,
      check: () => theme().name === 'dark' || 'The theme is still a light one.',
    },
    {
      say: `
        A theme of your own lists only what differs from one of those two:

            theme!({ base: 'dark', metrics: { radius: 0 } })

        Beside \`metrics\` there are \`colors\`, which \`theme().colors\` lists.`,
      task: "Make the `accent` colour 'tomato', and watch the checkbox.",
      hint: "In place of `metrics`, write `colors: { accent: 'tomato' }`.",
      solution: `theme!({ base: 'dark', colors: { accent: 'tomato' } })`,
      check: () => /tomato|#ff6347/i.test(theme().colors.accent) || "The accent is not 'tomato' yet.",
    },
  ],
  summary: `
    What is set on a widget beats a rule, and a rule beats the theme. To see which won, ask:
    \`why(select('.danger')[0], 'foreground')\`.`,
} satisfies Lesson
