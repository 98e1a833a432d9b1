/** A place in a font file, from which big-endian numbers are read by their distance in bytes. */
export class Table {
  constructor(
    private readonly file: DataView,
    private readonly start: number = 0,
  ) {}

  uint8(at: number): number {
    return this.file.getUint8(this.start + at)
  }

  int8(at: number): number {
    return this.file.getInt8(this.start + at)
  }

  uint16(at: number): number {
    return this.file.getUint16(this.start + at)
  }

  int16(at: number): number {
    return this.file.getInt16(this.start + at)
  }

  uint32(at: number): number {
    return this.file.getUint32(this.start + at)
  }

  /** Four letters that name a table or a feature. */
  tag(at: number): string {
    return String.fromCharCode(this.uint8(at), this.uint8(at + 1), this.uint8(at + 2), this.uint8(at + 3))
  }

  from(at: number): Table {
    return new Table(this.file, this.start + at)
  }

  /** What the 16-bit offset at `at` points to. */
  follow(at: number): Table {
    return this.from(this.uint16(at))
  }

  /** The records of `size` bytes that follow their count, which is at `at`. */
  records(at: number, size: number): Table[] {
    return Array.from({ length: this.uint16(at) }, (_, i) => this.from(at + 2 + i * size))
  }

  /** Of `count` records from `at`, sorted by the number that they start with, the last that is not past `key`. */
  search(at: number, count: number, size: number, key: number): number {
    let low = 0
    let high = count
    while (low < high) {
      const middle = (low + high) >> 1
      if (this.uint16(at + middle * size) <= key) low = middle + 1
      else high = middle
    }
    return low - 1
  }
}

/** A font's tables, by tag. */
export function tablesOf(bytes: Buffer): Map<string, Table> {
  const file = new Table(new DataView(bytes.buffer, bytes.byteOffset, bytes.length))
  const entries = Array.from({ length: file.uint16(4) }, (_, i) => file.from(12 + 16 * i))
  return new Map(entries.map((entry) => [entry.tag(0), file.from(entry.uint32(8))]))
}

/** The glyph for a UTF-16 code unit, or 0. It reads the `cmap` subtable of format 4, which every Unicode font has. */
export function glyphFor(cmap: Table, code: number): number {
  const subtables = cmap.records(2, 8).map((record) => cmap.from(record.uint32(4)))
  const map = subtables.find((subtable) => subtable.uint16(0) === 4)!
  const length = map.uint16(6)
  const [starts, deltas, offsets] = [16 + length, 16 + 2 * length, 16 + 3 * length]
  const segment = 2 * map.search(starts, length / 2, 2, code)
  if (segment < 0 || code > map.uint16(14 + segment)) return 0
  const [delta, offset] = [map.uint16(deltas + segment), map.uint16(offsets + segment)]
  if (offset === 0) return (code + delta) & 0xffff
  const listed = map.uint16(offsets + segment + offset + 2 * (code - map.uint16(starts + segment)))
  return listed && (listed + delta) & 0xffff
}
