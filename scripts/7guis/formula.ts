// The formulas of cells.ts: numbers, cells such as B2, + - * / and brackets, and functions such as SUM(A0:B9, 5).

export type Value = number | string
type Lookup = (name: string) => Value

const CELL = /^[A-Z]\d\d?$/
const sum = (numbers: number[]): number => numbers.reduce((a, b) => a + b, 0)

const FUNCTIONS: Record<string, (numbers: number[]) => number> = {
  SUM: sum,
  AVERAGE: (numbers) => sum(numbers) / numbers.length,
  COUNT: (numbers) => numbers.length,
  MIN: (numbers) => Math.min(...numbers),
  MAX: (numbers) => Math.max(...numbers),
}

function between(a: number, b: number): number[] {
  return Array.from({ length: Math.abs(a - b) + 1 }, (_, i) => Math.min(a, b) + i)
}

function cellsFrom(first: string, last: string): string[] {
  const rows = between(Number(first.slice(1)), Number(last.slice(1)))
  return between(first.charCodeAt(0), last.charCodeAt(0)).flatMap((code) =>
    rows.map((row) => String.fromCharCode(code) + row),
  )
}

/** One function for each level of the grammar, from the loosest to the tightest. */
function calculate(formula: string, lookUp: Lookup): number {
  const tokens: string[] = formula.toUpperCase().match(/\d*\.?\d+|[A-Z]+\d*|\S/g) ?? []
  const take = (token: string): boolean => tokens[0] === token && tokens.shift() === token

  function stuck(): never {
    throw new Error(tokens.length > 0 ? `Did not expect ${tokens[0]}.` : 'The formula ends too soon.')
  }

  function terms(): number {
    let result = factors()
    while (tokens[0] === '+' || tokens[0] === '-') result += tokens.shift() === '+' ? factors() : -factors()
    return result
  }

  function factors(): number {
    let result = operand()
    while (tokens[0] === '*' || tokens[0] === '/')
      result = tokens.shift() === '*' ? result * operand() : result / operand()
    return result
  }

  function operand(): number {
    const [next = ''] = tokens
    if (take('-')) return -operand()
    if (take('(')) return closed(terms())
    if (/^\.?\d/.test(next)) return Number(tokens.shift())
    if (next in FUNCTIONS && take(next) && take('(')) return FUNCTIONS[next]!(closed(list()))
    const value = lookUp(cell())
    if (typeof value === 'string' && value !== '') throw new Error(`${next} is not a number.`)
    return Number(value)
  }

  function list(): number[] {
    const numbers = tokens[1] === ':' ? range() : [terms()]
    return take(',') ? [...numbers, ...list()] : numbers
  }

  function range(): number[] {
    const first = cell()
    take(':')
    return cellsFrom(first, cell())
      .map(lookUp)
      .filter((value) => typeof value === 'number')
  }

  const cell = (): string => (CELL.test(tokens[0] ?? '') ? tokens.shift()!.replace(/0(?=\d)/, '') : stuck())
  const closed = <T>(inside: T): T => (take(')') ? inside : stuck())

  const result = terms()
  if (tokens.length > 0) stuck()
  if (!Number.isFinite(result)) throw new Error('The result is not a number.')
  return result
}

/** What a cell's text stands for. A wrong formula throws. */
export function evaluate(typed: string, lookUp: Lookup): Value {
  if (typed.startsWith('=')) return calculate(typed.slice(1), lookUp)
  return typed.trim() !== '' && Number.isFinite(Number(typed)) ? Number(typed) : typed
}
