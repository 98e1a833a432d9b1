import { brief, defineWidget, readNumber, TeeterError, type WidgetWith } from '../../runtime/kit'
import { type Format, formatFrom, formatOptions, withParse } from './formats'
import { formattedField, reformat } from './formatted-field'
import { keepMasked, maskedFormat, maskOf, maskOptions } from './masking'

const ownOptions = { ...formatOptions, ...maskOptions }

type Field = WidgetWith<typeof formattedField, { options: typeof ownOptions }>

const PLAIN_TEXT: Format = {
  takes: 'a text',
  accepts: (value) => typeof value === 'string',
  format: String,
  parse: (text) => text,
}

/** The format without the mask. */
function innerFormat(w: Field): Format {
  const { holdsDates } = w.state
  const given = w.get('format') ?? (holdsDates ? 'date' : w.get('parse') ? String : w.get('mask') ? null : 'number')
  const parse = (text: string): unknown => (typeof w.get('value') === 'number' ? readNumber(text) : text)
  return given ? withParse(w, formatFrom(w, given, parse)) : PLAIN_TEXT
}

function valueFormat(w: Field): Format {
  const mask = maskOf(w)
  return mask ? maskedFormat(w, mask, innerFormat(w)) : innerFormat(w)
}

function checkMask(w: Field, written: readonly string[]): void {
  const mask = maskOf(w)
  if (mask?.isAmbiguous) {
    const char = brief(w.get('placeholderChar'))
    throw new TeeterError(`${w.kind.name}: 'placeholderChar' cannot be ${char}, which could be typed in its mask.`)
  }
  const reshaped = Object.keys(maskOptions).some((name) => written.includes(name))
  if (reshaped && !written.includes('value')) reformat(w, written)
  if (!mask) return
  // With or without literals, a value is held in the one form that typing gives.
  const [value, format] = [w.get('value'), valueFormat(w)]
  if (value && innerFormat(w) === PLAIN_TEXT && (reshaped || written.includes('value'))) {
    const held = format.parse(format.format(value), value)
    if (held !== value) w.set('value', held)
  }
  if (written.includes('placeholder') && (mask.fit(w.get('text').string) ?? '') === mask.blank)
    w.set('text', format.blank!)
}

/** An empty mask is filled in from its first place. */
function startIfBlank(w: Field): void {
  const mask = maskOf(w)
  if (w.get('text').string === mask?.blank) w.set('caretPosition', mask.start)
}

export const formattedText = defineWidget({
  name: 'formattedText',
  doc: 'A field for a number, a date or another value, which is read on Enter or when the focus leaves.',
  extends: formattedField,
  options: ownOptions,
  check: checkMask,
  overrides: { valueFormat, replacing: keepMasked },
  on: {
    focusGained: (w) => w.get('caretPosition') === null && startIfBlank(w),
    mouseClicked: (w) => w.get('selectionAnchor') === null && startIfBlank(w),
  },
})
