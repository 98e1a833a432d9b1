import { sameValue } from '../../../../runtime/options/option-type'
import { isWidget } from '../../../../runtime/widget/coerce'
import { ownPoint } from '../../../../runtime/widget/position'
import { descendants } from '../../../../runtime/widget/traverse'
import type { Widget } from '../../../../runtime/widget/widget'
import { hitTest } from '../../../../runtime/window/input/hit-test'
import type { Surface } from '../../../../runtime/window/surface'
import { config, icons, listbox, listen, mapKey, selection, type TransferHandler } from '../../../../widgets'
import { GuidedData, type Landing } from '../../../../widgets/dnd/landing'
import type { Session } from '../../../prompt/session'
import type { Edits } from '../edits'
import type { WidgetTree } from '../widget-tree'
import { type Plan, planMove, planRemoval, type Spot, type Subject } from './moves'
import { type Template, templatesFor } from './palette'
import { type MarkedSpot, spotAfter, spotsAround, spotToward } from './spots'

export interface ArrangerHost {
  readonly subject: Widget | undefined
  examine(w: Widget | undefined): void
  report(message: string, ok: boolean): void
}

/** Adds, moves and deletes widgets, by dragging and by keys. */
export class Arranger {
  readonly palette = listbox<Template>({
    selectionMode: 'single',
    visibleRowCount: 8,
    dragEnabled: true,
    renderer: (template) => ({ text: String(template), icon: icons[template.icon], tip: template.kind.doc }),
    accessibleName: 'Palette',
  })
  /** The drag is over a place that cannot take it. The reason stays after the drop. */
  private isRefused = false
  private kinds: readonly unknown[] = []

  constructor(
    private readonly host: ArrangerHost,
    private readonly tree: WidgetTree,
    private readonly edits: Edits,
  ) {
    const { palette } = this
    config!(palette, { transferHandler: this.dragging(() => selection(palette) ?? undefined) })
    config!(tree.widget, { transferHandler: this.dragging(() => host.subject) })
    listen(palette, 'action', () => this.addSelected())
    for (const key of ['delete', 'backspace']) mapKey(tree.widget, key, () => this.remove(), { scope: 'self' })
    for (const direction of ['up', 'down', 'left', 'right'] as const) {
      const step = (): void => {
        const w = host.subject
        const spot = w && spotToward(w, direction)
        if (spot) this.move(w, spot)
      }
      mapKey(tree.widget, `alt+${direction}`, step, { scope: 'self' })
    }
  }

  /** The user's own kinds come and go with scripts and entries. */
  refresh(session: Session): void {
    const model = templatesFor(session)
    const kinds = model.map(({ kind }) => kind)
    if (!sameValue(kinds, this.kinds)) config!(this.palette, { model })
    this.kinds = kinds
  }

  remove(): void {
    const w = this.host.subject
    if (w) void this.carryOut(planRemoval(w), (container) => container)
  }

  /** Into the selected widget, or else after it. */
  private addSelected(): void {
    const [template, w] = [selection(this.palette), this.host.subject]
    if (!template || !w) return
    const inside = planMove(template, { container: w })
    this.place(template, 'entry' in inside || w.isWindow ? inside : planMove(template, spotAfter(w)))
  }

  private move(subject: Subject, spot: Spot): void {
    this.place(subject, planMove(subject, spot))
  }

  private place(subject: Subject, plan: Plan): void {
    const known = new Set('container' in plan ? descendants(plan.container) : [])
    const made = (container: Widget): Widget | undefined =>
      descendants(container).findLast((w) => !known.has(w) && w.kind === subject.kind)
    void this.carryOut(plan, isWidget(subject) ? () => subject : made)
  }

  private async carryOut(plan: Plan, toSelect: (container: Widget) => Widget | undefined): Promise<void> {
    if ('refusal' in plan) this.host.report(plan.refusal, false)
    else if (await this.edits.enter(plan.entry)) this.host.examine(toSelect(plan.container.current))
  }

  private dragging(subjectOf: () => Subject | undefined): TransferHandler {
    const start = (): GuidedData | null => {
      const subject = subjectOf()
      return subject ? new GuidedData((surface, x, y) => this.landingAt(subject, surface, x, y)) : null
    }
    const finish = (): void => {
      this.palette.surface?.window?.setCursor('default')
      if (!this.isRefused) this.host.report('', true)
    }
    return { export: { start, finish } }
  }

  /** The status line says what a drop would enter, or why there can be none. */
  private landingAt(given: Subject, surface: Surface, x: number, y: number): Landing | undefined {
    // A save may come in the middle of a drag.
    const subject = isWidget(given) ? given.current : given
    const hit = surface.blocked ? null : hitTest(surface, x, y)
    const { widget: tree } = this.tree
    const onTree = hit === tree
    const spots = onTree
      ? this.tree.spotsAt(...ownPoint(tree, x, y))
      : surface.ownedByTeeter
        ? []
        : spotsAround(hit, x, y)
    const { spot, plan } = firstThatFits(subject, spots)
    const fits = plan !== undefined && 'entry' in plan
    this.host.report(!plan ? '' : fits ? plan.entry : plan.refusal, fits)
    this.isRefused = plan !== undefined && !fits
    tree.surface?.window?.setCursor(this.isRefused ? 'notAllowed' : 'default')
    if (!spot || !fits) return undefined
    return {
      target: onTree ? tree : spot.container,
      indicator: spot.mark,
      action: isWidget(subject) ? 'move' : 'copy',
      drop: () => {
        this.place(subject, plan)
        return true
      },
    }
  }
}

/** A container that is full leaves the drop to the one around it. */
function firstThatFits(subject: Subject, spots: readonly MarkedSpot[]): { spot?: MarkedSpot; plan?: Plan } {
  let refused: Plan | undefined
  for (const spot of spots) {
    const plan = planMove(subject, spot)
    if ('entry' in plan) return { spot, plan }
    refused ??= plan
    if (!plan.full) break
  }
  return refused ? { plan: refused } : {}
}
