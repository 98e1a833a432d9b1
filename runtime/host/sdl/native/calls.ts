import type { LibraryHandle } from 'koffi'

export type Koffi = typeof import('koffi')
/** An address in C's memory. */
export type Pointer = bigint

/** Declares the functions of SDL 2.26 that Teeter calls directly. It throws if one is missing. */
export function declareCalls(sdl: LibraryHandle) {
  return {
    free: sdl.func('void SDL_free(void *memory)'),
    peepEvents: sdl.func('int SDL_PeepEvents(void *events, int count, int action, uint32_t first, uint32_t last)'),
    windowOf: sdl.func('void *SDL_GetWindowFromID(uint32_t id)'),
    getWindowSurface: sdl.func('void *SDL_GetWindowSurface(void *window)'),
    convertPixels: sdl.func(
      'int SDL_ConvertPixels(int w, int h, uint32_t format, void *from, int pitch, uint32_t toFormat, void *to, int toPitch)',
    ),
    updateWindowSurfaceRects: sdl.func('int SDL_UpdateWindowSurfaceRects(void *window, void *rects, int count)'),
    setTextInputRect: sdl.func('void SDL_SetTextInputRect(void *rect)'),
    startTextInput: sdl.func('void SDL_StartTextInput()'),
    stopTextInput: sdl.func('void SDL_StopTextInput()'),
    setWindowMinimumSize: sdl.func('void SDL_SetWindowMinimumSize(void *window, int w, int h)'),
    setWindowMaximumSize: sdl.func('void SDL_SetWindowMaximumSize(void *window, int w, int h)'),
    setWindowModalFor: sdl.func('int SDL_SetWindowModalFor(void *window, void *owner)'),
    setWindowInputFocus: sdl.func('int SDL_SetWindowInputFocus(void *window)'),
    getWindowWMInfo: sdl.func('int SDL_GetWindowWMInfo(void *window, void *info)'),
    getPrimarySelectionText: sdl.func('void *SDL_GetPrimarySelectionText()'),
    setPrimarySelectionText: sdl.func('int SDL_SetPrimarySelectionText(const char *text)'),
    clearError: sdl.func('void SDL_ClearError()'),
  }
}

export type Calls = ReturnType<typeof declareCalls>

/** Reads a string that SDL has handed over, and frees it. */
export function takeString(koffi: Koffi, calls: Calls, text: Pointer | null): string {
  if (!text) return ''
  const read = koffi.decode.string(text)
  calls.free(text)
  return read
}

/** More than any structure that is asked for takes. */
export const ROOM_FOR_A_STRUCT = 256

/** A window's SDL_SysWMinfo, which holds the desktop's own handles of it. */
export function windowInfo(calls: Calls, id: number): Buffer | undefined {
  const info = Buffer.alloc(ROOM_FOR_A_STRUCT)
  // It begins with the version of SDL that the caller knows.
  info.set([2, 26, 0])
  return calls.getWindowWMInfo(calls.windowOf(id), info) ? info : undefined
}
