import { type Lesson, rowCount, select, selection, text, valueAt, type Widget } from 'teeter'

function rowsOf(table: Widget | undefined): Array<Record<string, unknown>> {
  return table ? Array.from({ length: rowCount(table) }, (_, row) => valueAt(table, row)) : []
}

export default {
  title: 'Lists and tables',
  setup: `
    const chosen = label({ id: 'chosen', text: 'Nothing is chosen' })
    const planets = [
      { name: 'Earth', moons: 1 },
      { name: 'Mars', moons: 0 },
      { name: 'Venus', moons: 0 },
    ]
    add!(stage, chosen)`,
  steps: [
    {
      say: `
        A \`listbox\` shows an array, a row for each item:

            const fruit = listbox(['Apple', 'Pear', 'Plum'])`,
      task: 'Make a listbox named `fruit`, of three things or more, and add it to the stage.',
      hint: 'After the line above, enter `add!(stage, fruit)`.',
      solution: `
        const fruit = listbox(['Apple', 'Pear', 'Plum'])
        add!(stage, fruit)`,
      check: () => {
        const lists = select('listbox')
        if (lists.length === 0) return 'There is no listbox in the window yet. Once you have made one, `add!` it.'
        return lists.some((list) => rowCount(list) >= 3) || 'The listbox has fewer than three items.'
      },
    },
    {
      say: `
        \`selection(fruit)\` is the item that is selected, or \`null\`. The event \`'selection'\` tells you when it changes,
        and \`bind.selection(fruit)\` is a source for \`bind\`. Use whichever you prefer.`,
      task: 'Make the label, `chosen`, show the selected item. Then click one.',
      hint: 'The shortest way is to bind `bind.selection(fruit)` to `chosen`.',
      solution: `
        bind(bind.selection(fruit), chosen)
        selection!(fruit, valueAt(fruit, 1))`,
      check: () => {
        const picked = select('listbox').flatMap((list) => selection(list) ?? [])
        if (picked.length === 0) return 'Now click an item in the list.'
        return (
          picked.some((item) => text(select('#chosen')).includes(String(item))) ||
          'An item is selected, but `chosen` does not show it. With a listener in place, click another.'
        )
      },
    },
    {
      say: 'A `table` shows an array of objects, with a column for each key. Enter `planets` to see such an array.',
      task: 'Make a table of `planets`, name it `sky`, and add it to the stage.',
      hint: '`table(planets)` makes it.',
      solution: `
        const sky = table(planets)
        add!(stage, sky)`,
      check: () =>
        select('table').some((table) => rowsOf(table).some(({ name }) => name === 'Mars')) ||
        'There is no table of the planets in the window yet.',
    },
    {
      say: `
        Click a heading, and the table sorts itself. Rows keep their numbers, which count from 0 in the order of the
        array. \`valueAt\` reads a row, and \`updateAt!\` changes it:

            valueAt(sky, 0)
            updateAt!(sky, 0, { name: 'Home' })`,
      task: 'Mars has two moons. Put the table right.',
      hint: "Mars is row 1, and the key is `moons`. If your table has no name, write `select('table')[0]` for `sky`.",
      solution: 'updateAt!(sky, 1, { moons: 2 })',
      check: () => {
        const twoMoons = select('table')
          .flatMap(rowsOf)
          .filter(({ moons }) => Number(moons) === 2)
        if (twoMoons.some(({ name }) => name === 'Mars')) return true
        return twoMoons.length > 0
          ? 'That was another row. `.undo`, and count from 0.'
          : 'Mars does not have 2 moons yet.'
      },
    },
  ],
  summary: `
    \`insertAt!\` and \`removeAt!\` add and remove rows, in tables and lists alike. \`help(combobox)\` and \`help(tree)\`
    show their relatives.`,
} satisfies Lesson
