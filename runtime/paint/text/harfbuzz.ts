// The entry of harfbuzzjs has a top-level `await`, and text is measured synchronously. So its WebAssembly module, which
// the package also exports, is loaded here and called by HarfBuzz's C API.
import { closeSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs'
import { lazy } from '../../lazy'

/** Of the API, which Node's types leave out. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object
  Instance: new (module: object, imports: object) => { exports: unknown }
}

type Native = (...args: number[]) => number

type Library = Record<
  | `hb_buffer_${'create' | 'clear_contents' | 'add_utf16' | 'set_direction' | 'guess_segment_properties'}`
  | `hb_buffer_get_${'length' | 'glyph_infos' | 'glyph_positions'}`
  | `hb_font_${'create' | 'set_variations' | 'get_nominal_glyph' | 'draw_glyph'}`
  | `hb_draw_funcs_${'create' | `set_${(typeof PEN_MOVES)[number]}_to_func`}`
  | `hb_${'blob_create' | 'face_create' | 'face_get_upem' | 'shape'}`
  | 'malloc'
  | 'free'
  | '__wasm_call_ctors',
  Native
> & {
  memory: { buffer: ArrayBuffer; grow(pages: number): void }
  __indirect_function_table: { grow(count: number): number; set(index: number, value: unknown): void }
}

/** A line or a Bézier curve, as `x, y` of each control point, both ends included. */
export type Segment = readonly number[]
/** Closed contours in font units, with y upwards. */
export type GlyphOutline = readonly Segment[]

/** In font units. */
export interface ShapedGlyph {
  readonly id: number
  /** The index of the first character that it stands for. */
  readonly cluster: number
  readonly advance: number
  readonly dx: number
  readonly dy: number
}

export interface ShapeOptions {
  readonly rtl: boolean
  /** Whether the font may swap glyphs by their context, which joins `->` into an arrow. */
  readonly alternates: boolean
}

const PEN_MOVES = ['move', 'line', 'quadratic', 'cubic'] as const
const PAGE = 2 ** 16
const [LEFT_TO_RIGHT, RIGHT_TO_LEFT] = [4, 5]
const WRITABLE = 2
/** The 32-bit words in `hb_glyph_info_t`, and in `hb_glyph_position_t`. */
const RECORD = 5

const tag = (name: string): number => Buffer.from(name).readInt32BE()

const library = lazy((): Library => {
  const fail = (): never => {
    throw new Error('HarfBuzz failed while shaping text.')
  }
  const grow = (bytes: number): void => hb.memory.grow(Math.ceil(((bytes >>> 0) - hb.memory.buffer.byteLength) / PAGE))
  const module = new WebAssembly.Module(readFileSync(require.resolve('harfbuzzjs/dist/harfbuzz.wasm')))
  const hb = new WebAssembly.Instance(module, {
    wasi_snapshot_preview1: { proc_exit: fail },
    env: {
      _abort_js: fail,
      _setitimer_js: fail,
      _emscripten_runtime_keepalive_clear: fail,
      emscripten_resize_heap(bytes: number): boolean {
        grow(bytes)
        return true
      },
    },
  }).exports as Library
  hb.__wasm_call_ctors()
  return hb
})

let heap = new Int32Array(0)

/** The library's memory. A view of it is emptied when it grows. */
function words(): Int32Array {
  if (heap.length === 0) heap = new Int32Array(library().memory.buffer)
  return heap
}

/** What every call uses and none keeps. */
const shared = lazy(() => {
  const hb = library()
  const noAlternates = hb.malloc(16)
  words().set([tag('calt'), 0, 0, -1], noAlternates / 4)
  return { buffer: hb.hb_buffer_create(), noAlternates, scratch: hb.malloc(8) }
})

/** Makes a C function pointer to a callback of `hb_draw_funcs_t`, by way of a module that only re-exports it. */
function drawCallback(coordinates: number, callback: (coordinates: number[]) => void): number {
  const [I32, F32] = [0x7f, 0x7d]
  const parameters = [I32, I32, I32, ...Array<number>(coordinates).fill(F32), I32]
  const section = (id: number, ...bytes: number[]): number[] => [id, bytes.length + 1, 1, ...bytes]
  const name = [1, 'f'.charCodeAt(0)]
  const bytes = Uint8Array.of(
    ...Buffer.from('\0asm\x01\0\0\0'),
    ...section(1, 0x60, parameters.length, ...parameters, 0),
    ...section(2, ...name, ...name, 0, 0),
    ...section(7, ...name, 0, 0),
  )
  const imports = { f: { f: (_funcs: number, _data: number, _state: number, ...rest: number[]) => callback(rest) } }
  const { f } = new WebAssembly.Instance(new WebAssembly.Module(bytes), imports).exports as { f: unknown }
  const table = library().__indirect_function_table
  const pointer = table.grow(1)
  table.set(pointer, f)
  return pointer
}

const pen = lazy(() => {
  const hb = library()
  const state = { funcs: hb.hb_draw_funcs_create(), x: 0, y: 0, segments: [] as Segment[] }
  for (const [order, move] of PEN_MOVES.entries()) {
    const count = 2 * Math.max(1, order)
    const callback = drawCallback(count, (points) => {
      const segment = [state.x, state.y]
      for (let i = 0; i < count; i++) segment.push(points[i]!)
      if (move !== 'move') state.segments.push(segment)
      state.x = points[count - 2]!
      state.y = points[count - 1]!
    })
    hb[`hb_draw_funcs_set_${move}_to_func`](state.funcs, callback, 0, 0)
  }
  return state
})

const blobs = new Map<string, number>()

/** Reads a file straight into the library's memory, once. A CJK font is too large to copy. */
function blobOf(path: string): number {
  if (blobs.has(path)) return blobs.get(path)!
  const hb = library()
  const file = openSync(path, 'r')
  try {
    const { size } = fstatSync(file)
    const data = hb.malloc(size)
    readSync(file, new Uint8Array(hb.memory.buffer, data, size))
    blobs.set(path, hb.hb_blob_create(data, size, WRITABLE, 0, 0))
    return blobs.get(path)!
  } finally {
    closeSync(file)
  }
}

/** One font of a file. It is kept for the life of the process. */
export class HarfBuzzFont {
  readonly unitsPerEm: number
  private readonly font: number

  /** `weight` matters only to a variable font. */
  constructor(path: string, index: number, weight: number) {
    const hb = library()
    const face = hb.hb_face_create(blobOf(path), index)
    this.unitsPerEm = hb.hb_face_get_upem(face)
    this.font = hb.hb_font_create(face)
    const { scratch } = shared()
    words()[scratch / 4] = tag('wght')
    new Float32Array(hb.memory.buffer)[scratch / 4 + 1] = weight
    hb.hb_font_set_variations(this.font, scratch, 1)
  }

  /** 0 if it has none. */
  glyphFor(codePoint: number): number {
    const { scratch } = shared()
    return library().hb_font_get_nominal_glyph(this.font, codePoint, scratch) ? words()[scratch / 4]! : 0
  }

  /** The glyphs of a range, from left to right. The rest of `text` only tells which letters join. */
  shape(text: string, from: number, to: number, { rtl, alternates }: ShapeOptions): ShapedGlyph[] {
    const hb = library()
    const { buffer, noAlternates } = shared()
    const units = hb.malloc(2 * text.length)
    Buffer.from(words().buffer, units, 2 * text.length).write(text, 'utf16le')
    hb.hb_buffer_clear_contents(buffer)
    hb.hb_buffer_add_utf16(buffer, units, text.length, from, to - from)
    hb.free(units)
    hb.hb_buffer_set_direction(buffer, rtl ? RIGHT_TO_LEFT : LEFT_TO_RIGHT)
    hb.hb_buffer_guess_segment_properties(buffer)
    hb.hb_shape(this.font, buffer, noAlternates, alternates ? 0 : 1)
    const infos = hb.hb_buffer_get_glyph_infos(buffer, 0) / 4
    const positions = hb.hb_buffer_get_glyph_positions(buffer, 0) / 4
    const memory = words()
    const glyphs: ShapedGlyph[] = []
    for (let at = 0, end = RECORD * hb.hb_buffer_get_length(buffer); at < end; at += RECORD) {
      glyphs.push({
        id: memory[infos + at]!,
        cluster: memory[infos + at + 2]! - from,
        advance: memory[positions + at]!,
        dx: memory[positions + at + 2]!,
        dy: memory[positions + at + 3]!,
      })
    }
    return glyphs
  }

  outline(glyph: number): GlyphOutline {
    pen().segments = []
    library().hb_font_draw_glyph(this.font, glyph, pen().funcs, 0)
    return pen().segments
  }
}
