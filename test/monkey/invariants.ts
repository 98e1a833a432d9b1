import assert from 'node:assert/strict'
import { isShowing } from '../../runtime/widget/position'
import { surfaces } from '../../runtime/window/desktop'
import { focusTarget } from '../../runtime/window/input/focus'

function checkWidget(w, surface, seen) {
  const must = (holds, what) => holds || assert.fail(`${w} ${what}`)
  must(!seen.has(w), 'is in the tree twice')
  seen.add(w)
  must(w.surface === surface, "belongs to another window's surface")
  must(w.current === w && !w.disposed, 'is in a window although it was replaced or disposed')
  must([w.x, w.y, w.width, w.height].every(Number.isInteger) && w.width >= 0 && w.height >= 0, 'has impossible bounds')
  const id = w.cells.get('id')?.live?.value
  must(!id || [...surface.ids.find(id)].includes(w), 'cannot be found by its id')
  if (w.isWindow || w.kind.children?.exclusive) {
    must(new Set(w.items.map((item) => item.constraint)).size === w.items.length, 'has two children in one slot')
  }
  w.children.forEach((child, i) => {
    must(child.parent === w, 'holds a child that has another parent')
    must(
      i === 0 || w.children[i - 1].placement.settled.order <= child.placement.settled.order,
      'has children out of order',
    )
    checkWidget(child, surface, seen)
  })
}

/** What must hold of every window after every step. */
export function checkDesktop() {
  const seen = new Set()
  for (const surface of surfaces) {
    checkWidget(surface.root, surface, seen)
    const { owner } = surface.focus
    if (!surface.isOpen) continue
    if (owner)
      assert.ok(
        owner.surface === surface && isShowing(owner) && focusTarget(owner) === owner,
        `the focus is on ${owner}, which cannot be seen or used`,
      )
    for (const part of surface.overlays.open.keys())
      assert.ok(seen.has(part), `the overlay ${part} is not in its window`)
    for (const blocker of surface.blockers) assert.ok(blocker.isOpen, `${surface.root} is blocked by a closed dialog`)
  }
}
