import { HeadlessHost } from './headless'
import type { Host } from './host'

let chosen: Host | undefined

/** The desktop that windows open on. It is chosen when first needed. */
export function host(): Host {
  chosen ??= new HeadlessHost()
  return chosen
}

export function useHost(next: Host): void {
  chosen = next
}
