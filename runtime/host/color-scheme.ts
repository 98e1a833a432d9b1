import { AsyncResource } from 'node:async_hooks'
import { setTimeout } from 'node:timers'
import type { ColorScheme } from '../theme/appearance'
import { connectBus } from './dbus'

const PORTAL = {
  destination: 'org.freedesktop.portal.Desktop',
  path: '/org/freedesktop/portal/desktop',
  interface: 'org.freedesktop.portal.Settings',
}
const SETTING = ['org.freedesktop.appearance', 'color-scheme']
const PREFERS_DARK = 1
const WINDOWS_KEY = 'HKCU\\Software\\Microsoft\\Windows\\CurrentVersion\\Themes\\Personalize'
const ASK_EVERY_MS = 2000
const COMMAND_TIMEOUT_MS = 5000

/** The watch belongs to no script, whichever one began it. */
const outside = new AsyncResource('TeeterColorScheme')

/** Gives what a program prints, or an empty text if it fails, or `null` if it is not installed. */
export type Ask = (program: string, ...args: string[]) => Promise<string | null>

const ask: Ask = (program, ...args) =>
  new Promise((resolve) => {
    const { execFile } = require('node:child_process') as typeof import('node:child_process')
    execFile(program, args, { timeout: COMMAND_TIMEOUT_MS, windowsHide: true }, (error, output) =>
      resolve(error?.code === 'ENOENT' ? null : error ? '' : output),
    )
  })

/** Asks the desktop's own program whether it is light or dark. Gives `null` where there is none to ask. */
export async function askColorScheme(platform: NodeJS.Platform, run: Ask = ask): Promise<ColorScheme | null> {
  const darkIf = (pattern: RegExp, answer: string | null): ColorScheme | null =>
    answer === null ? null : pattern.test(answer) ? 'dark' : 'light'
  // On a light Mac the setting does not exist.
  if (platform === 'darwin') return darkIf(/Dark/, await run('defaults', 'read', '-g', 'AppleInterfaceStyle'))
  if (platform === 'win32') return darkIf(/\b0x0\b/, await run('reg', 'query', WINDOWS_KEY, '/v', 'AppsUseLightTheme'))
  const gnome = (key: string): Promise<string | null> => run('gsettings', 'get', 'org.gnome.desktop.interface', key)
  const preference = await gnome('color-scheme')
  // Older desktops have only the name of a theme, such as Adwaita-dark.
  return darkIf(/dark/i, preference === null || preference.includes('prefer') ? preference : await gnome('gtk-theme'))
}

/** Returns whether a portal answered. */
async function watchPortal(changed: (scheme: ColorScheme) => void): Promise<boolean> {
  const bus = await connectBus()
  if (!bus) return false
  const report = (value: unknown): void => changed(value === PREFERS_DARK ? 'dark' : 'light')
  bus.client.connection.on('message', ({ interface: from, member, body = [] }) => {
    const isOurs =
      from === PORTAL.interface && member === 'SettingChanged' && SETTING.every((name, i) => body[i] === name)
    if (isOurs) report(body[2])
  })
  try {
    await bus.client.addMatch(`type='signal',sender='${PORTAL.destination}',interface='${PORTAL.interface}'`)
    const [value] = await bus.call({ ...PORTAL, member: 'Read', signature: 'ss', body: SETTING })
    report(value)
    return true
  } catch {
    bus.close()
    return false
  }
}

/**
 * Tells `changed` whether the desktop is light or dark, soon and then whenever that may have changed. A portal
 * announces changes. Other desktops are asked now and then, while `isWanted` says so.
 */
export function watchColorScheme(changed: (scheme: ColorScheme) => void, isWanted: () => boolean): void {
  const { platform } = process
  const askAgain = async (first: boolean): Promise<void> => {
    // Starting a program can fail for a while, as when memory is short.
    const scheme = first || isWanted() ? await askColorScheme(platform).catch(() => undefined) : undefined
    if (scheme) changed(scheme)
    if (scheme !== null) setTimeout(askAgain, ASK_EVERY_MS, false).unref()
  }
  const start = async (): Promise<void> => {
    if (platform === 'darwin' || platform === 'win32' || !(await watchPortal(changed))) await askAgain(true)
  }
  // The D-Bus library takes a moment to load, which the caller need not wait for.
  outside.runInAsyncScope(() => setTimeout(start))
}
