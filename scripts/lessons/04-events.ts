import { config, type Lesson, select, text, theme, type Widget } from 'teeter'

/** A button that was given no background has the theme's. */
function isColoured(w: Widget): boolean {
  return config(w, 'background') !== theme().colors.control
}

export default {
  title: 'Events',
  setup: `
    const go = button({ id: 'go', text: 'Push me' })
    const name = text({ id: 'name' })
    const status = label({ id: 'status', text: 'Nothing has happened yet' })
    add!(stage, go, name, status)`,
  steps: [
    {
      say: `
        Here are a button, \`go\`, a field, \`name\`, and a label, \`status\`. The button does nothing until something
        listens to it. \`listen\` takes a widget, an event, and a function to call each time:

            listen(go, 'action', () => text!(status, 'Ouch'))

        \`text!\` is a short way to change a widget's text.`,
      task: 'Enter that line. Then click the button in the window.',
      hint: 'Keep the `() =>`. It makes a function, to be called later; without it the text would change at once.',
      solution: `
        listen(go, 'action', () => text!(status, 'Ouch'))
        await click(go)`,
      check: (happened) => {
        if (!happened(select('#go'), 'action')) return 'Now click the button in the window.'
        return (
          text(select('#status')) !== 'Nothing has happened yet' ||
          'You clicked, but `status` did not change. Does a listener set its text?'
        )
      },
    },
    {
      say: `
        Each kind has its own events, and \`showEvents(name)\` lists those of the field. One group of them, \`document\`,
        fires whenever its text changes. \`text(name)\` reads that text.

        Listeners add up. If you make a wrong one, \`.undo\` it before you try again.`,
      task: 'Make `status` repeat what is in the field. Then type something there.',
      hint: "Listen to `name` for 'document'. In the function, set the text of `status` to `text(name)`.",
      solution: `
        listen(name, 'document', () => text!(status, text(name)))
        await typeText(name, 'Ada')`,
      check: (happened) => {
        const name = select('#name')
        if (!happened(name, 'document') || text(name) === '') return 'Now type something in the field.'
        return text(select('#status')).includes(text(name)) || 'You typed, but `status` does not show the same text.'
      },
    },
    {
      say: `
        A listener is handed the event. Its \`target\` is the widget that it happened to, and a mouse event has \`x\` and
        \`y\` as well:

            listen(go, 'mouseMoved', (e) => text!(status, e.x))`,
      task: 'Give the button a `background` when the mouse enters it. Then move the mouse onto it.',
      hint: "`showEvents(go)` lists 'mouseEntered'. In the listener, `config!` either `go` or `e.target`.",
      solution: `
        listen(go, 'mouseEntered', (e) => config!(e.target, { background: 'gold' }))
        await hover(status)
        await hover(go)`,
      check: (happened) => {
        const go = select('#go')
        if (!happened(go, 'mouseEntered')) return 'Now move the mouse onto the button.'
        return isColoured(go) || 'The mouse came in, but the button got no `background`.'
      },
    },
    {
      say: 'The colour stays, because nothing takes it away. Setting an option to `null` gives it its usual value again.',
      task: 'Take the colour away when the mouse leaves the button. Then move the mouse on and off it.',
      hint: "The event is 'mouseExited', and the change is `{ background: null }`.",
      solution: `
        listen(go, 'mouseExited', (e) => config!(e.target, { background: null }))
        await hover(go)
        await hover(status)`,
      check: (happened) => {
        const go = select('#go')
        return (
          (happened(go, 'mouseExited') && !isColoured(go)) ||
          'With the listener in place, move the mouse onto the button and off again: its colour should go.'
        )
      },
    },
  ],
  summary: `
    \`listen\` gives a window its behaviour, and returns a function that stops the listening. To watch a widget's events
    as they fire, try \`traceEvents(go)\`.`,
} satisfies Lesson
