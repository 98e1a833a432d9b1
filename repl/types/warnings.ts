import { setTimeout } from 'node:timers'
import { abbreviate, printable } from '../../runtime/errors/printable'
import { printableLines } from '../../runtime/journal/problems'
import { positionAt } from '../compile/positions'
import { excerptOf } from '../report/excerpt'
import { placeOf } from '../report/format'
import { print, shortPath, styled } from '../report/output'
import type { SourceFile, TypeWarning } from './protocol'
import { checkTypes } from './service'

/** The new version is on screen before the compiler competes with it, and a burst of saves is checked once. */
const DELAY_MS = 300
const MAX_SHOWN = 5

function format({ file, offset, message }: TypeWarning, files: readonly SourceFile[]): string {
  const { source } = files.find((checked) => checked.file === file)!
  const location = { file, source, ...positionAt(source, offset) }
  const summary = printableLines(abbreviate(message.split('\n').slice(0, 3).join('\n'), 500))
  const excerpt = excerptOf(location, 0).map((row) => styled('dim', `  ${row}`))
  return [`${styled('yellow', 'Type warning')} at ${placeOf(location)}: ${summary}`, ...excerpt].join('\n')
}

/** Tells of one script's type errors, some time after it has run. */
export class TypeWarnings {
  private latest: readonly SourceFile[] | undefined
  private busy = false
  private told = 0
  private failed = false

  constructor(private readonly script: string) {}

  check(files: readonly SourceFile[]): void {
    this.latest = files
    if (this.busy || this.failed) return
    this.busy = true
    setTimeout(() => void this.checkLatest(), DELAY_MS).unref()
  }

  /** The files have changed, so that warnings about them would be out of date. */
  cancel(): void {
    this.latest = undefined
  }

  private async checkLatest(): Promise<void> {
    const files = this.latest
    try {
      const warnings = files?.some(({ file }) => /ts$/i.test(file)) ? await checkTypes(files) : []
      if (files && files === this.latest) this.tell(warnings, files)
    } catch (error) {
      this.failed = true
      this.say(`types cannot be checked: ${(error as Error).message}`)
    }
    this.busy = false
    if (this.latest && this.latest !== files) this.check(this.latest)
  }

  private tell(warnings: readonly TypeWarning[], files: readonly SourceFile[]): void {
    for (const warning of warnings.slice(0, MAX_SHOWN)) print(format(warning, files), 'stderr')
    if (warnings.length > MAX_SHOWN) this.say(`${warnings.length - MAX_SHOWN} more type warnings`)
    if (warnings.length === 0 && this.told > 0) this.say('no type warnings now')
    this.told = warnings.length
  }

  private say(text: string): void {
    print(styled('dim', printable(`${shortPath(this.script)}: ${text}`)), 'stderr')
  }
}
