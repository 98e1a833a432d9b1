import { printable } from '../../../runtime/errors/printable'
import type { Completion } from '../complete/completion'
import { styled } from '../palette'
import { widthOf, wrap } from './columns'
import type { Draft } from './draft'

const MAX_ROWS = 8

function sharedStart(texts: readonly string[]): string {
  const letters = [...(texts[0] ?? '')]
  for (const text of texts) while (!text.startsWith(letters.join(''))) letters.pop()
  return letters.join('')
}

/** The completions on show under the input, which further Tabs go through. */
export class Menu {
  private chosen = -1

  private constructor(
    private readonly completion: Completion,
    private readonly draft: Draft,
  ) {}

  /** Types as much as the candidates agree on, and gives a menu if a choice remains. */
  static offer(completion: Completion, draft: Draft): Menu | undefined {
    const { start, candidates } = completion
    const [first] = candidates
    if (!first) return undefined
    if (candidates.length === 1) {
      const { text, suffix = '' } = first
      draft.replaceTo(start, text + (suffix && draft.text[draft.cursor] === suffix[0] ? '' : suffix))
      return undefined
    }
    const shared = sharedStart(candidates.map(({ text }) => text))
    if (shared.length >= draft.cursor - start) draft.replaceTo(start, shared)
    return new Menu(completion, draft)
  }

  step(direction: -1 | 1): void {
    const { start, candidates } = this.completion
    this.chosen = (Math.max(this.chosen + direction, -1) + candidates.length) % candidates.length
    this.draft.replaceTo(start, candidates[this.chosen]!.text)
  }

  lines(width: number): string[] {
    const { candidates } = this.completion
    const cellWidth = candidates.reduce((widest, { text }) => Math.max(widest, widthOf(printable(text))), 0) + 2
    const detailed = candidates.length <= MAX_ROWS && candidates.some(({ detail }) => detail)
    const perRow = detailed ? 1 : Math.max(1, Math.floor((width - 2) / cellWidth))
    const perPage = perRow * MAX_ROWS
    const first = Math.floor(Math.max(0, this.chosen) / perPage) * perPage
    const cells = candidates.slice(first, first + perPage).map(({ text, detail = '' }, index) => {
      const name = styled(first + index === this.chosen ? 'inverse' : undefined, printable(text))
      const cell = name + ' '.repeat(cellWidth - widthOf(name))
      return detailed ? cell + styled('dim', wrap(printable(detail), width - 2 - cellWidth)[0]!) : cell
    })
    const rows: string[] = []
    while (cells.length > 0) rows.push(`  ${cells.splice(0, perRow).join('')}`.trimEnd())
    const rest = candidates.length - first - perPage
    return rest > 0 ? [...rows, styled('dim', `  and ${rest} more`)] : rows
  }
}
