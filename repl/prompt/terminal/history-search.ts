import type { Draft } from './draft'
import type { Key } from './keys'

/** Ctrl-R: shows in the draft the newest entry that holds what has been typed since. */
export class HistorySearch {
  private query = ''
  private found = true
  private index: number
  private readonly original: string

  constructor(
    private readonly entries: readonly string[],
    private readonly draft: Draft,
  ) {
    this.index = entries.length
    this.original = draft.text
  }

  get status(): string {
    return `${this.found ? 'search' : 'no match'}: ${this.query}`
  }

  /** `more` if the search goes on, `cancelled` if it is over, `accepted` if it is over and the key is the editor's. */
  press({ name, text = '' }: Key): 'more' | 'cancelled' | 'accepted' {
    if (name === 'ctrl+g' || name === 'ctrl+c') {
      this.draft.set(this.original)
      return 'cancelled'
    }
    if (name === 'ctrl+r' || name === 'ctrl+s') this.seek(name === 'ctrl+r' ? -1 : 1, this.draft.text)
    else if (name === 'text' || name === 'paste' || name === 'backspace') {
      this.query = name === 'backspace' ? this.query.replace(/.$/su, '') : this.query + text
      this.index = this.entries.length
      this.seek(-1)
    } else return 'accepted'
    return 'more'
  }

  private seek(step: -1 | 1, except?: string): void {
    const query = this.query.toLowerCase()
    for (let index = this.index + step; index >= 0 && index < this.entries.length; index += step) {
      const entry = this.entries[index]!
      const position = entry.toLowerCase().indexOf(query)
      if (position < 0 || entry === except) continue
      this.draft.set(entry, Math.min(position, entry.length))
      this.index = index
      this.found = true
      return
    }
    this.found = false
  }
}
