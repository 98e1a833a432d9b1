import { readdirSync, readFileSync, statSync } from 'node:fs'
import { button, config, type Lesson, select } from 'teeter'

const START = `
add!(
  stage,
  verticalPanel({
    id: 'form',
    gap: 2,
    items: [
      label('Your name'),
      text({ id: 'name', columns: 16 }),
      button({ id: 'join', text: 'Join' }),
    ],
  }),
)`
const SPACED = START.replace('gap: 2', 'gap: 12')
const DESIGNED = SPACED.replace("'Join'", "'Join', background: 'gold'")

/** The learner's file. There are several if an earlier one was not to be overwritten. */
function script(): string {
  const files = readdirSync('.').filter((name) => /^my-keeping(-\d+)?\.ts$/.test(name))
  const [newest] = files.sort((a, b) => statSync(b).mtimeMs - statSync(a).mtimeMs)
  return newest ? readFileSync(newest, 'utf8') : ''
}

export default {
  title: 'From the window to the script',
  setup: { file: START },
  steps: [
    {
      say: `
        This form comes from a file that has just been written for you, and it is cramped. The right gap is quicker to
        find at the prompt, where each try shows at once.`,
      task: "Give the panel with the id 'form' a `gap` of 8 or more.",
      hint: "`select('#form')` finds it, and `config!` changes it.",
      solution: "config!(select('#form'), { gap: 12 })",
      check: () => Number(config(select('#form'), 'gap')) >= 8 || 'The gap is still under 8.',
    },
    {
      say: 'The file still says 2. `.diff` shows the smallest edit that would make it say what the window shows.',
      task: 'Enter `.diff`, and then `.keep`, which makes that edit.',
      hint: 'Both are commands, so they start with a dot and take no brackets.',
      solution: { file: SPACED },
      check: () => Number(/gap: ([\d.]+)/.exec(script())?.[1]) >= 8 || 'The file does not have the new gap yet.',
    },
    {
      say: `
        The inspector makes such entries for you. F12 in the window opens it. Select a widget in its tree, and then an
        option, to get an editor that fits.`,
      task: 'In the inspector, give the Join button a `background`. Watch the prompt as you let go.',
      hint: 'Pick lets you click the button itself. Its options are on the right.',
      solution: "config!(select('#join'), { background: 'gold' })",
      check: () =>
        config(select('#join'), 'background') !== config(button(), 'background') || 'The button has its usual colour.',
    },
    {
      say: 'The Changes tab shows the patch so far, and the Source tab shows the file.',
      task: 'Press Keep.',
      hint: 'It is at the top right of the inspector. `.keep` does the same.',
      solution: { file: DESIGNED },
      check: () => script().includes('background') || 'The file does not have the colour yet.',
    },
  ],
  summary: `
    Prompt, window and file are three views of one program: change whichever is nearest. Try dragging a widget from the
    inspector's palette into the form, and keep that too. \`.undo\` takes a \`.keep\` back, and
    \`teeter edit app.ts\` opens a script in an editor beside its window.`,
} satisfies Lesson
