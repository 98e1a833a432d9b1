import {
  asUser,
  config,
  focusTarget,
  listen,
  requestFocus,
  sameValue,
  tabStops,
  unowned,
  type Widget,
  word,
} from '../../runtime/kit'
import { disposeWidget, type Effect } from '../../runtime/kit/internal'
import { alert, chooseFile } from '../dialogs'
import { saveCells } from '../table-files/write-table'
import { Chrome } from './chrome'
import { Live, Shared } from './live'
import type { Pane, PaneHost, Place, View } from './pane'
import { pathText, preview } from './preview'
import type { Step } from './reflection'
import type { Viewer } from './viewer-options'
import { viewsFor } from './views'

/** Takes the selected parts of a viewer, by their whole paths. It is set while there is a prompt. */
export const promptReceiver = new Shared<((viewer: Widget, paths: ReadonlyArray<readonly Step[]>) => void) | null>(null)

/** How a part was left, for when the user comes back to it. */
interface Visit {
  readonly view: string | null
  readonly filter: string
  /** By the name of each view that it was seen in. */
  readonly places: Readonly<Record<string, Place | undefined>>
}

interface Shown {
  readonly path: readonly Step[]
  readonly value: unknown
  readonly views: readonly View[]
  readonly view: View
  readonly pane: Pane
  /** What making the pane began, such as bindings. */
  readonly effects: readonly Effect[]
}

const MOST_VISITS = 100
const keyOf = (path: readonly Step[]): string => JSON.stringify(path)

/** Keeps what a viewer shows in line with its options and its data. */
export class Browser implements PaneHost {
  readonly live: Live
  readonly chrome: Chrome
  shown: Shown | undefined
  private visits = new Map<string, Visit>()
  private renderedFor: readonly unknown[] = []
  private isInFilter = false
  private isRendering = false

  constructor(readonly viewer: Viewer) {
    this.live = new Live(viewer, () => this.render(true))
    this.chrome = new Chrome({
      back: () => this.back(),
      choose: (name) => this.choose(name),
      export: () => this.askToExport(),
      toPrompt: () => this.toPrompt(),
    })
    const { filter } = this.chrome
    listen(
      filter,
      'document',
      () =>
        config(filter, 'text') !== viewer.get('filter') && asUser(() => viewer.set('filter', config(filter, 'text'))),
    )
    // A listener comes before the keys of a text view, which would keep Backspace to itself.
    listen(this.chrome.root, 'keyPressed', (e) => {
      const focus = viewer.surface?.focus.owner
      const isTyping = focus?.isA('textComponent') && config(focus, 'editable')
      if (e.key === 'backspace' && !isTyping && this.back()) e.consume()
    })
    listen(filter, 'action', () => this.focusPane())
    listen(filter, 'focusGained', () => {
      this.isInFilter = true
    })
    listen(filter, 'focusLost', () => {
      this.isInFilter &&= viewer.disposed
    })
  }

  get focusPart(): Widget | null {
    if (this.isInFilter && this.chrome.filter.get('visible')) return this.chrome.filter
    const { focus } = this.shown?.pane ?? {}
    return (focus && (focusTarget(focus) ?? tabStops(focus)[0])) ?? this.chrome.chosenSwitch ?? null
  }

  /** The whole paths of the selected parts. */
  get selectedPaths(): Array<readonly Step[]> {
    const { shown } = this
    return shown?.pane.selected?.().map((path) => [...shown.path, ...path]) ?? []
  }

  /** With `isStale`, something inside the data has changed. */
  render(isStale: boolean = false): void {
    const { viewer } = this
    const wanted = [viewer.get('data'), keyOf(viewer.get('path')), viewer.get('view')]
    if (this.isRendering || viewer.disposed) return
    this.isRendering = true
    try {
      // The parts are the viewer's own, whoever caused the change: an undo must not take back half of a pane.
      viewer.owner.run(() => {
        if (isStale || !wanted.every((each, index) => each === this.renderedFor[index])) this.showPane()
        this.renderedFor = wanted
        this.showChrome()
      })
    } finally {
      this.isRendering = false
    }
  }

  open(steps: readonly Step[]): void {
    if (this.shown && steps.length > 0) this.go([...this.shown.path, ...steps])
  }

  /** To the last part on the way here that the user has been at. */
  back(): boolean {
    const path = this.shown?.path ?? []
    if (path.length === 0 && this.viewer.get('path').length === 0) return false
    let length = Math.max(0, path.length - 1)
    while (length > 0 && !this.visits.has(keyOf(path.slice(0, length)))) length--
    this.go(path.slice(0, this.visits.has(keyOf(path.slice(0, length))) ? length : path.length - 1))
    return true
  }

  choose(name: string): void {
    asUser(() => this.viewer.set('view', name))
    // A click on the chosen toggle has switched it off.
    this.render()
  }

  focusPane(): void {
    this.isInFilter = false
    const part = this.focusPart
    if (part) asUser(() => requestFocus(part))
  }

  toPrompt(): boolean {
    const receive = this.isSelectable ? promptReceiver.atom.get() : null
    const paths = this.selectedPaths
    receive?.(this.viewer, paths.length > 0 ? paths : [this.shown?.path ?? []])
    return receive !== null
  }

  async askToExport(): Promise<void> {
    const { viewer, shown } = this
    if (!shown?.pane.cells) return
    const path = await chooseFile({ type: 'save', name: 'export.csv', filters: [['CSV', ['csv']]], parent: viewer })
    if (!path) return
    try {
      await saveCells(path, shown.pane.cells())
    } catch (error) {
      if ((error as Error).name !== 'AbortError')
        await alert((error as Error).message, { type: 'error', parent: viewer })
    }
  }

  selectionChanged(): void {
    if (this.isRendering) return
    this.viewer.notify('selection')
    this.viewer.emit('valueChanged')
  }

  statusChanged(): void {
    if (!this.isRendering && this.shown) this.viewer.owner.run(() => this.showStatus(this.shown!))
  }

  /** After a save, goes on from where the user was in the last run's viewer. */
  succeed(old: Browser): void {
    old.remember()
    this.visits = old.visits
    this.isInFilter = old.isInFilter
    if (this.shown) this.viewer.owner.run(() => this.restore(this.shown!))
  }

  /** The prompt finds a viewer by a selector, and those do not look in the inspector. */
  private get isSelectable(): boolean {
    return !this.viewer.surface?.ownedByTeeter
  }

  private go(path: readonly Step[]): void {
    this.remember()
    const { view = null, filter = '' } = this.visits.get(keyOf(path)) ?? {}
    asUser(() => this.viewer.setAll({ path, view, filter }))
  }

  private remember(withOptions: boolean = true): void {
    const { shown, viewer, visits } = this
    if (!shown) return
    const key = keyOf(shown.path)
    const earlier = visits.get(key)
    const { view = null, filter = '' } = withOptions
      ? { view: viewer.get('view'), filter: viewer.get('filter') }
      : (earlier ?? {})
    visits.delete(key)
    visits.set(key, { view, filter, places: { ...earlier?.places, [shown.view.name]: shown.pane.place?.() } })
    if (visits.size > MOST_VISITS) visits.delete(visits.keys().next().value!)
  }

  private restore({ path, view, pane }: Shown): void {
    const { places = {} } = this.visits.get(keyOf(path)) ?? {}
    const place = Object.hasOwn(places, view.name) && places[view.name]
    if (place) pane.restore?.(place)
  }

  private showPane(): void {
    const { viewer, live, shown: before } = this
    live.clear()
    const { value, depth } = live.along(viewer.get('data').value, viewer.get('path'))
    const path = viewer.get('path').slice(0, depth)
    const views = viewsFor(value, live)
    const view = views.find(({ name }) => name === viewer.get('view')) ?? views[0]!
    if (before?.view === view && sameValue(before.path, path) && before.pane.update?.(value)) {
      this.shown = { ...before, value, views }
      return
    }
    const hadFocus = viewer.contains(viewer.surface?.focus.owner ?? null) && !this.chrome.filter.focused
    this.remember(false)
    const effects: Effect[] = []
    const pane = viewer.owner.collect(effects, () => view.make(value, this))
    this.shown = { path, value, views, view, pane, effects }
    config(this.chrome.root, { center: pane.widget })
    if (before && before.pane.widget !== pane.widget) {
      viewer.owner.endEarly(before.effects)
      disposeWidget(before.pane.widget)
    }
    pane.filter?.(viewer.get('filter'))
    this.restore(this.shown)
    this.chrome.showViews(views, view)
    if (hadFocus) this.focusPane()
    if (before) unowned(() => queueMicrotask(() => viewer.disposed || this.selectionChanged()))
  }

  private showChrome(): void {
    const { viewer, chrome, live } = this
    const shown = this.shown!
    const { pane, path, value } = shown
    pane.filter?.(viewer.get('filter'))
    chrome.showViews(shown.views, shown.view)
    config(chrome.filter, { visible: pane.filter !== undefined })
    if (config(chrome.filter, 'text') !== viewer.get('filter')) config(chrome.filter, { text: viewer.get('filter') })
    config(chrome.back, { visible: viewer.get('path').length > 0 })
    config(chrome.path, { text: path.length > 0 ? pathText(path) : preview(value, 0) })
    config(chrome.exportButton, { visible: pane.cells !== undefined })
    config(chrome.promptButton, { visible: this.isSelectable && promptReceiver.readBy(live) !== null })
    this.showStatus(shown)
    // A label that is cut short would show its text in place of the viewer's tip.
    for (const cut of [chrome.path, chrome.status]) config(cut, { tip: viewer.get('tip') })
  }

  private showStatus({ path, pane }: Shown): void {
    const wanted = this.viewer.get('path')
    const gone = wanted.length > path.length && word('partGone', { path: pathText(wanted) })
    config(this.chrome.status, { text: gone || (pane.status?.() ?? '') })
  }
}
