import type { Scope } from '../../runtime/journal/scope'
import { zoomSetting } from '../../runtime/theme/appearance'
import type { Observer } from '../../runtime/widget/observers'
import { observe, unobserve } from '../../runtime/widget/observers'
import { openSurfaces, surfaces } from '../../runtime/window/desktop'
import type { Surface } from '../../runtime/window/surface'
import { zoomTo } from '../../runtime/window/zoom'
import type { Entry } from '../prompt/evaluate/evaluator'
import type { Session } from '../prompt/session'
import { concernsSecret, currentSecrets, masked } from './secrets'
import { ROWS, stripOf } from './strip'

const ZOOM = 1.5
/** More entries are kept than shown, so that `.undo` uncovers earlier ones. */
const KEPT = 50

/** The windows enlarged, with the latest entries under the newest frame. It starts when it is made. */
export class Presentation {
  private readonly zoomBefore = zoomSetting.value
  private entries: Array<{ readonly source: string; readonly scope: Scope }> = []
  /** The running entry has changed what a password field holds. */
  private wroteSecret = false
  private host: Surface | undefined
  private readonly observer: Observer = {
    windowsChanged: () => this.refresh(),
    optionChanged: (w, name) => {
      if (this.session.busy && w.kind.optionsByName.get(name)?.secret) this.wroteSecret = true
    },
  }

  constructor(private readonly session: Session) {
    observe(this.observer)
    session.on('entry', this.add).on('submitted', this.refresh)
    zoomTo(Math.max(ZOOM, this.zoomBefore))
    this.refresh()
  }

  /** As the audience sees them, oldest first. */
  get shown(): string[] {
    return this.entries
      .filter(({ scope }) => scope.alive)
      .slice(-ROWS)
      .map(({ source }) => source)
  }

  end(): void {
    unobserve(this.observer)
    this.session.off('entry', this.add).off('submitted', this.refresh)
    this.host?.setFooter(undefined)
    zoomTo(this.zoomBefore)
  }

  private readonly add = ({ ok, source, scope }: Entry): void => {
    const variables = this.session.inScope
    const sensitive = this.wroteSecret || concernsSecret(source, variables)
    this.wroteSecret = false
    if (!ok) return
    // An earlier entry may only now turn out to contain a password.
    const secrets = currentSecrets(variables)
    const reveals = (text: string): boolean => secrets.some((secret) => text.includes(secret))
    this.entries = [...this.entries.slice(1 - KEPT), { scope, source: masked(source, () => sensitive) }].map(
      (entry) => ({
        ...entry,
        source: masked(entry.source, reveals),
      }),
    )
    this.refresh()
  }

  private readonly refresh = (): void => {
    const host = [...surfaces].findLast(
      (each) => openSurfaces.has(each) && !each.ownedByTeeter && each.root.isA('frame'),
    )
    if (host !== this.host) this.host?.setFooter(undefined)
    this.host = host
    host?.setFooter(stripOf(this.shown))
  }
}
