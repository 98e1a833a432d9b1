import { bounds, type Lesson, parentOf, select } from 'teeter'

export default {
  title: 'Layout',
  setup: `
    const cancel = button({ id: 'cancel', text: 'Cancel' })
    const send = button({ id: 'send', text: 'Send' })
    const subject = text({ id: 'subject', text: 'Lunch?' })
    const message = text({ id: 'message', text: 'Noon, at the usual place.', multiLine: true, rows: 4 })
    add!(stage, subject, message, cancel, send)`,
  steps: [
    {
      say: `
        You do not place widgets by their pixels: panels do that. The stage starts with a \`verticalPanel\`, which is why
        everything has been in a column. A \`horizontalPanel\` makes a row:

            const row = horizontalPanel({ gap: 8, items: [cancel, send] })

        A widget is in one place at a time, so the buttons will leave the window until their row is in it.`,
      task: 'Make that row, and add it to the stage.',
      hint: 'After the line above, enter `add!(stage, row)`.',
      solution: `
        const row = horizontalPanel({ gap: 8, items: [cancel, send] })
        add!(stage, row)`,
      check: () => {
        if (select('#cancel, #send').length < 2) return 'The buttons have left the window. Now `add!` their row to it.'
        return (
          select('horizontalPanel > #cancel, horizontalPanel > #send').length === 2 ||
          'The two buttons are not in a `horizontalPanel` yet.'
        )
      },
    },
    {
      say: `
        \`glue()\` is an invisible widget that takes up all the spare room in a row or column. A panel's \`items\` are an
        option like any other, so \`config!\` can change them.`,
      task: 'Push both buttons to the right of `row`, with some glue.',
      hint: 'Give `row` new `items`: `glue()` first, and then the two buttons.',
      solution: 'config!(row, { items: [glue(), cancel, send] })',
      check: () => {
        const buttons = select('#cancel, #send')
        if (buttons.length < 2) return 'A button has dropped out. `items` replaces all the items, so list them all.'
        const [first, second] = buttons.map((each) => bounds(each))
        if (first!.x < 20) return 'The first button is still at the left. The glue goes before it.'
        const spare = bounds(parentOf(buttons[1]!)!).width - second!.x - second!.width
        return spare < 20 || 'There is still room to the right of the buttons.'
      },
    },
    {
      say: `
        Most windows have edges and a middle. A \`borderPanel\` has the options \`north\`, \`south\`, \`east\` and \`west\`, and
        gives all the room that is left to \`center\`. \`show!\` makes a panel the whole content of the stage:

            show!(borderPanel({ north: 'Top', center: 'Middle' }))

        The two fields are named \`subject\` and \`message\`.`,
      task: 'Show a `borderPanel` with `subject` in the north, `message` in the center and `row` in the south.',
      hint: 'It is the example with three options, each given a name with no quotes. Mind the spelling: `center`.',
      solution: 'show!(borderPanel({ north: subject, center: message, south: row }))',
      check: () => {
        if (select('borderPanel').length === 0) return 'There is no `borderPanel` in the window yet. `show!` it.'
        const wanted = [
          ['subject', '#subject', 'north'],
          ['message', '#message', 'center'],
          ['row', ':has(> #send)', 'south'],
        ] as const
        const astray = wanted.find(([, css, region]) => select(`borderPanel > ${css}`)[0]?.constraint !== region)
        return !astray || `\`${astray[0]}\` is not in the ${astray[2]} of the panel yet.`
      },
    },
    {
      say: `
        Drag a corner of the window, and watch the message take the room. It is all a little cramped, though.
        A number as a \`border\` is padding around a panel, and \`vgap\` is room between its rows.`,
      task: "Give the panel a `border` and a `vgap`. `select('borderPanel')` finds it.",
      hint: 'Try 12 for the border and 8 for the gap, both in one `config!`.',
      solution: `config!(select('borderPanel'), { border: 12, vgap: 8 })`,
      check: () => {
        const [subject, message] = [bounds(select('#subject')), bounds(select('#message'))]
        if (subject.x === 0) return 'The fields still touch the edge of the window: the panel has no `border`.'
        return message.y > subject.y + subject.height || 'The fields still touch each other: the panel has no `vgap`.'
      },
    },
  ],
  summary: `
    Rows, columns and border panels, one inside another, make most windows. \`help()\` lists grids, tabs and splits too.
    When a size surprises you, ask \`why(message, 'size')\`.`,
} satisfies Lesson
