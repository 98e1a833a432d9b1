// Where a long paragraph is cut into pieces that can be ordered and shaped apart.
import { lazy } from '../../lazy'
import { graphemeAt } from '../graphemes'

/** In code units. A piece is usually under a thousand long, and grows only to hold what brackets enclose. */
const [SHORTEST, LONG, LONGEST] = [256, 2048, 8192]
/** One place in two to this power is a landmark. */
const RARITY = 9

/** A letter that joins nothing before it. No rule of direction looks past a letter, but for those of brackets. */
const seamPattern = lazy(() => /(?<![\p{L}\p{M}\u200d])[\p{Lu}\p{Ll}\p{Lo}]|[\p{Ideographic}\u0e01-\u0e2e]/gu)
/** Brackets, and the controls that enclose text as they do. The group is for those that open. */
const BRACKET = /([([{\u202a\u202b\u202d\u202e\u2066-\u2068])|[)\]}\u202c\u2069]/g

/** A place that is chosen by the few characters before it, so that an edit moves no seam that is far from it. */
function landmarkIn(text: string): number {
  let at = SHORTEST
  for (let recent = 0; at < LONG; at++) {
    recent = (recent << 4) ^ text.charCodeAt(at)
    if (Math.imul(recent, 0x9e3779b1) >>> (32 - RARITY) === 1) break
  }
  return at
}

/** The first from `index` on, if it is near. */
function nextSeam(text: string, index: number): number | undefined {
  seamPattern().lastIndex = index
  return seamPattern().exec(text.slice(0, index + SHORTEST))?.index
}

function depthAfter(text: string, depth: number): number {
  let open = depth
  for (const [, opens] of text.matchAll(BRACKET)) open = Math.max(0, open + (opens ? 1 : -1))
  return open
}

/** Where the piece that starts at `from` ends. */
export function seamAfter(paragraph: string, from: number): number {
  if (paragraph.length - from <= LONG) return paragraph.length
  const text = paragraph.slice(from, from + LONGEST)
  const landmark = landmarkIn(text)
  let seam = nextSeam(text, landmark)
  if (seam === undefined) return graphemeAt(paragraph, from + landmark)[1]
  for (let depth = depthAfter(text.slice(0, seam), 0); depth > 0; ) {
    const next = nextSeam(text, seam + 2)
    if (next === undefined) break
    depth = depthAfter(text.slice(seam, next), depth)
    seam = next
  }
  return from + seam
}
