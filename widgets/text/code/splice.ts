import { editWith } from '../commands'
import type { EditState } from '../editing/edit-state'
import type { TextWidget } from '../text-state'

export type Replacement = readonly [from: number, to: number, text: string]

/** With `stays`, text that is inserted just at the position goes after it. */
function positionAfter(replacements: readonly Replacement[], position: number, stays: boolean): number {
  let shift = 0
  for (const [from, to, text] of replacements) {
    if (position < from || (position === from && (stays || to > from))) break
    if (position < to) return from + shift + text.length
    shift += text.length - (to - from)
  }
  return position + shift
}

function spliced({ doc, anchor, head }: EditState, replacements: readonly Replacement[]): EditState {
  const [start, end] = [replacements[0]![0], replacements.at(-1)![1]]
  const old = doc.slice(start, end)
  const pieces = replacements.map(
    ([, to, text], i) => text + old.slice(to - start, (replacements[i + 1]?.[0] ?? end) - start),
  )
  return {
    doc: doc.replace(start, end, pieces.join('')),
    anchor: positionAfter(replacements, anchor, anchor < head),
    head: positionAfter(replacements, head, head < anchor),
  }
}

/** Makes replacements, which are in order and do not overlap, as one edit. The selection stays with its text. */
export function splice(w: TextWidget, replacements: readonly Replacement[]): void {
  if (replacements.length > 0) editWith(w, (before) => spliced(before, replacements))
}
