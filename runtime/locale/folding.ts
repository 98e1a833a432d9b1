const ASCII = /^[\0-\x7f]*$/
/** Soft hyphens, direction marks, joiners, variation selectors and the Arabic stretching stroke. */
const UNSEEN = /[\p{Default_Ignorable_Code_Point}\u0640]/gu

/**
 * The form in which to compare what a user typed with a text. It is the same whatever the case, the width of the
 * letters, or the way that an accent is encoded. Accents themselves count: `zoe` is not `zoë`. Its length may differ.
 */
export function foldText(text: string): string {
  if (ASCII.test(text)) return text.toLowerCase()
  // By way of upper case, so that ß is ss. Lower case gives a final sigma at the end of a part of a word, and İ a dot.
  const folded = text.replace(UNSEEN, '').normalize('NFKC').toLowerCase().toUpperCase().toLowerCase()
  return folded.replaceAll('ς', 'σ').replaceAll('i\u0307', 'i').normalize('NFC')
}
