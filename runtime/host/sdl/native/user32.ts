import { type Calls, type Koffi, type Pointer, windowInfo } from './calls'
import type { Native } from './native'

const GWLP_HWNDPARENT = -8

/** SDL2 cannot give a window an owner on Windows, so this asks Windows itself. */
export function ownerOnWindows(koffi: Koffi, calls: Calls): Native['setOwner'] {
  const name = process.arch === 'ia32' ? 'SetWindowLongW' : 'SetWindowLongPtrW'
  const setWindowLong = koffi.load('user32.dll').func(`void * __stdcall ${name}(void *window, int index, void *value)`)
  const layout = koffi.struct({ version: 'uint32_t', subsystem: 'int', window: 'void *' })
  const handleOf = (id: number): Pointer | null => {
    const info = windowInfo(calls, id)
    return info ? koffi.decode(info, layout).window : null
  }
  return (id, owner) => void setWindowLong(handleOf(id), GWLP_HWNDPARENT, owner === null ? null : handleOf(owner))
}
