import { type Lesson, select, selection, text, value } from 'teeter'

export default {
  title: 'Values and forms',
  setup: `
    const guest = text({ id: 'guest' })
    const nights = spinner({ id: 'nights', value: 1, min: 1, max: 14 })
    const breakfast = checkbox({ id: 'breakfast', text: 'Breakfast' })
    const booking = verticalPanel({ gap: 8, items: ['Guest', guest, 'Nights', nights, breakfast] })
    const book = button({ id: 'book', text: 'Book' })
    const receipt = label({ id: 'receipt' })
    add!(stage, booking, book, receipt)`,
  steps: [
    {
      say: `
        Most widgets hold one thing that matters: a field its text, a spinner its number, a checkbox true or false.
        \`value\` reads it and \`value!\` writes it, whatever the kind. This form has \`guest\`, \`nights\` and \`breakfast\`.

            value(nights)
            value!(guest, 'Ada')`,
      task: 'Set `nights` to 3 from the prompt.',
      hint: 'It is a number, so it needs no quotes.',
      solution: 'value!(nights, 3)',
      check: () => value(select('#nights')) === 3 || '`nights` is not 3 yet.',
    },
    {
      say: `
        The three are in a panel, \`booking\`. The value of a panel is one object, with a key for each id inside it:

            value(booking)

        \`value!\` takes such an object, and leaves alone whatever you leave out.`,
      task: "In one line, book the guest 'Grace' for 7 nights with breakfast.",
      hint: 'The keys are `guest`, `nights` and `breakfast`, and the last takes `true`.',
      solution: `value!(booking, { guest: 'Grace', nights: 7, breakfast: true })`,
      check: () => {
        if (!/grace/i.test(text(select('#guest')))) return "The guest is not 'Grace' yet."
        if (value(select('#nights')) !== 7) return '`nights` is not 7 yet.'
        return selection(select('#breakfast')) === true || 'Breakfast is not ticked yet.'
      },
    },
    {
      say: `
        That is all a form needs: when its button is clicked, read its value. The button is \`book\`, and under it is an
        empty label, \`receipt\`.`,
      task: "Make a click on `book` put the guest's name in `receipt`. Then click it.",
      hint: "Listen to `book` for 'action'. The name is `value(booking).guest`; read it inside the function.",
      solution: `
        listen(book, 'action', () => text!(receipt, 'Booked for ' + value(booking).guest))
        await click(book)`,
      check: (happened) => {
        const guest = text(select('#guest'))
        if (guest === '') return 'Type a name for the guest, and then click Book.'
        if (!happened(select('#book'), 'action')) return 'Now click Book in the window.'
        return text(select('#receipt')).includes(guest) || "You clicked, but `receipt` does not show the guest's name."
      },
    },
  ],
  summary:
    'Give the fields ids, and `value` reads or fills a whole form at once. `help(form)` shows how to make one from data.',
} satisfies Lesson
