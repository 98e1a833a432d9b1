import assert from 'node:assert/strict'
import { test } from 'node:test'
import { askColorScheme } from '../../../runtime/host/color-scheme'

/** A desktop whose programs print what is listed for their last argument. */
const printing =
  (answers) =>
  async (_program, ...args) =>
    answers[args.at(-1)] ?? ''

test('a Mac is dark if it has the setting, which a light one lacks', async () => {
  assert.equal(await askColorScheme('darwin', printing({ AppleInterfaceStyle: 'Dark\n' })), 'dark')
  assert.equal(await askColorScheme('darwin', printing({})), 'light')
})

test('Windows is dark if its programs are not to be light', async () => {
  const registry = (value) => printing({ AppsUseLightTheme: `\r\n    AppsUseLightTheme    REG_DWORD    ${value}\r\n` })
  assert.equal(await askColorScheme('win32', registry('0x0')), 'dark')
  assert.equal(await askColorScheme('win32', registry('0x1')), 'light')
  assert.equal(await askColorScheme('win32', printing({})), 'light')
})

test("GNOME's preference comes before the name of its theme", async () => {
  const gnome = (preference, name) =>
    askColorScheme('linux', printing({ 'color-scheme': preference, 'gtk-theme': name }))
  assert.equal(await gnome("'prefer-dark'", "'Adwaita'"), 'dark')
  assert.equal(await gnome("'prefer-light'", "'Adwaita-dark'"), 'light')
  assert.equal(await gnome("'default'", "'Mint-Y-Dark'"), 'dark')
  assert.equal(await gnome('', "'Adwaita'"), 'light')
})

test('a desktop with nothing to ask gives no answer', async () => {
  assert.equal(await askColorScheme('linux', async () => null), null)
})
