import { readdirSync } from 'node:fs'
import { join, parse } from 'node:path'
import { brief } from '../../runtime/errors/printable'
import { didYouMean } from '../../runtime/errors/suggest'
import { TeeterError } from '../../runtime/errors/teeter-error'
import { installation } from '../installation'
import { findScript } from '../scripts/loaded'

/** A lesson's file and names. */
export interface Listing {
  readonly file: string
  readonly name: string
  /** Its number in the course. A teacher's own lesson has none. */
  readonly number?: number
}

/** The course: the files `NN-name.ts` of scripts/lessons/, in order. */
export function builtInLessons(): Listing[] {
  const folder = join(installation().root, 'scripts', 'lessons')
  return readdirSync(folder)
    .sort()
    .flatMap((file) => {
      const [, number, name] = /^(\d+)-(.+)\.ts$/.exec(file) ?? []
      return name ? [{ file: join(folder, file), name, number: Number(number) }] : []
    })
}

/** By its number, its name or its file. */
export function findLesson(given: string): Listing {
  const course = builtInLessons()
  const builtIn = course.find(({ name, number }) => name === given.toLowerCase() || number === Number(given))
  if (builtIn) return builtIn
  try {
    const file = findScript(given)
    return course.find((listing) => listing.file === file) ?? { file, name: parse(file).name }
  } catch (error) {
    if (/[./\\]/.test(given)) throw error
    const names = course.map(({ name }) => name)
    const choices = course.map(({ name, number }) => `${number} ${name}`).join(', ')
    throw new TeeterError(`There is no lesson ${brief(given)}.${didYouMean(given, names)} The lessons are ${choices}.`)
  }
}
