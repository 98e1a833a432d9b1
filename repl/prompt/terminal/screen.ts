import { printable } from '../../../runtime/errors/printable'
import { CURSOR, widthOf, wrap } from './columns'

export interface Display {
  readonly columns: number
  readonly rows: number
  write(text: string): void
}

const RESET = '\x1b[0m'
/** Output that goes on this long without a line break gets one, since it is drawn again with every key. */
const LONGEST_OPEN_LINE = 2000

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what it looks for
const STEERING = /(\x1b\[[\d;:]*m|[\n\r\t])|(\x1b\[[\d;?]*[a-zA-Z])|[^ -~]/g

/** Lets colours through. Other sequences would move the cursor behind our back or reprogram the terminal. */
function tame(text: string): string {
  return text.replace(STEERING, (match, harmless, movement) => harmless ?? (movement ? '' : printable(match)))
}

/** The terminal as scrolling output with the input beneath it. The input is taken away and drawn again around all output. */
export class Screen {
  /** Output whose line has not ended yet. */
  private openLine = ''
  /** The rows drawn above the cursor, and the cursor's row up to the cursor. Absent while the input is not shown. */
  private drawn: string[] | undefined
  private scheduled = false

  /** `view` gives the input's lines, with `CURSOR` in one of them, or none while an entry runs. */
  constructor(
    private readonly display: Display,
    private readonly view: () => string[],
  ) {}

  /** The last column stays empty, because terminals disagree on where the cursor is once it is filled. */
  get width(): number {
    return Math.max(2, this.display.columns - 1)
  }

  print(text: string): void {
    const lines = (this.openLine + tame(text)).split(/\r?\n/).map((line) => line.replace(/^.*\r(?=.)/s, ''))
    this.openLine = lines.at(-1)!.length > LONGEST_OPEN_LINE ? '' : lines.pop()!
    const ended = lines.map((line) => `${line}\n`).join('')
    // An unfinished line is shown at once, because a loop may be about to block the thread.
    if (this.openLine) this.draw(ended)
    else this.display.write(this.erasure() + ended + (ended.includes('\x1b') ? RESET : ''))
    this.refresh()
  }

  /** Leaves `lines` in the scrolling output, in place of the input. */
  commit(lines: readonly string[]): void {
    this.print([...(this.openLine ? [''] : []), ...lines].map((line) => `${line.replace(CURSOR, '')}\n`).join(''))
  }

  clear(): void {
    this.drawn = undefined
    this.display.write('\x1b[H\x1b[2J')
    this.refresh()
  }

  /** Draws soon, once for any number of keys and writes. */
  refresh(): void {
    if (this.scheduled) return
    // Not a microtask, since those are lost when an endless loop is stopped.
    process.nextTick(() => {
      this.scheduled = false
      this.draw()
    })
    this.scheduled = true
  }

  private draw(above: string = ''): void {
    const open = this.openLine ? [this.openLine.replace(/\r/g, '').replace(/\t/g, ' ')] : []
    const all = [...open, ...this.view()].flatMap((line) => wrap(line, this.width))
    const before = this.erasure() + above
    if (all.length === 0) {
      this.display.write(before)
      return
    }
    if (!all.some((row) => row.includes(CURSOR))) all.push(all.pop() + CURSOR)

    // What scrolls off the top cannot be erased, so a tall input shows only the rows around the cursor.
    const height = Math.max(1, this.display.rows - 1)
    const cursorRow = all.findIndex((row) => row.includes(CURSOR))
    const first = Math.max(0, Math.min(all.length - height, cursorRow - Math.floor(height / 2)))
    const rows = all.slice(first, first + height)
    const head = all[cursorRow]!.split(CURSOR)[0]!
    this.drawn = [...all.slice(first, cursorRow), head]
    const text = rows.join('\n').replace(CURSOR, '')
    const moves = up(rows.length - this.drawn.length) + column(widthOf(head))
    this.display.write(before + text + (text.includes('\x1b') ? RESET : '') + moves)
  }

  private erasure(): string {
    if (!this.drawn) return ''
    // A terminal that has been narrowed has wrapped our rows again.
    const height = this.drawn.reduce((sum, row) => sum + wrap(row, this.display.columns).length, 0)
    this.drawn = undefined
    // Erasing from the very corner counts as clearing the screen, which some terminals copy to their scrollback.
    return `${up(height - 1)}${column(1)}\x1b[J\r\x1b[K`
  }
}

function up(rows: number): string {
  return rows > 0 ? `\x1b[${rows}A` : ''
}

function column(index: number): string {
  return `\x1b[${index + 1}G`
}
