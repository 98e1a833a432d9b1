import { config, listen, requestFocus, updateLayout, value, type Widget, word } from '../../runtime/kit'
import { mapKey } from '../keys/map-key'
import { cardPanel, showCard } from '../panels'
import { text } from '../text'
import { breadcrumbs, showCrumbs } from './breadcrumbs'
import { resolveTyped } from './folder-listing'

/** Shows where a file chooser is as breadcrumbs, or as a path that can be typed over. */
export class LocationBar {
  readonly view: Widget
  private folder = ''
  private readonly crumbs = breadcrumbs({ accessibleName: word('folderPath') })
  private readonly field = text({ accessibleName: word('folder') })

  /** `go` returns whether it could. `afterwards` gets the focus when the bar is done with it. */
  constructor(
    private readonly go: (path: string) => boolean,
    private readonly afterwards: Widget,
  ) {
    const { crumbs, field } = this
    this.view = cardPanel({ items: [crumbs, field] })
    listen(crumbs, 'mouseClicked', () => this.edit())
    listen(field, {
      action: () => this.visit(resolveTyped(this.folder, value(field))),
      focusLost: () => showCard(this.view, crumbs),
    })
    mapKey(field, 'escape', () => this.leave())
  }

  show(folder: string): void {
    this.folder = folder
    value(this.field, folder)
    showCrumbs(this.crumbs, folder, (path) => this.visit(path))
  }

  /** Turns into a field, with the path selected. */
  edit(): void {
    value(this.field, this.folder)
    showCard(this.view, this.field)
    updateLayout(this.view)
    requestFocus(this.field)
    config(this.field, { selectionAnchor: 0, caretPosition: value(this.field).length })
  }

  private visit(path: string): void {
    if (this.go(path)) this.leave()
  }

  private leave(): void {
    requestFocus(this.afterwards)
    showCard(this.view, this.crumbs)
  }
}
