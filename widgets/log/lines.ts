import { Decoder, type Output, PLAIN, type Style } from './decoder'

/** A longer line goes on in the next row, so that `limit` bounds the memory whatever a program writes. */
export const LONGEST_LINE = 2000

export interface Line {
  text: string
  /** Each style holds from its `start` to that of the next. Before the first, the text is plain. */
  spans: Array<{ readonly start: number; readonly style: Style }>
  /** It was too long, and the next row is the rest of it. */
  continues: boolean
}

/** The lines that a log has at one time. `first` is how many were dropped before them. */
export interface LineRange {
  readonly first: number
  readonly count: number
}

/** The last lines of some output. */
export class Lines implements Output {
  /** The most characters that a line has had. */
  longest = 0
  private lines: Line[] = []
  /** How many at the start of `lines` are dropped. They are removed in batches. */
  private stale = 0
  private first = 0
  private limit = Infinity
  /** The last line, until it has ended. */
  private open: Line | undefined
  private rewound = false
  private decoders = new WeakMap<object, Decoder>()
  private known: LineRange = { first: 0, count: 0 }

  get count(): number {
    return this.lines.length - this.stale
  }

  /** The same object until lines come or go. */
  get range(): LineRange {
    const { first, count, known } = this
    if (known.first !== first || known.count !== count) this.known = { first, count }
    return this.known
  }

  at(row: number): Line {
    return this.lines[this.stale + row]!
  }

  /** Some rows as they were written, without their colours. Each ends as it did. */
  textOf(rows: Iterable<number> = Array(this.count).keys()): string {
    const lines = Array.from(rows, (row) => this.at(row))
    return lines.map((line) => (line.continues || line === this.open ? line.text : `${line.text}\n`)).join('')
  }

  /** Each source has its own colours and its own unfinished character. */
  append(chunk: string | Uint8Array, source: object = this): void {
    if (!this.decoders.has(source)) this.decoders.set(source, new Decoder())
    this.decoders.get(source)!.read(chunk, this)
  }

  /** Takes the lines of another log, after its own. */
  adopt(other: Lines): void {
    if (other.count === 0) return
    for (let row = 0; row < other.count; row++) this.add(other.at(row))
    this.open = other.open
    this.longest = Math.max(this.longest, other.longest)
  }

  clear(): void {
    this.first += this.count
    this.lines = []
    this.stale = this.longest = 0
    this.open = undefined
    this.decoders = new WeakMap()
  }

  keepLast(limit: number): void {
    this.limit = limit
    const excess = Math.max(0, this.count - limit)
    this.stale += excess
    this.first += excess
    if (this.stale <= limit / 4) return
    this.lines = this.lines.slice(this.stale)
    this.stale = 0
  }

  write(text: string, style: Style): void {
    this.erase(false)
    this.rewound = false
    for (let done = 0; done < text.length; ) {
      const line = this.open ?? this.begin()
      let end = Math.min(text.length, done + LONGEST_LINE - line.text.length)
      if (end < text.length && end > done && text.codePointAt(end - 1)! > 0xffff) end--
      if (end > done && (line.spans.at(-1)?.style ?? PLAIN) !== style)
        line.spans.push({ start: line.text.length, style })
      line.text += text.slice(done, end)
      this.longest = Math.max(this.longest, line.text.length)
      done = end
      if (done === text.length) return
      line.continues = true
      this.open = undefined
    }
  }

  endLine(): void {
    if (!this.open) this.begin()
    this.open = undefined
    this.rewound = false
  }

  rewind(): void {
    this.rewound = true
  }

  erase(whole: boolean): void {
    if (this.open && (whole || this.rewound)) Object.assign(this.open, { text: '', spans: [] })
  }

  backspace(): void {
    const { open } = this
    if (!open || this.rewound) return
    open.text = open.text.slice(0, open.text.codePointAt(open.text.length - 2)! > 0xffff ? -2 : -1)
    while ((open.spans.at(-1)?.start ?? -1) >= open.text.length) open.spans.pop()
  }

  private begin(): Line {
    this.open = { text: '', spans: [], continues: false }
    this.add(this.open)
    return this.open
  }

  private add(line: Line): void {
    this.lines.push(line)
    if (this.count > this.limit) this.keepLast(this.limit)
  }
}
