import { setTimeout } from 'node:timers'

/** A window manager, if there is one, has answered by then. */
const PATIENCE_MS = 60

/**
 * Moves the keyboard between windows on Xvfb, which often runs with no window manager to do it. SDL takes the keyboard
 * by itself only as it shows a window, so a window that should have it and does not is hidden and shown again.
 */
export class BareServerFocus {
  private focused: number | undefined
  private wanted: number | undefined

  constructor(private readonly showAgain: (id: number) => void) {}

  gained(id: number): void {
    this.focused = id
    this.wanted = undefined
  }

  lost(id: number): void {
    if (this.focused === id) this.focused = undefined
  }

  /** A window manager would have moved the keyboard at the press. */
  clicked(id: number): void {
    if (this.focused !== id) this.showAgain(id)
  }

  request(id: number): void {
    this.wanted = id
    setTimeout(() => this.wanted === id && this.clicked(id), PATIENCE_MS).unref()
  }

  closed(id: number, next: number | undefined): void {
    if (this.focused === id && next !== undefined) this.request(next)
    this.lost(id)
  }
}
