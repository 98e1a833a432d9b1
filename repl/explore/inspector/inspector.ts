import { isDeepStrictEqual } from 'node:util'
import { clamp, type Size } from '../../../runtime/geometry'
import { host } from '../../../runtime/host/choose'
import { programScope } from '../../../runtime/journal/scope'
import { sameValue } from '../../../runtime/options/option-type'
import { isWidget, toWidget } from '../../../runtime/widget/coerce'
import { nameOf } from '../../../runtime/widget/describe'
import type { WidgetEvent } from '../../../runtime/widget/events/events'
import type { Observer } from '../../../runtime/widget/observers'
import { observe, unobserve } from '../../../runtime/widget/observers'
import { publicChildren, publicParent } from '../../../runtime/widget/traverse'
import type { Widget } from '../../../runtime/widget/widget'
import { userWindows } from '../../../runtime/window/desktop'
import { type Column, config, dispose, listen, repaint, selection, show } from '../../../widgets'
import { property } from '../../../widgets/printing/literal'
import type { Session } from '../../prompt/session'
import { highlight } from '../highlight'
import { pickWidget } from '../pick'
import { expressionFor } from '../selector-for'
import { detailsOf, followEvents } from '../trace-events'
import { why } from '../why'
import { codeFor, type OptionRow, optionRows } from './option-rows'
import { LOG_COLUMNS, OPTION_COLUMNS, View, WIRING_COLUMNS } from './view'
import { wiringRows } from './wiring-rows'

/** An animation changes widgets all the time, and nobody reads faster than this. */
const REFRESH_MS = 120
const MAX_EVENTS = 200
const DESKTOP = { name: 'Windows' }

function childrenOf(node: unknown): Widget[] {
  return isWidget(node) ? publicChildren(node) : userWindows()
}

function pathTo(w: Widget): unknown[] {
  const parent = publicParent(w)
  return [...(parent ? pathTo(parent) : [DESKTOP]), w]
}

/** On the side of `window` that has more room, as far as the screen reaches. */
function beside(window: Widget, [width, height]: Size): [number, number] {
  const [x, y] = config(window, 'locationOnScreen')
  const [right, bottom] = host().screenSize
  const wanted = x > right - x - window.width ? x - width : x + window.width
  return [clamp(wanted, 0, right - width), clamp(y, 0, bottom - height)]
}

/** A window that shows users' widgets as they are now. Its edits are entries, so they can be undone and saved. */
export class Inspector implements Observer {
  readonly view: View = new View()
  private subject: Widget | undefined
  private rows: readonly OptionRow[] = []
  private events: readonly object[] = []
  /** What each table was last given. */
  private readonly shown = new Map<Widget, readonly object[]>()
  /** The widgets in the tree, or `undefined` if it is out of date. */
  private windows: readonly Widget[] | undefined
  private refreshing = false
  private timer: NodeJS.Timeout | undefined

  constructor(private readonly session: Session) {
    const { window, widgets, options, pick } = this.view
    listen(pick, 'action', async () => this.examine((await pickWidget()) ?? this.subject))
    listen(widgets, 'selection', () => this.followSelection())
    listen(options, {
      selection: () => this.explain(),
      cellEdited: ({ index, value }) => this.edit(index, String(value)),
    })
    const later = (): void => this.refreshSoon()
    const stopLogging = followEvents(
      () => this.subject?.current ?? null,
      (event) => this.record(event),
    )
    observe(this)
    const close = (): unknown => dispose!(window)
    session.on('submitted', later).on('close', close)
    listen(window, 'windowClosed', () => {
      unobserve(this)
      session.off('submitted', later).off('close', close)
      stopLogging()
      clearTimeout(this.timer)
    })
  }

  optionChanged(w: Widget): void {
    if (w.surface && !w.surface.ownedByTeeter) this.refreshSoon()
  }

  moved(w: Widget, from: Widget | null): void {
    const surface = w.surface ?? from?.surface
    if (!surface || surface.ownedByTeeter || w.floating) return
    this.windows = undefined
    this.refreshSoon()
  }

  examine(w: Widget | undefined): void {
    if (w !== this.subject) this.events = []
    this.subject = w
    this.refresh()
  }

  /** Starts with the branches of `w` open, and beside its window, which it would otherwise cover. */
  introduce(w: Widget | undefined): void {
    this.examine(w)
    const { subject, view } = this
    if (!subject) return
    const branches = [subject, ...publicChildren(subject)].filter((one) => publicChildren(one).length > 0)
    config!(view.widgets, { expandedPaths: [...config(view.widgets, 'expandedPaths'), ...branches.map(pathTo)] })
    config!(view.window, { location: beside(pathTo(subject)[1] as Widget, config(view.window, 'size')) })
  }

  private refresh(): void {
    const { options, wiring, log, selector } = this.view
    const windows = userWindows()
    const current = this.subject?.current
    const w =
      current && windows.some((one) => one.contains(current)) ? current : windows.findLast((one) => one.get('visible'))
    this.subject = w
    this.refreshTree(windows)
    config!(selector, { text: w ? expressionFor(w) : '' })
    this.rows = w ? optionRows(w) : []
    this.fill(options, OPTION_COLUMNS, this.rows)
    this.fill(wiring, WIRING_COLUMNS, w ? wiringRows(w) : [])
    this.fill(log, LOG_COLUMNS, this.events)
    this.explain()
  }

  private refreshTree(windows: readonly Widget[]): void {
    const {
      subject,
      view: { widgets },
    } = this
    const model = { root: DESKTOP, children: childrenOf, isBranch: (node: unknown) => childrenOf(node).length > 0 }
    this.refreshing = true
    try {
      if (!sameValue(this.windows, windows)) config!(widgets, { model })
      if (selection(widgets)?.at(-1) !== subject) selection!(widgets, subject ? pathTo(subject) : null)
    } finally {
      this.refreshing = false
    }
    this.windows = windows
    repaint!(widgets)
  }

  private refreshSoon(): void {
    const refresh = (): void => {
      this.timer = undefined
      this.refresh()
    }
    this.timer ??= programScope.run(() => setTimeout(refresh, REFRESH_MS).unref())
  }

  private fill(table: Widget, columns: readonly Column[], rows: readonly object[]): void {
    if (isDeepStrictEqual(this.shown.get(table), rows)) return
    this.shown.set(table, rows)
    config!(table, { model: { columns, rows } })
  }

  private followSelection(): void {
    const w = selection(this.view.widgets)?.at(-1)
    if (this.refreshing || !isWidget(w)) return
    highlight(w)
    this.examine(w)
  }

  private explain(): void {
    const { options, explanation } = this.view
    const name = this.rows[selection(options) ?? -1]?.name ?? 'size'
    config!(explanation, { text: this.subject ? why(this.subject, name).replaceAll('\n', ' ') : '' })
  }

  private record(event: WidgetEvent): void {
    if (event.type === 'mouseMoved') return
    const row = { type: event.type, target: nameOf(event.target), details: detailsOf(event) }
    this.events = [row, ...this.events.slice(0, MAX_EVENTS - 1)]
    this.refreshSoon()
  }

  private async edit(index: number, typed: string): Promise<void> {
    const [w, { name }] = [this.subject!, this.rows[index]!]
    const { type, secret } = w.kind.optionsByName.get(name)!
    const entry = `config!(${expressionFor(w)}, { ${property(name, codeFor(type, typed))} })`
    if (secret) this.session.note('A password is not set from the inspector, since its edits are printed and saved.')
    else await this.session.evaluate(entry, { echo: true, quiet: true })
    // The cell holds what was typed, which may have been refused.
    this.shown.delete(this.view.options)
    this.refresh()
  }
}

let open: Inspector | undefined

/** Opens the inspector, or brings it forward, on a widget. */
export function inspect(session: Session, target?: unknown): void {
  const w = target === undefined ? undefined : toWidget('inspect', target)
  programScope.run(() => {
    if (open && !open.view.window.disposed) open.examine(w)
    else {
      open = new Inspector(session)
      open.introduce(w)
    }
    show!(open.view.window)
  })
}
