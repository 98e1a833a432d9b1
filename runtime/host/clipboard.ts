import { host } from './choose'

/** The text on the system's clipboard. */
export const clipboard = {
  read: (): string => host().readClipboard(),
  write: (text: string): void => host().writeClipboard(text),
}
