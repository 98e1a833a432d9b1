import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { printable } from '../../runtime/errors/printable'
import { TeeterError } from '../../runtime/errors/teeter-error'
import { errorCode } from '../../runtime/storage/private-files'
import { load } from '../prompt/commands/scripts'
import type { Session } from '../prompt/session'
import { shortPath } from '../report/output'
import { loadedScripts, unloadScript } from '../scripts/loaded'

function holds(path: string, text: string | undefined): boolean {
  try {
    return readFileSync(path, 'utf8') === text
  } catch {
    return false
  }
}

/** The script that a learner edits. Once they have changed it, the lesson never overwrites it and uses a new file. */
export class Workfile {
  path: string | undefined
  /** What the lesson put in it. */
  private written: string | undefined

  constructor(
    private readonly session: Session,
    private readonly stem: string,
  ) {}

  /** Resumes with the file from an earlier session, if it still exists. */
  async reopen(path: string | undefined): Promise<boolean> {
    if (!path || !existsSync(path)) return false
    this.path = path
    // If it fails, it says why, and is watched until it is mended.
    await load(path, this.session)
    return true
  }

  /** Makes sure that a file with this text is running. Returns whether it ran. */
  async put(text: string): Promise<boolean> {
    const former = this.path
    try {
      if (former && holds(former, this.written)) writeFileSync(former, text)
      else this.path = this.create(text)
    } catch (error) {
      const remedy = 'Start teeter learn in a folder that you can write to.'
      throw new TeeterError(`This lesson cannot write its file here (${errorCode(error) ?? error}). ${remedy}`)
    }
    this.written = text
    const path = this.path!
    if (former && former !== path) {
      if (loadedScripts().some((script) => script.path === former)) unloadScript(former)
      this.session.note(printable(`${shortPath(former)} stays as you left it. Go on in ${shortPath(path)}.`))
    }
    return load(path, this.session)
  }

  private create(text: string): string {
    for (let number = 1; ; number++) {
      const path = resolve(`${this.stem}${number === 1 ? '' : `-${number}`}.ts`)
      if (holds(path, text)) return path
      try {
        writeFileSync(path, text, { flag: 'wx' })
        return path
      } catch (error) {
        if (errorCode(error) !== 'EEXIST') throw error
      }
    }
  }
}
