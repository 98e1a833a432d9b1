import type { Table } from './tables'

const [PAIR_LOOKUP, EXTENSION_LOOKUP] = [2, 9]
/** The bit of a value format that says that a record changes the advance. Lower bits stand for fields before it. */
const X_ADVANCE = 4

function bytesFor(valueFormat: number): number {
  return valueFormat === 0 ? 0 : 2 * (valueFormat & 1) + bytesFor(valueFormat >> 1)
}

/** In a table of `[first glyph, last glyph, value]`, the range that has `glyph`. */
function rangeWith(ranges: Table, glyph: number): Table | undefined {
  const index = ranges.search(4, ranges.uint16(2), 6, glyph)
  const range = ranges.from(4 + 6 * index)
  return index >= 0 && glyph <= range.uint16(2) ? range : undefined
}

/** A glyph's place in a coverage table, or -1. */
function indexIn(coverage: Table, glyph: number): number {
  if (coverage.uint16(0) === 2) {
    const range = rangeWith(coverage, glyph)
    return range ? range.uint16(4) + glyph - range.uint16(0) : -1
  }
  const index = coverage.search(4, coverage.uint16(2), 2, glyph)
  return index >= 0 && coverage.uint16(4 + 2 * index) === glyph ? index : -1
}

function classIn(classes: Table, glyph: number): number {
  if (classes.uint16(0) === 2) return rangeWith(classes, glyph)?.uint16(4) ?? 0
  const index = glyph - classes.uint16(2)
  return index >= 0 && index < classes.uint16(4) ? classes.uint16(6 + 2 * index) : 0
}

/** What one subtable says of a pair, if anything. Format 1 lists pairs of glyphs, and format 2 pairs of classes. */
function adjustmentIn(subtable: Table, left: number, right: number): number | undefined {
  const index = indexIn(subtable.follow(2), left)
  if (index < 0) return undefined
  const format = subtable.uint16(4)
  const size = bytesFor(format) + bytesFor(subtable.uint16(6))
  const advanceIn = (record: Table): number => (format & X_ADVANCE ? record.int16(bytesFor(format % X_ADVANCE)) : 0)
  if (subtable.uint16(0) === 2) {
    const cell = classIn(subtable.follow(8), left) * subtable.uint16(14) + classIn(subtable.follow(10), right)
    return advanceIn(subtable.from(16 + cell * size))
  }
  const pairs = subtable.follow(10 + 2 * index)
  const found = pairs.search(2, pairs.uint16(0), 2 + size, right)
  const pair = pairs.from(2 + found * (2 + size))
  return found >= 0 && pair.uint16(0) === right ? advanceIn(pair.from(2)) : undefined
}

function pairSubtablesOf(lookup: Table): Table[] {
  return lookup.records(4, 2).flatMap((record) => {
    const subtable = lookup.from(record.uint16(0))
    const extended = lookup.uint16(0) === EXTENSION_LOOKUP
    if ((extended ? subtable.uint16(2) : lookup.uint16(0)) !== PAIR_LOOKUP) return []
    return extended ? subtable.from(subtable.uint32(4)) : subtable
  })
}

/** Reads the `kern` feature of a `GPOS` table. The result gives what to add to the left glyph's advance. */
export function kerningOf(gpos: Table): (left: number, right: number) => number {
  const [features, lookupList] = [gpos.follow(6), gpos.follow(8)]
  const kerns = features.records(0, 6).filter((record) => record.tag(0) === 'kern')
  const indexes = kerns.flatMap((record) => features.from(record.uint16(4)).records(2, 2)).map((at) => at.uint16(0))
  const lookups = [...new Set(indexes)].map((index) => pairSubtablesOf(lookupList.follow(2 + 2 * index)))
  return (left, right) => {
    let total = 0
    for (const subtables of lookups) {
      let adjustment: number | undefined
      for (const subtable of subtables) adjustment ??= adjustmentIn(subtable, left, right)
      total += adjustment ?? 0
    }
    return total
  }
}
