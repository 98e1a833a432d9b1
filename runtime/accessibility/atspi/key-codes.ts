// A reader knows keys as X does. A host tells only a key's name, so its code is the one that it has on a US keyboard.
import type { Modifiers } from '../../host/host'

/** A key as AT-SPI describes it. */
export interface XKey {
  readonly keysym: number
  readonly code: number
  readonly text: string
  readonly isText: boolean
}

const NAMED: Readonly<Record<string, readonly [name: string, keysym: number, code: number]>> = {
  enter: ['Return', 0xff0d, 36],
  tab: ['Tab', 0xff09, 23],
  space: ['space', 0x20, 65],
  escape: ['Escape', 0xff1b, 9],
  backspace: ['BackSpace', 0xff08, 22],
  delete: ['Delete', 0xffff, 119],
  insert: ['Insert', 0xff63, 118],
  home: ['Home', 0xff50, 110],
  end: ['End', 0xff57, 115],
  pageUp: ['Page_Up', 0xff55, 112],
  pageDown: ['Page_Down', 0xff56, 117],
  left: ['Left', 0xff51, 113],
  up: ['Up', 0xff52, 111],
  right: ['Right', 0xff53, 114],
  down: ['Down', 0xff54, 116],
  shift: ['Shift_L', 0xffe1, 50],
  ctrl: ['Control_L', 0xffe3, 37],
  alt: ['Alt_L', 0xffe9, 64],
  meta: ['Super_L', 0xffeb, 133],
  altGr: ['ISO_Level3_Shift', 0xfe03, 108],
  capsLock: ['Caps_Lock', 0xffe5, 66],
  contextMenu: ['Menu', 0xff67, 135],
}

/** Runs of keys whose codes follow each other, with the code of the first. */
const ROWS = [
  ['1234567890-=', 10],
  ['qwertyuiop[]', 24],
  ["asdfghjkl;'`", 38],
  ['\\zxcvbnm,./', 51],
] as const
/** No reader has a command on this key. */
const UNKNOWN_CODE = 255
const F1_KEYSYM = 0xffbe

function functionKey(n: number): XKey {
  const code = n <= 10 ? 66 + n : n <= 12 ? 84 + n : UNKNOWN_CODE
  return { keysym: F1_KEYSYM + n - 1, code, text: `F${n}`, isText: false }
}

/** `typed` is the text that the key made, if it made any. */
export function xKeyOf(key: string, typed: string | undefined): XKey {
  if (/^f\d+$/.test(key)) return functionKey(Number(key.slice(1)))
  if (Object.hasOwn(NAMED, key)) {
    const [text, keysym, code] = NAMED[key]!
    return { keysym, code, text, isText: key === 'space' }
  }
  const row = ROWS.find(([keys]) => keys.includes(key))
  const text = typed ?? key
  const point = text.codePointAt(0) ?? 0
  const keysym = point < 0x100 ? point : 0x1000000 + point
  return { keysym, code: row ? row[1] + row[0].indexOf(key) : UNKNOWN_CODE, text, isText: true }
}

export function modifierMask({ shift, ctrl, alt, meta }: Modifiers): number {
  return (shift ? 1 : 0) | (ctrl ? 4 : 0) | (alt ? 8 : 0) | (meta ? 64 : 0)
}
