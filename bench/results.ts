/** What Teeter's median may be at most: a figure, or a multiple of the best median among some peers. */
export type Goal = { readonly most: number } | { readonly times: number; readonly peers: readonly string[] }

export function quantile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.round((values.length - 1) * share)]!
}

export function figure(value: number): string {
  return value.toFixed(value < 1 ? 2 : value < 100 ? 1 : 0)
}

/** Prints a Markdown table that also reads well in a terminal. */
export function printTable(rows: ReadonlyArray<readonly string[]>): void {
  const widths = rows[0]!.map((_, column) => Math.max(...rows.map((row) => row[column]!.length)))
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell, i) => cell.padEnd(widths[i]!)).join(' | ')} |`
  const [head, ...body] = rows.map(line)
  console.log(['', head, line(widths.map((width) => '-'.repeat(width))), ...body].join('\n'))
}

/** One row of the table: the samples of each program that did the work. */
export class Result {
  private readonly samples = new Map<string, number[]>()

  constructor(
    private readonly work: string,
    private readonly unit: string,
    private readonly goal?: Goal,
  ) {}

  add(program: string, sample: number): void {
    this.samples.set(program, [...(this.samples.get(program) ?? []), sample])
  }

  /** Under `HEADINGS`. */
  get cells(): string[] {
    const shown = (program: string): string => {
      const samples = this.samples.get(program)
      return samples ? `${figure(quantile(samples, 0.5))} (${figure(quantile(samples, 0.95))})` : ''
    }
    return [`${this.work}, ${this.unit}`, ...['Tk', 'Swing', 'ts-node', 'Teeter'].map(shown), ...this.verdict()]
  }

  private median(program: string): number {
    return quantile(this.samples.get(program)!, 0.5)
  }

  private verdict(): [ratio: string, target: string, outcome: string] {
    const { goal } = this
    if (!goal) return ['', '', '']
    const own = this.median('Teeter')
    if ('most' in goal) return ['', `${goal.most} ${this.unit}`, own <= goal.most ? 'met' : 'MISSED']
    const best = goal.peers.toSorted((a, b) => this.median(a) - this.median(b))[0]!
    const ratio = own / this.median(best)
    return [`${ratio.toFixed(2)} × ${best}`, `${goal.times} ×`, ratio <= goal.times ? 'met' : 'MISSED']
  }
}

export const HEADINGS = ['Median (95th percentile)', 'Tk', 'Swing', 'ts-node', 'Teeter', 'Ratio', 'At most', '']
