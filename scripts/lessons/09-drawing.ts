import { exportWidget, type Lesson, select } from 'teeter'
import { screenshot } from 'teeter/testing'

async function paints(colour: RegExp): Promise<boolean> {
  return colour.test(String(await exportWidget(select('#pad'), 'svg')))
}

const GOLD = /"(gold|#FFD700)"/i
const GREEN = /"(green|#008000)"/i

/** What was on screen at the last check, to tell whether it has changed since. */
let lastSeen = ''

async function hasChanged(): Promise<boolean> {
  const before = lastSeen
  lastSeen = (await screenshot(select('#pad'))).toString('base64')
  return lastSeen !== before
}

export default {
  title: 'Drawing',
  setup: `
    const pad = canvas({ id: 'pad', background: 'lightskyblue' })
    let sun = { x: 80, y: 60 }
    add!(stage, pad)`,
  steps: [
    {
      say: `
        The blue area is a \`canvas\` named \`pad\`. Its \`paint\` option is a function, which gets the widget and a pen,
        \`g\`. \`draw\` takes the pen, a shape and a style:

            config!(pad, { paint: (w, g) => draw(g, shapes.circle(80, 60, 30), { background: 'gold' }) })

        That circle is 80 from the left and 60 from the top, and its radius is 30.`,
      task: 'Draw a gold sun.',
      hint: 'Enter the line above. It ends by closing four things: `}) })`.',
      solution: `config!(pad, { paint: (w, g) => draw(g, shapes.circle(80, 60, 30), { background: 'gold' }) })`,
      check: async () => (await paints(GOLD)) || "There is nothing 'gold' on the canvas yet.",
    },
    {
      say: `
        The function is called whenever the canvas needs painting, so it draws the whole picture each time, and can fit
        it to \`w.width\` and \`w.height\`. Enter goes on to a new line while a bracket is open:

            config!(pad, { paint: (w, g) => {
              draw(g, shapes.circle(sun.x, sun.y, 30), { background: 'gold' })
              // Draw the grass here.
            } })

        \`sun\` is a variable that is ready for you. \`shapes.rect\` takes x, y, width and height.`,
      task: "Enter that, with a 'green' rectangle along the bottom in place of the comment.",
      hint: "The shape is `shapes.rect(0, w.height - 40, w.width, 40)`, and its style `{ background: 'green' }`.",
      solution: `
        config!(pad, { paint: (w, g) => {
          draw(g, shapes.circle(sun.x, sun.y, 30), { background: 'gold' })
          draw(g, shapes.rect(0, w.height - 40, w.width, 40), { background: 'green' })
        } })`,
      check: async () => {
        if (!(await paints(GREEN))) return "There is nothing 'green' on the canvas yet."
        return (await paints(GOLD)) || 'The sun has gone. A new `paint` replaces the old one, so it has to draw both.'
      },
    },
    {
      say: `
        To change a picture, change the data that it is drawn from, and ask for it to be painted again:

            sun = { x: 200, y: 90 }
            repaint!(pad)`,
      task: 'Make the sun jump to where you press the mouse on the canvas. Then try it.',
      hint: "Listen to `pad` for 'mousePressed'. In the function, set `sun` from `e.x` and `e.y`, and then `repaint!(pad)`.",
      solution: `
        listen(pad, 'mousePressed', (e) => {
          sun = { x: e.x, y: e.y }
          repaint!(pad)
        })
        await click(pad, [160, 50])`,
      check: async (happened) => {
        const changed = await hasChanged()
        if (!['mousePressed', 'mouseClicked'].some((event) => happened(select('#pad'), event)))
          return 'Now click on the canvas.'
        return (
          changed ||
          'The sun stayed where it was. The listener has to set `sun` and `repaint!`, and `paint` has to use `sun`.'
        )
      },
    },
  ],
  summary: `
    Keep the data, paint from it, and \`repaint!\` when it changes. An animation is the same with a clock: try
    \`onFrame(() => { sun.x += 0.5; repaint!(pad) })\`, and \`.undo\` to stop it.`,
} satisfies Lesson
