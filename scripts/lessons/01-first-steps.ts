import { config, type Lesson, select, text, theme, type Widget } from 'teeter'

/** A button that was given no background has the theme's. */
function isColoured(w: Widget): boolean {
  return config(w, 'background') !== theme().colors.control
}

export default {
  title: 'First steps',
  steps: [
    {
      say: `
        The empty window that has just opened is called \`stage\`. Put it beside this terminal, where you can see both.

        What goes in a window is a widget. \`label\` makes one that shows some text, and \`add!\` puts it somewhere:

            add!(stage, label('Hello'))`,
      task: 'Type that line and press Enter.',
      hint: 'The text needs its quotes, and each ( needs its ). If the prompt shows | and waits, Ctrl-C starts afresh.',
      solution: `add!(stage, label('Hello'))`,
      check: () =>
        select('label').length > 0 || 'There is no label in the window yet. A widget shows once `add!` puts it there.',
    },
    {
      say: `
        No compiling, no restarting: the window follows what you type. The \`!\` is a habit that marks calls which change
        something. They work without it too.

        To use a widget again later, give it a name:

            const note = label('Still here')
            add!(stage, note)`,
      task: 'Make a `button` with any text, name it `go`, and add it to the stage.',
      hint: 'It takes two lines, like the example, with `button` for `label` and `go` for `note`.',
      solution: `
        const go = button('Push me')
        add!(stage, go)`,
      check: () => select('button').length > 0 || 'The window has no button yet. Once you have made one, `add!` it.',
    },
    {
      say: `
        All that there is to say about a widget is in its options. \`config!\` changes them, as many at once as you like:

            config!(go, { background: 'gold' })

        Up brings back your last line, to change and enter again.`,
      task: 'Give the button a `background` in a colour that you like.',
      hint: "Any CSS colour will do, such as 'tomato' or '#88ccff'. If your button has no name, write `select('button')` for `go`.",
      solution: `config!(go, { background: 'gold' })`,
      check: () => select('button').some(isColoured) || 'The button has no `background` yet.',
    },
    {
      say: `
        Given only an option's name, \`config\` reads it. Nothing changes, so there is no \`!\`:

            config(go, 'text')`,
      task: "Read the button's text. Then change it to 'Done'.",
      hint: '`text` is an option like `background`, so `config!` changes it in the same way.',
      solution: `config!(go, { text: 'Done' })`,
      check: () =>
        select('button').some((go) => /done/i.test(text(go))) ||
        "The button does not say 'Done' yet. It takes `config!` to change an option.",
    },
    {
      say: `
        \`remove!(widget)\` takes a widget out of the window. Do not be afraid to try things: \`.undo\` takes back your
        last change, and a line that fails changes nothing.`,
      task: 'Remove the button.',
      hint: 'Its name is `go`, with no quotes.',
      solution: 'remove!(go)',
      check: () => select('button').length === 0 || 'There is still a button in the window.',
    },
  ],
  summary: 'You can make a widget, `add!` it, `config!` it and `remove!` it. Try `.undo` now, and the button is back.',
} satisfies Lesson
