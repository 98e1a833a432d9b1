// The rows of live programming: a save, an entry at the prompt, and the prompt's start.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { counters } from '../counters'
import { type Lab, TEETER } from '../lab'
import { inTerminal } from '../program'
import { Result } from '../results'
import { timeUntil } from '../screen'

const [SAVES, IMPORTS, ENTRIES] = [8, 20, 30]
/** An edit takes a few seconds. With less between saves, the types of the last one are still being checked. */
const [AFTER_AN_EDIT_MS, IN_A_HURRY_MS] = [3000, 500]
/** For the type checker, which starts in the background. A person would still be typing. */
const SETTLE_MS = 6000
const PROMPT = /> *$/

function colourOf(version: number): number {
  return version % 2 ? 0x0000ff : 0xff0000
}

function css(colour: number): string {
  return `'#${colour.toString(16).padStart(6, '0')}'`
}

const PANEL = 'const panel = gridPanel({ columns: 6 })'
const WINDOW = [
  'const content = borderPanel({ center: panel, south: strip })',
  "const window = frame({ title: 'bench', size: [1280, 800], content })",
  'show!(window)',
]

const stripText = (version: number): string =>
  `const strip = label({ text: 'Version ${version}', background: ${css(colourOf(version))} })`

/** `textOf` gives a version of the file that is saved, which `script` is or imports. */
async function timeSaves(
  lab: Lab,
  [script, saved]: readonly [script: string, saved: string],
  textOf: (version: number) => string,
  paces: ReadonlyMap<Result, number>,
): Promise<Result[]> {
  const shown = (version: number) => [lab.screen.shows(1270, 795, colourOf(version))]
  let version = 0
  writeFileSync(saved, textOf(version))
  await lab.inTurn(['Teeter'], (name) =>
    lab.open(inTerminal([...TEETER, script]), shown(version), async () => {
      await sleep(SETTLE_MS)
      for (const [result, pause] of paces) {
        for (let i = 0; i < SAVES; i++) {
          await sleep(pause)
          const text = textOf(++version)
          result.add(
            name,
            timeUntil(shown(version), () => writeFileSync(saved, text)),
          )
        }
      }
    }),
  )
  return [...paces.keys()]
}

export function save(lab: Lab): Promise<Result[]> {
  const paces = new Map([
    [new Result('Save to pixels, 200 lines, 3 s after the last', 'ms', { most: 50 }), AFTER_AN_EDIT_MS],
    [new Result('Save to pixels, 200 lines, 0.5 s after the last', 'ms', { most: 50 }), IN_A_HURRY_MS],
  ])
  const script = join(lab.folder, 'saved.ts')
  const textOf = (version: number): string => [PANEL, ...counters(version), stripText(version), ...WINDOW].join('\n')
  return timeSaves(lab, [script, script], textOf, paces)
}

/** The same window, from lines that are shared out among imported files. The last of them changes. */
export function imports(lab: Lab): Promise<Result[]> {
  const result = new Result(`Save to pixels, one of ${IMPORTS} imported files`, 'ms', { most: 60 })
  const pathOf = (name: string): string => join(lab.folder, `${name}.ts`)
  const parts = Array.from({ length: IMPORTS }, (_, i) => `part${i}`)
  const lines = counters(0)
  const share = Math.ceil(lines.length / IMPORTS)
  const partText = (i: number): string =>
    ['export default function (panel) {', ...lines.slice(i * share, (i + 1) * share), '}'].join('\n')
  for (const [i, name] of parts.entries()) writeFileSync(pathOf(name), partText(i))
  const last = parts.at(-1)!
  const main = [
    ...parts.map((name) => `import ${name} from './${name}'`),
    `import { strip } from './${last}'`,
    PANEL,
    ...parts.map((name) => `${name}(panel)`),
    ...WINDOW,
  ]
  writeFileSync(pathOf('importing'), main.join('\n'))
  const textOf = (version: number): string => `${partText(IMPORTS - 1)}\nexport ${stripText(version)}`
  return timeSaves(lab, [pathOf('importing'), pathOf(last)], textOf, new Map([[result, AFTER_AN_EDIT_MS]]))
}

export async function enter(lab: Lab): Promise<Result[]> {
  const result = new Result('Enter at the prompt to pixels', 'ms', { most: 10 })
  await lab.inTurn(['Teeter'], (name) =>
    lab.open(inTerminal(TEETER), [], async (prompt) => {
      await prompt.prints(PROMPT)
      prompt.type("const lamp = label('Off'); config!(stage, { content: lamp, location: [0, 0], size: [800, 600] })\r")
      await sleep(SETTLE_MS)
      for (let i = 0; i < ENTRIES; i++) {
        prompt.type(`config!(lamp, { text: 'Entry ${i}', background: ${css(colourOf(i))} })`)
        await sleep(300)
        result.add(
          name,
          timeUntil([lab.screen.shows(790, 590, colourOf(i))], () => prompt.type('\r')),
        )
        await sleep(200)
      }
    }),
  )
  return [result]
}

export async function prompt(lab: Lab): Promise<Result[]> {
  const result = new Result('Launch to a prompt that answers', 'ms', { times: 1, peers: ['ts-node'] })
  // ts-node's own defaults do not suit this TypeScript.
  writeFileSync(join(lab.folder, 'tsconfig.json'), '{ "compilerOptions": { "module": "commonjs" } }')
  const commands = { 'ts-node': [process.execPath, require.resolve('ts-node/dist/bin.js'), '-T'], Teeter: TEETER }
  const turn = async ([name, words]: [string, readonly string[]]): Promise<void> => {
    const command = inTerminal(words)
    await lab.warmUp(command)
    const start = performance.now()
    const program = lab.start(command)
    await program.prints(PROMPT)
    program.type('6 * 7007\r')
    await program.prints(/42042/)
    result.add(name, performance.now() - start)
    await lab.stop(program)
  }
  await lab.inTurn(Object.entries(commands), turn, 3 * lab.rounds)
  return [result]
}
