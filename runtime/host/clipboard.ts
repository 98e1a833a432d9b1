import { host } from './choose'

/** The text on the system's clipboard. */
export const clipboard = {
  /** Its text, or an empty one. */
  read: (): string => host().readClipboard(),
  /** Replaces what it holds. */
  write: (text: string): void => host().writeClipboard(text),
}
