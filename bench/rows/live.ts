// The rows of live programming: a save, an entry at the prompt, and the prompt's start.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { counters } from '../counters'
import { type Lab, TEETER } from '../lab'
import { inTerminal } from '../program'
import { Result } from '../results'
import { timeUntil } from '../screen'

const [SAVES, ENTRIES] = [8, 30]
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

function scriptText(version: number): string {
  return [
    'const panel = gridPanel({ columns: 6 })',
    ...counters(version),
    `const strip = label({ text: 'Version ${version}', background: ${css(colourOf(version))} })`,
    'const content = borderPanel({ center: panel, south: strip })',
    "const window = frame({ title: 'bench', size: [1280, 800], content })",
    'show!(window)',
  ].join('\n')
}

export async function save(lab: Lab): Promise<Result[]> {
  const paces = new Map([
    [new Result('Save to pixels, 200 lines, 3 s after the last', 'ms', { most: 50 }), AFTER_AN_EDIT_MS],
    [new Result('Save to pixels, 200 lines, 0.5 s after the last', 'ms', { most: 50 }), IN_A_HURRY_MS],
  ])
  const script = join(lab.folder, 'saved.ts')
  const shown = (version: number) => [lab.screen.shows(1270, 795, colourOf(version))]
  let version = 0
  writeFileSync(script, scriptText(version))
  await lab.inTurn(['Teeter'], (name) =>
    lab.open(inTerminal([...TEETER, script]), shown(version), async () => {
      await sleep(SETTLE_MS)
      for (const [result, pause] of paces) {
        for (let i = 0; i < SAVES; i++) {
          await sleep(pause)
          const text = scriptText(++version)
          result.add(
            name,
            timeUntil(shown(version), () => writeFileSync(script, text)),
          )
        }
      }
    }),
  )
  return [...paces.keys()]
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
