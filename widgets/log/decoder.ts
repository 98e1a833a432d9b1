import { StringDecoder } from 'node:string_decoder'
import type Anser from 'anser'

/** How a program asked for some text to look. A colour is Anser's name for it, or `rgb(...)`. */
export interface Style {
  readonly color: string | null
  readonly background: string | null
  readonly decorations: readonly Anser.DecorationName[]
}

export const PLAIN: Style = { color: null, background: null, decorations: [] }

/** What a program's output can do to a log. */
export interface Output {
  write(text: string, style: Style): void
  endLine(): void
  /** The next text takes the place of the line, as a progress report does. */
  rewind(): void
  /** Empties the line, if it was rewound or if `whole` is set. */
  erase(whole: boolean): void
  backspace(): void
}

const ESCAPE = '\\x1b'
const CSI = `${ESCAPE}\\[([0-?]*)[ -/]*`
/** A title, a link or the like. The end of the line ends one that is never closed. */
const STRING = `${ESCAPE}[\\]PX^_][^\\x07${ESCAPE}\\n]*`
/** A whole sequence, or a control character other than Tab. */
const CONTROL = new RegExp(
  `${CSI}([@-~])|${STRING}(?:\\x07|${ESCAPE}\\\\)?|${ESCAPE}[ -/]*[0-~]|[\\0-\\x08\\n-\\x1f\\x7f-\\x9f]`,
  'g',
)
const UNFINISHED = new RegExp(`(?:${STRING}${ESCAPE}?|${CSI}|${ESCAPE}[ -/]*|[\\ud800-\\udbff])$`)
/** A sequence that has not ended after this many characters is taken for text. */
const LONGEST_SEQUENCE = 4096

/** A style, Anser's own record of it, and the pens that codes have led to from it. */
interface Pen {
  readonly style: Style
  readonly state: object
  readonly next: Map<string, Pen>
}

const PLAIN_PEN: Pen = { style: PLAIN, state: {}, next: new Map() }
const MOST_REMEMBERED = 5000
let remembered = 0

function readCodes(pen: Pen, parameters: string): Pen {
  const anser = Object.assign(new (require('anser') as typeof Anser)(), pen.state, {
    decorations: [...pen.style.decorations],
  })
  // Anser knows only the form of a colour that has semicolons.
  const codes = parameters
    .replace(/\b([34]8):2:(?:\d*:)?(\d+):(\d+):(\d+)/g, '$1;2;$2;$3;$4')
    .replace(/\b([34]8):5:/g, '$1;5;')
  const entry = anser.processChunkJson(`${codes}mx`, { use_classes: true }, true)
  if (entry.content !== 'x') return pen
  const colorOf = (name: string | null, rgb: string): string | null =>
    name === 'ansi-truecolor' ? `rgb(${rgb})` : name
  const [color, background] = [colorOf(entry.fg, entry.fg_truecolor), colorOf(entry.bg, entry.bg_truecolor)]
  if (!color && !background && entry.decorations.length === 0) return PLAIN_PEN
  const style = { color, background, decorations: [...new Set(entry.decorations)] }
  return { style, state: { ...anser }, next: new Map() }
}

/** Anser takes microseconds for each code, and a program uses the same few again and again. */
function penAfter(pen: Pen, parameters: string): Pen {
  let next = pen.next.get(parameters)
  if (next) return next
  if (++remembered % MOST_REMEMBERED === 0) PLAIN_PEN.next.clear()
  next = readCodes(pen, parameters)
  pen.next.set(parameters, next)
  return next
}

/** Reads the output of one source, whose chunks may end in the middle of a character or a sequence. */
export class Decoder {
  private readonly utf8 = new StringDecoder('utf8')
  private pen = PLAIN_PEN
  private held = ''

  read(chunk: string | Uint8Array, output: Output): void {
    const all = this.held + (typeof chunk === 'string' ? chunk : this.utf8.write(chunk))
    this.held =
      UNFINISHED.exec(all.slice(Math.max(all.lastIndexOf('\n') + 1, all.length - LONGEST_SEQUENCE)))?.[0] ?? ''
    const text = all.slice(0, all.length - this.held.length)
    let done = 0
    for (const { 0: control, 1: parameters, 2: command, index } of text.matchAll(CONTROL)) {
      if (index > done) output.write(text.slice(done, index), this.pen.style)
      done = index + control.length
      if (control === '\n') output.endLine()
      else if (command === 'm') this.pen = penAfter(this.pen, parameters!)
      else if (control === '\r' || (command === 'G' && Number(parameters) <= 1)) output.rewind()
      else if (command === 'K') output.erase(Number(parameters) > 0)
      else if (control === '\b') output.backspace()
    }
    if (done < text.length) output.write(text.slice(done), this.pen.style)
  }
}
