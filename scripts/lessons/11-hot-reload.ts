import { type Lesson, select, text } from 'teeter'

const START = `
// Change this file and save it. The window follows.
const clicks = state('clicks', 0)

add!(
  stage,
  label({ id: 'heading', text: 'Change me', font: 'bold 20px' }),
  text({ id: 'notes' }),
  button({ id: 'more', text: 'One more', listen: { action: () => clicks.swap((n) => n + 1) } }),
  label({ id: 'count', text: computed(() => 'Clicks: ' + clicks.get()) }),
)`
const RENAMED = START.replace('Change me', 'My counter')
const WITH_RESET = RENAMED.replace(
  /\n\)$/,
  `\n  button({ id: 'reset', text: 'Reset', listen: { action: () => clicks.set(0) } }),\n)`,
)

export default {
  title: 'Hot reload',
  setup: { file: START },
  steps: [
    {
      say: `
        The prompt is for trying things; what you want to keep goes in a file. This window comes from one that has just
        been written for you, in the folder where you started. Teeter runs it again each time you save it.`,
      task: "Open the file in any editor, change 'Change me' to a heading of your own, and save.",
      hint: 'Leave this terminal running, and use another window for the editor. The text is in the first `label`.',
      solution: { file: RENAMED },
      check: () => text(select('#heading')) !== 'Change me' || "The heading still says 'Change me'.",
    },
    {
      say: 'A reload that threw your work away would be no better than a restart. Give it something to lose.',
      task: 'In the window, type something in the field, and click the button a few times.',
      solution: `
        await typeText(select('#notes'), 'Still here')
        await click(select('#more'))
        await click(select('#more'))`,
      check: () => {
        if (text(select('#notes')) === '') return 'The field is still empty.'
        return Number(/\d+/.exec(text(select('#count')))) >= 2 || 'Now click the button, twice or more.'
      },
    },
    {
      say: `
        What you typed will survive the next save, because the new field has the same id as the old one. So will the
        count, because it is in \`state\`: an atom that outlives reloads.

        Mistakes are safe too. If a save fails, the window shows the error, and the last good version keeps running.`,
      task: "In the file, add a button with the id 'reset' that calls `clicks.set(0)`, and save.",
      hint: 'Copy the line of the other button, with its comma. Change its id, its text and what its `action` does.',
      solution: { file: WITH_RESET },
      check: () => select('button#reset').length > 0 || "The window has no button with the id 'reset' yet.",
    },
    {
      say: 'Each save prints one line at the prompt, which says how long the reload took and what it kept.',
      task: 'Click your new button.',
      hint: 'If the count does not go to 0, mend the `action` in the file, save, and click again.',
      solution: `await click(select('#reset'))`,
      check: (happened) => {
        if (!happened(select('#reset'), 'action')) return 'Now click the new button.'
        return (
          /\b0\b/.test(text(select('#count'))) || 'You clicked, but the count is not 0. Does it call `clicks.set(0)`?'
        )
      },
    },
  ],
  summary: `
    The file is yours to keep. \`teeter app.ts\` watches any script like this, with the prompt beside it, and
    \`teeter run app.ts\` runs it as a program. \`.save app.ts\` turns what you entered at the prompt into such a file.`,
} satisfies Lesson
