import { join } from 'node:path'
import { directoryFor } from '../../../runtime/storage/locations'
import { Log } from '../../../runtime/storage/log'

const KEPT = 1000

/** Whole entries, oldest first, from this run and earlier ones. */
export class History {
  readonly entries: string[]
  private readonly log = new Log(join(directoryFor('state'), 'history.jsonl'), { format: 'teeter-history', version: 1 })

  constructor() {
    const records = this.log.read()
    if (records.length > KEPT * 1.5) this.log.keepLast(KEPT)
    this.entries = records.map(({ entry }) => entry).filter((entry) => typeof entry === 'string')
  }

  add(entry: string): void {
    if (!entry.trim() || entry === this.entries.at(-1)) return
    this.entries.push(entry)
    this.log.append({ entry })
  }
}
