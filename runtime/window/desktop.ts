import { anyScopePending, currentScope } from '../journal/scope'
import { observe, tellObservers } from '../widget/observers'
import type { Surface } from './surface'
import type { WindowWidget } from './window-traits'

/** Every window that is not disposed, oldest first. */
export const surfaces: Set<Surface> = new Set()

/** The open windows. The last has the keyboard. */
export const openSurfaces: Set<Surface> = new Set()

observe({
  appearanceChanged() {
    for (const surface of surfaces) {
      surface.root.relayoutAll()
      surface.damageAll()
    }
  },
})

export function activeSurface(): Surface | undefined {
  return [...openSurfaces].findLast(({ blocked }) => !blocked)
}

export function activate(surface: Surface): void {
  if (openSurfaces.delete(surface)) openSurfaces.add(surface)
  tellObservers('windowsChanged')
}

export function setOpen(surface: Surface, open: boolean): void {
  if (open) openSurfaces.add(surface)
  else openSurfaces.delete(surface)
  tellObservers('windowsChanged')
}

export function openWindowCount(): number {
  return openSurfaces.size
}

/** Users' windows, as the running code sees them: a pending run sees its own in place of its predecessor's. */
export function userWindows(): WindowWidget[] {
  const viewer = anyScopePending() ? currentScope() : undefined
  return [...surfaces]
    .filter(({ ownedByTeeter }) => !ownedByTeeter)
    .map(({ root }) => root)
    .filter(({ owner }) => owner === viewer || (owner.status !== 'pending' && owner !== viewer?.replaces))
}

let exit = (): void => process.exit(0)

/** Decides what `onClose: 'exit'` does once the window has closed. */
export function setExitHandler(handler: () => void): void {
  exit = handler
}

export function requestExit(): void {
  exit()
}
