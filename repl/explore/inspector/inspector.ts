import { clamp, type Size } from '../../../runtime/geometry'
import { host } from '../../../runtime/host/choose'
import { programScope } from '../../../runtime/journal/scope'
import { lazy } from '../../../runtime/lazy'
import { toWidget } from '../../../runtime/widget/coerce'
import type { WidgetEvent } from '../../../runtime/widget/events/events'
import { type Observer, observe } from '../../../runtime/widget/observers'
import { isShowing } from '../../../runtime/widget/position'
import { publicRoot } from '../../../runtime/widget/traverse'
import type { Widget } from '../../../runtime/widget/widget'
import { userWindows } from '../../../runtime/window/desktop'
import { config, dispose, listen, show } from '../../../widgets'
import type { Session } from '../../prompt/session'
import { onScriptsChanged } from '../../scripts/loaded'
import { pickWidget } from '../pick'
import { expressionFor } from '../selector-for'
import { followEvents } from '../trace-events'
import { Arranger } from './arrange/arranger'
import { Edits } from './edits'
import { Guides } from './guides'
import { OptionsTab } from './options/options-tab'
import { EventsTab } from './tabs/events-tab'
import { StateTab } from './tabs/state-tab'
import { WiringTab } from './tabs/wiring-tab'
import { View } from './view'
import { WidgetTree } from './widget-tree'

/** An animation changes widgets all the time, and nobody reads faster than this. */
const REFRESH_MS = 120

/** These load a parser and an editor. */
const heavyTabs = {
  changes: (): typeof import('./tabs/changes-tab') => require('./tabs/changes-tab'),
  source: (): typeof import('./tabs/source-tab') => require('./tabs/source-tab'),
}

/** On the side of `window` that has more room, as far as the screen reaches. */
function beside(window: Widget, [width, height]: Size): [number, number] {
  const [x, y] = config(window, 'locationOnScreen')
  const [right, bottom] = host().screenSize
  const wanted = x > right - x - window.width ? x - width : x + window.width
  return [clamp(wanted, 0, right - width), clamp(y, 0, bottom - height)]
}

const isUsers = (w: Widget | null): boolean => w?.surface?.ownedByTeeter === false

/** A window that shows users' widgets as they are now. Its edits are entries, so they can be undone, saved and kept. */
export class Inspector implements Observer {
  readonly view: View
  subject: Widget | undefined
  private readonly edits: Edits
  private readonly tree = new WidgetTree((w) => this.examine(w))
  private readonly arranger: Arranger
  private readonly guides = new Guides()
  private readonly options: OptionsTab
  private readonly wiring = new WiringTab()
  private readonly events = new EventsTab()
  private readonly changes = lazy(
    () => new (heavyTabs.changes().ChangesTab)(this.session, this.edits, () => this.revision),
  )
  /** Counts entries, commands and saves. */
  private revision = 0
  private timer: NodeJS.Timeout | undefined

  constructor(private readonly session: Session) {
    this.edits = new Edits(session, (message, ok) => {
      this.report(message, ok)
      this.refreshSoon()
    })
    this.arranger = new Arranger(this, this.tree, this.edits)
    this.options = new OptionsTab(this.edits, (text) => session.note(text))
    this.view = new View(this.tree.widget, this.arranger.palette)
    this.view.addTab('Options', this.options)
    this.view.addTab('Listeners and bindings', this.wiring)
    this.view.addTab('Events', this.events)
    this.view.addTab('State', () => new StateTab())
    this.view.addTab('Source', () => new (heavyTabs.source().SourceTab)(this.view.window))
    this.view.addTab('Changes', this.changes)
    this.listenToView()
    this.followProgram()
  }

  optionChanged(w: Widget): void {
    if (isUsers(w)) this.refreshSoon()
  }

  moved(w: Widget, from: Widget | null): void {
    if (w.floating || !(isUsers(w) || isUsers(from))) return
    this.tree.invalidate()
    this.refreshSoon()
  }

  windowsChanged(): void {
    this.refreshSoon()
  }

  laidOut(): void {
    // A tint would falsify the colour that is being chosen.
    const tinted = !(this.options.selected?.isColor && isShowing(this.options.widget))
    this.guides.show(this.view.guides.get('selected') ? this.subject?.current : undefined, tinted)
  }

  emitted(event: WidgetEvent): void {
    if (event.target.surface === this.view.window.surface) this.options.pane.follow(event)
  }

  examine(w: Widget | undefined): void {
    if (w !== this.subject) this.events.clear()
    this.subject = w
    this.refresh()
  }

  /** Starts with the branches of `w` open, and beside its window, which it would otherwise cover. */
  introduce(w: Widget | undefined): void {
    this.examine(w)
    const { subject, view } = this
    if (!subject) return
    this.tree.expand(subject)
    config!(view.window, { location: beside(publicRoot(subject), config(view.window, 'size')) })
  }

  report(message: string, ok: boolean): void {
    if (!this.view.window.disposed) this.view.report(message, ok)
  }

  private listenToView(): void {
    const { window, tabs, pick, guides, remove, undo, redo, keep } = this.view
    listen(pick, 'action', async () => this.examine((await pickWidget()) ?? this.subject))
    listen(guides, 'selection', () => this.laidOut())
    listen(remove, 'action', () => this.arranger.remove())
    listen(undo, 'action', () => this.edits.command('.undo'))
    listen(redo, 'action', () => this.edits.command('.redo'))
    listen(keep, 'action', async () => {
      await this.changes().keep()
      if (!window.disposed) config!(tabs, { selectedTab: 'Changes' })
    })
    listen(tabs, 'selection', () => this.refresh())
    listen(window, 'keyPressed', (e) => e.key === 'escape' && this.options.pane.cancel() && e.consume())
  }

  private followProgram(): void {
    const { session, view } = this
    const later = (): void => {
      this.revision++
      this.refreshSoon()
    }
    const close = (): unknown => dispose!(view.window)
    const stops = [
      observe(this),
      onScriptsChanged(later),
      followEvents(
        () => this.subject?.current ?? null,
        (event) => this.record(event),
      ),
    ]
    session.on('entry', later).on('submitted', later).on('close', close)
    listen(view.window, 'windowClosed', () => {
      for (const stop of stops) stop()
      session.off('entry', later).off('submitted', later).off('close', close)
      clearTimeout(this.timer)
      this.edits.cancel()
      this.guides.show(undefined)
    })
  }

  private record(event: WidgetEvent): void {
    if (event.type === 'mouseMoved') return
    this.events.record(event)
    this.refreshSoon()
  }

  private refresh(): void {
    const { view } = this
    if (view.window.disposed) return
    const windows = userWindows()
    const current = this.subject?.current
    const w =
      current && windows.some((one) => one.contains(current)) ? current : windows.findLast((one) => one.get('visible'))
    this.subject = w
    // What is made here belongs to the inspector, whoever asked for the refresh.
    programScope.run(() => {
      this.tree.show(w)
      this.arranger.refresh(this.session)
      config!(view.selector, { text: w ? expressionFor(w) : '' })
      config!(view.remove, { enabled: w?.isWindow === false })
      this.wiring.show(w)
      this.events.show()
      view.showTab(w)
    })
    this.laidOut()
  }

  private refreshSoon(): void {
    const refresh = (): void => {
      this.timer = undefined
      this.refresh()
    }
    this.timer ??= programScope.run(() => setTimeout(refresh, REFRESH_MS).unref())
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
