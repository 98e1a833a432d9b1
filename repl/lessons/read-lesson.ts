import { brief } from '../../runtime/errors/printable'
import { didYouMean } from '../../runtime/errors/suggest'
import { TeeterError } from '../../runtime/errors/teeter-error'
import { programScope } from '../../runtime/journal/scope'
import { asObject } from '../../runtime/storage/stored-file'
import type { Lesson, LessonStep } from '../../widgets/lesson'
import { shortPath } from '../report/output'
import { ModuleGraph } from '../scripts/modules'

interface Field {
  readonly expected: string
  readonly optional?: boolean
  accepts(value: unknown): boolean
}

const isText = (value: unknown): boolean => typeof value === 'string' && value.trim() !== ''

const TEXT: Field = { expected: 'some text', accepts: isText }
const CODE: Field = {
  expected: 'code in a string, or { file, entry? } with code in each',
  accepts(value) {
    const { file, entry = file, ...others } = asObject(value) ?? { file: value }
    return isText(file) && isText(entry) && Object.keys(others).length === 0
  },
}

const LESSON: Record<keyof Lesson, Field> = {
  title: TEXT,
  setup: { ...CODE, optional: true },
  steps: { expected: 'a list of one step or more', accepts: (value) => Array.isArray(value) && value.length > 0 },
  summary: { ...TEXT, optional: true },
}

const STEP: Record<keyof LessonStep, Field> = {
  say: { ...TEXT, optional: true },
  task: TEXT,
  hint: { ...TEXT, optional: true },
  solution: CODE,
  check: { expected: 'a function', accepts: (value) => typeof value === 'function' },
}

function requireShape(value: unknown, fields: Record<string, Field>, subject: string): void {
  const names = Object.keys(fields)
  const given = asObject(value)
  if (!given) throw new TeeterError(`${subject} should be { ${names.join(', ')} }, not ${brief(value)}.`)
  const unknown = Object.keys(given).find((name) => !names.includes(name))
  if (unknown !== undefined) {
    const hint = didYouMean(unknown, names)
    throw new TeeterError(`${subject} has an unknown field ${brief(unknown)}.${hint} It takes ${names.join(', ')}.`)
  }
  for (const [name, { expected, optional, accepts }] of Object.entries(fields)) {
    if (given[name] === undefined ? optional : accepts(given[name])) continue
    const found = given[name] === undefined ? '' : `, not ${brief(given[name])}`
    throw new TeeterError(`${subject} needs '${name}' to be ${expected}${found}.`)
  }
}

/** Runs a lesson's file, and gives its default export if that is well formed. */
export async function readLesson(file: string): Promise<Lesson> {
  const graph = new ModuleGraph()
  const module = graph.compileScript(file)
  await programScope.run(() => graph.evaluate(module))
  const lesson = module.namespace.default as Lesson | undefined
  const name = shortPath(file)
  if (!lesson) throw new TeeterError(`${name} is not a lesson: it needs export default { title, steps }.`)
  requireShape(lesson, LESSON, `The lesson in ${name}`)
  for (const [index, step] of lesson.steps.entries()) requireShape(step, STEP, `Step ${index + 1} of ${name}`)
  return lesson
}
