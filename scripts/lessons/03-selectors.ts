import { config, type Lesson, select, selection, text, theme, type Widget } from 'teeter'

/** A button that was given no background has the theme's. */
function isColoured(w: Widget): boolean {
  return config(w, 'background') !== theme().colors.control
}

export default {
  title: 'Selectors',
  setup: `
    add!(
      stage,
      label({ id: 'heading', text: 'Untitled' }),
      horizontalPanel({ id: 'toppings', gap: 8, items: ['Olives', 'Basil', 'Chilli'].map((name) => checkbox(name)) }),
      checkbox({ id: 'news', text: 'Send me offers' }),
      horizontalPanel({
        gap: 8,
        items: [button('Order'), button({ text: 'Clear', class: 'danger' }), button({ text: 'Cancel', class: 'danger' })],
      }),
    )`,
  steps: [
    {
      say: `
        None of these widgets has a name at the prompt. \`select\` finds them anyway, with the selectors of CSS.
        \`showTree()\` prints what there is to find.

        A widget can have an \`id\`, and \`#\` finds it by that:

            select('#heading')`,
      task: "Change the text of the heading to 'Pizza'.",
      hint: "`select('#heading')` can stand wherever a widget's name can, such as first in `config!`.",
      solution: `config!(select('#heading'), { text: 'Pizza' })`,
      check: () => /pizza/i.test(text(select('#heading'))) || "The heading does not say 'Pizza' yet.",
    },
    {
      say: `
        The name of a kind finds all widgets of that kind, as a list. \`config!\` takes a list as readily as one widget.

            select('checkbox')`,
      task: 'Give all three buttons a `background`, in one line.',
      hint: "Hand `select('button')` to `config!`.",
      solution: `config!(select('button'), { background: 'gold' })`,
      check: () => select('button').every(isColoured) || 'Not every button has a `background` yet.',
    },
    {
      say: `
        An id is for one widget, and a \`class\` for any number. A dot finds a class. To see what a selector matches,
        watch the window as you enter this:

            highlight('.danger')`,
      task: 'Disable the buttons of class `danger`, and leave Order as it is.',
      hint: 'The option is `enabled`, and it takes `true` or `false`.',
      solution: `config!(select('.danger'), { enabled: false })`,
      check: () => {
        if (select('.danger:enabled').length > 0) return 'Clear and Cancel are not both disabled yet.'
        return select('button:enabled').length > 0 || 'Order is disabled too. `.undo` takes that back.'
      },
    },
    {
      say: `
        Selectors combine. A space means "inside": \`'#toolbar button'\` would be the buttons in the widget whose id is
        toolbar. The three toppings are in a panel whose id is \`toppings\`.`,
      task: 'Tick the three toppings, but not the offers. The option is `selected`.',
      hint: "The selector is '#toppings checkbox'.",
      solution: `config!(select('#toppings checkbox'), { selected: true })`,
      check: () => {
        if (select('#toppings checkbox:not(:selected)').length > 0) return 'Not all the toppings are ticked yet.'
        return !selection(select('#news')) || 'The offers are ticked too. `.undo`, and select only inside `#toppings`.'
      },
    },
  ],
  summary: `
    \`#id\` gives one widget, and any other selector a list. Much more of CSS works, such as \`'checkbox:selected'\` and
    \`'button:not(.danger)'\`. If in doubt, enter \`await pick()\` and click a widget: it tells you a selector.`,
} satisfies Lesson
