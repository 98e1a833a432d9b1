import {
  align,
  alignedOffset,
  EXAMPLE_ICON,
  ellipsize,
  type Font,
  type HorizontalAlignment,
  type Icon,
  linesOf,
  option,
  type Painter,
  type Rect,
  rect,
  type Size,
  optionTypes as t,
  type VerticalAlignment,
} from '../../runtime/kit'
import { graphemeAt, lineOf, sideFor, type TextDirection, type TextRow, wrapRows } from '../../runtime/kit/internal'

const DISABLED_OPACITY = 0.4
const LINE_BREAK = /[\r\n]/
/** A line that wraps into more rows than this is taken to fill its width, so that not all are shaped. */
const MEASURED_ROWS = 500
/** In code units. A line that does not wrap ends here with an ellipsis, hundreds of screens from its start. */
const LONGEST_LINE = 100_000

/** Text with a picture: what labels, buttons and menu items show. */
export interface Caption {
  readonly text: string
  readonly font: Font
  readonly icon?: Icon | null
  /** The room that is kept for the icon, if that is not its own size. */
  readonly iconSize?: Size
  /** Whether the icon is dimmed while disabled. By default it is. */
  readonly dimsIcon?: boolean
  readonly mnemonic?: string | null
  readonly wraps?: boolean
  /** Where the text is, seen from the icon. By default, after it. */
  readonly hTextPosition?: HorizontalAlignment
  readonly vTextPosition?: VerticalAlignment
}

/** The colour and alignment that a caption is painted with. */
export interface CaptionStyle {
  readonly color: string
  readonly enabled: boolean
  readonly halign: HorizontalAlignment
  readonly valign: VerticalAlignment
}

export const mnemonicType = t.checked<string>(
  'one character',
  (input) => typeof input === 'string' && /^\S$/u.test(input),
)

export const mnemonicOption = (doc: string) =>
  option(t.nullable(mnemonicType), { default: null, doc, examples: ['s'], affects: 'paint', stylable: false })

/** The options `text`, `icon`, `halign` and `valign`, to spread into a kind's own. */
export const captionOptions = {
  text: option(t.text, { default: '', doc: 'What it says.', examples: ['Hello'], affects: 'layout', stylable: false }),
  icon: option(t.nullable(t.icon), {
    default: null,
    doc: 'A picture beside its text.',
    examples: [EXAMPLE_ICON],
    affects: 'layout',
  }),
  halign: option(t.halign, {
    default: 'left',
    doc: 'Where its text and icon sit, from left to right.',
    examples: ['right', 'center'],
    affects: 'paint',
  }),
  valign: option(t.valign, {
    default: 'center',
    doc: 'Where its text and icon sit, from top to bottom.',
    examples: ['top'],
    affects: 'paint',
  }),
}

export const textPositionOptions = {
  hTextPosition: option(t.halign, {
    default: 'trailing',
    doc: 'Which side of its icon the text is on.',
    examples: ['left', 'center'],
    affects: 'layout',
  }),
  vTextPosition: option(t.valign, {
    default: 'center',
    doc: "How the text lines up with its icon; above or below it if hTextPosition is 'center'.",
    examples: ['bottom'],
    affects: 'layout',
  }),
}

export const iconSizeOf = ({ icon, iconSize }: Caption): Size | undefined => iconSize ?? icon?.size

/** The room that the icon and its gap add to the text: beside it, and above or below it. */
function iconRoom(caption: Caption): Size {
  const { text, font, hTextPosition, vTextPosition = 'center' } = caption
  const size = iconSizeOf(caption)
  if (!size) return [0, 0]
  const gap = text === '' ? 0 : Math.round(font.lineHeight / 3)
  if (hTextPosition !== 'center') return [size[0] + gap, 0]
  return [0, vTextPosition === 'center' ? 0 : size[1] + gap]
}

/** A row of a caption, with the line that it is a part of. */
interface Line {
  readonly text: string
  readonly row: TextRow
  /** What it counts as, where its row is not measured. */
  readonly width?: number | undefined
}

function shortened(line: string): string {
  return line.length > LONGEST_LINE ? `${line.slice(0, graphemeAt(line, LONGEST_LINE)[0])}…` : line
}

function linesIn(caption: Caption, width: number, direction: TextDirection = 'ltr'): Line[] {
  const { font, wraps } = caption
  if (iconSizeOf(caption) && caption.text === '') return []
  const room = Math.max(font.size, width - iconRoom(caption)[0])
  return linesOf(caption.text).flatMap((line) => {
    const text = wraps ? line : shortened(line)
    const rows = wraps ? wrapRows(text, font, room, direction) : [lineOf(text, font, direction)]
    return rows.map((row) => ({ text, row, width: rows.length > MEASURED_ROWS ? room : undefined }))
  })
}

/** A row with other text, which keeps its direction. */
function rewritten({ text, row }: Line, font: Font, change: (shown: string) => string): Line {
  const shown = change(text.slice(row.from, row.to))
  return { text: shown, row: lineOf(shown, font, row.rtl ? 'rtl' : 'ltr', true) }
}

function widest(lines: readonly Line[]): number {
  return Math.ceil(lines.reduce((most, { row, width }) => Math.max(most, width ?? row.width), 0))
}

function sizeWith(caption: Caption, lines: readonly Line[]): Size {
  const { font } = caption
  const [beside, above] = iconRoom(caption)
  const [iconWidth, iconHeight] = iconSizeOf(caption) ?? [0, 0]
  return [Math.max(iconWidth, widest(lines) + beside), Math.max(iconHeight, lines.length * font.lineHeight + above)]
}

/** One line and nothing else. Most labels are, and hundreds may change in one frame. */
function isPlain({ text, icon, iconSize, mnemonic, wraps }: Caption): boolean {
  return !icon && !iconSize && !mnemonic && !wraps && text.length <= LONGEST_LINE && !LINE_BREAK.test(text)
}

/** The room that a caption needs. `width` matters only to a caption that wraps. */
export function captionSize(caption: Caption, width: number = Infinity): Size {
  const { font, text } = caption
  return isPlain(caption) ? [Math.ceil(font.width(text)), font.lineHeight] : sizeWith(caption, linesIn(caption, width))
}

interface Arrangement {
  readonly lines: readonly Line[]
  readonly textArea: Rect
  readonly iconArea: Rect
}

const FLIPPED = {
  left: 'right',
  leading: 'right',
  right: 'left',
  trailing: 'left',
  top: 'bottom',
  bottom: 'top',
} as const

/** What does not fit is cut from the text's end, and lines that do not fit are left out. */
function arrange(
  caption: Caption,
  area: Rect,
  halign: HorizontalAlignment,
  valign: VerticalAlignment,
  mirrored: boolean = false,
): Arrangement {
  const { font, hTextPosition: across = 'trailing', vTextPosition: down = 'center' } = caption
  const [beside, above] = iconRoom(caption)
  const all = linesIn(caption, area.width, mirrored ? 'rtl' : 'ltr')
  const lines = all.slice(0, Math.max(1, Math.floor((area.height - above) / font.lineHeight)))
  if (lines.length < all.length) lines.push(rewritten(lines.pop()!, font, (shown) => `${shown}…`))
  const [width, height] = sizeWith(caption, lines)
  const whole = align(
    [Math.min(width, area.width), height],
    area,
    sideFor(halign, !mirrored && lines[0]?.row.rtl === true),
    valign,
  )
  const textSize: Size = [Math.max(0, whole.width - beside), lines.length * font.lineHeight]
  const iconAcross = across === 'center' ? across : FLIPPED[across]
  const iconDown = across === 'center' && down !== 'center' ? FLIPPED[down] : down
  return {
    lines,
    textArea: align(textSize, whole, across, down),
    iconArea: align(iconSizeOf(caption) ?? [0, 0], whole, iconAcross, iconDown),
  }
}

/** From the top of `area` to the first line's baseline. */
export function captionBaseline(caption: Caption, area: Rect, valign: VerticalAlignment): number {
  return arrange(caption, area, 'left', valign).textArea.y + caption.font.baseline
}

/** Paints a caption's icon in the middle of `area`. */
export function paintIcon(p: Painter, caption: Caption, area: Rect, color: string, enabled: boolean): void {
  const { icon, dimsIcon = true } = caption
  if (!icon) return
  const opacity = enabled || !dimsIcon || icon.takesTextColor ? 1 : DISABLED_OPACITY
  p.icon(icon.tinted(color), align(icon.size, area, 'center', 'center'), opacity)
}

/** Paints a caption in `area`, with an ellipsis where it does not fit. */
export function paintCaption(p: Painter, caption: Caption, area: Rect, style: CaptionStyle): void {
  const { font } = caption
  if (isPlain(caption)) {
    const y = area.y + alignedOffset(style.valign, area.height - font.lineHeight)
    p.textIn(caption.text, rect(area.x, y, area.width, font.lineHeight), font, style.color, style.halign)
    return
  }
  const { lines, textArea, iconArea } = arrange(caption, area, style.halign, style.valign, p.mirrored)
  paintIcon(p, caption, iconArea, style.color, style.enabled)
  const hasIcon = iconSizeOf(caption) !== undefined
  const halign = hasIcon && caption.hTextPosition === 'center' ? 'center' : style.halign
  let mnemonic = caption.mnemonic
  const [top, bottom] = [p.area.y - 2 * font.lineHeight, p.area.y + p.area.height + font.lineHeight]
  lines.forEach((line, i) => {
    const y = textArea.y + i * font.lineHeight
    if (!mnemonic && (y < top || y > bottom)) return
    const cut = line.row.width > textArea.width
    const { text, row } = cut ? rewritten(line, font, (shown) => ellipsize(shown, font, textArea.width)) : line
    const side = sideFor(halign, row.rtl && !p.mirrored)
    // Without an icon to stay beside, each line goes all the way to its own side.
    const room = hasIcon || side === 'center' ? textArea : area
    const x = room.x + Math.max(0, alignedOffset(side, room.width - row.width))
    const baseline = y + font.baseline
    p.row(row, x, baseline, style.color)
    const letter = mnemonic && findLetter(text.slice(row.from, row.to), mnemonic)
    if (!letter) return
    mnemonic = null
    const start = row.from + letter.index
    for (const [left, right] of row.extentsOf(start, start + letter[0].length)) {
      const from = x + (p.mirrored ? row.width - right : left)
      p.fill(rect(from, baseline + 1, right - left, p.theme.metrics.hairline), style.color)
    }
  })
}

/** The start of a word is the better place to underline: the A of "Save As". */
function findLetter(line: string, letter: string): RegExpExecArray | null {
  const pattern = `\\u{${letter.codePointAt(0)!.toString(16)}}`
  return new RegExp(`(?<!\\S)${pattern}`, 'iu').exec(line) ?? new RegExp(pattern, 'iu').exec(line)
}
