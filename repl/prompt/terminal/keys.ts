import { emitKeypressEvents, type Interface, type Key as Keypress } from 'node:readline'
import { PassThrough } from 'node:stream'

/** A key such as `ctrl+a`, `alt+left` or `enter`; or `text` and `paste`, which bring their text. */
export interface Key {
  readonly name: string
  readonly text?: string
}

/** A paste that the terminal does not mark comes in pieces. It is over when none has come for this long. */
const PASTE_GAP_MS = 30

const SYNONYMS: Record<string, string> = { '\r': 'enter', '\n': 'enter', '\x1b': 'escape', '\x1f': 'ctrl+_' }

/** Nobody types a line break and more text within one read. */
function looksPasted(chunk: string): boolean {
  return /[\r\n]\s*\S/.test(chunk) && !/[^\P{Cc}\t\r\n]/u.test(chunk)
}

/** Turns what the terminal sends into keys and pastes. */
export class KeyReader {
  private readonly decoder = new PassThrough()
  private marked: string | undefined
  private unmarked: { text: string; timer: NodeJS.Timeout } | undefined

  constructor(private readonly deliver: (key: Key) => void) {
    emitKeypressEvents(this.decoder, { escapeCodeTimeout: 100 } as unknown as Interface)
    this.decoder.on('keypress', (_: unknown, keypress: Keypress) => this.decode(keypress))
  }

  read(chunk: string): void {
    if (this.unmarked || (this.marked === undefined && looksPasted(chunk))) {
      clearTimeout(this.unmarked?.timer)
      const text = (this.unmarked?.text ?? '') + chunk
      this.unmarked = { text, timer: setTimeout(() => this.endUnmarkedPaste(text), PASTE_GAP_MS) }
    } else this.decoder.emit('data', this.marked === undefined ? chunk.replace(/\r\n/g, '\r') : chunk)
  }

  private endUnmarkedPaste(text: string): void {
    this.unmarked = undefined
    this.paste(text)
    if (/[\r\n]$/.test(text)) this.deliver({ name: 'enter' })
  }

  private paste(text: string): void {
    this.deliver({ name: 'paste', text: text.replace(/\r\n?/g, '\n').replace(/\n$/, '') })
  }

  private decode({ name, ctrl, meta, shift, sequence = '' }: Keypress): void {
    if (name === 'paste-start') this.marked = ''
    else if (this.marked !== undefined) {
      // Ctrl-C is the way out of a paste whose end never comes.
      if (name === 'paste-end' || sequence === '\x03') {
        this.paste(this.marked)
        this.marked = undefined
      } else this.marked += sequence
    } else if (SYNONYMS[sequence]) this.deliver({ name: SYNONYMS[sequence] })
    else if (/^\P{Cc}+$/u.test(sequence)) this.deliver({ name: 'text', text: sequence })
    else this.deliver({ name: `${ctrl ? 'ctrl+' : ''}${meta ? 'alt+' : ''}${shift ? 'shift+' : ''}${name}` })
  }
}
