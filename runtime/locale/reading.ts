import { word } from './words'

/** Why a text stands for no value, in words for the person who typed it. */
export class Unreadable {
  constructor(readonly reason: string) {}
}

export function ambiguous(text: string, first: string, second: string): Unreadable {
  return new Unreadable(word('ambiguous', { text, first, second }))
}

const DIGIT = /\p{Nd}/u

/** Unicode keeps the ten digits of each script together, from zero up. */
function valueOfDigit(digit: string): number {
  const code = digit.codePointAt(0)!
  let zero = code
  while (DIGIT.test(String.fromCodePoint(zero - 1))) zero--
  return (code - zero) % 10
}

/** Typed text with ASCII digits, minus signs and spaces, and without the marks that set its direction. */
export function normalize(text: string): string {
  if (/^[!-~]*$/.test(text)) return text
  return text
    .replace(/[！-～]/g, (wide) => wide.normalize('NFKC'))
    .replace(/\p{Cf}/gu, '')
    .replace(/\p{Nd}/gu, (digit) => String(valueOfDigit(digit)))
    .replace(/[\u2010-\u2013\u2212]/g, '-')
    .replaceAll('’', "'")
    .replace(/\s+/g, ' ')
    .trim()
}
