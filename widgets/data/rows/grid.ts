import { clamp, type Rect, rect, type Size } from '../../../runtime/kit'

/** Where rows lie in a view's content. All are one size, so finding one is arithmetic, however many there are. */
export class Grid {
  constructor(
    readonly count: number,
    readonly cell: Size,
    /** How many rows share a line. More than one only in a list that wraps. */
    readonly perLine: number = 1,
    /** Lines run down the view, like a newspaper's columns, rather than across it. */
    readonly downwards: boolean = false,
  ) {}

  get extent(): Size {
    const [along, lines] = [Math.min(this.count, this.perLine), Math.ceil(this.count / this.perLine)]
    const [columns, rows] = this.downwards ? [lines, along] : [along, lines]
    return [columns * this.cell[0], rows * this.cell[1]]
  }

  /** How much a row's number grows with a step to the right, and with a step down. */
  get strides(): readonly [right: number, down: number] {
    return this.downwards ? [this.perLine, 1] : [1, this.perLine]
  }

  areaOf(row: number): Rect {
    const [along, line] = [row % this.perLine, Math.floor(row / this.perLine)]
    const [x, y] = this.downwards ? [line, along] : [along, line]
    return rect(x * this.cell[0], y * this.cell[1], ...this.cell)
  }

  /** -1 where there is none. */
  rowAt(x: number, y: number): number {
    const [along, line] = this.place(x, y)
    const row = line * this.perLine + along
    return along >= 0 && along < this.perLine && line >= 0 && row < this.count ? row : -1
  }

  nearestRow(x: number, y: number): number {
    const [along, line] = this.place(x, y)
    return Math.min(this.count - 1, Math.max(0, line) * this.perLine + clamp(along, 0, this.perLine - 1))
  }

  /** The rows of all the lines that `area` touches. */
  rowsIn({ x, y, width, height }: Rect): readonly [start: number, end: number] {
    const [start, length, size] = this.downwards ? [x, width, this.cell[0]] : [y, height, this.cell[1]]
    const edge = (line: number): number => clamp(line * this.perLine, 0, this.count)
    return [edge(Math.floor(start / size)), edge(Math.ceil((start + length) / size))]
  }

  private place(x: number, y: number): readonly [along: number, line: number] {
    const [column, row] = [Math.floor(x / Math.max(1, this.cell[0])), Math.floor(y / this.cell[1])]
    return this.downwards ? [row, column] : [column, row]
  }
}
