import type { Canvas, CanvasRenderingContext2D } from 'skia-canvas'
import { addGuards } from './context/guards'

/** The standard 2D context. */
export type Graphics = CanvasRenderingContext2D

type Skia = typeof import('skia-canvas')

let loaded: Skia | undefined
let scratch: Graphics | undefined

/** Loaded on first use: a prompt can answer before anything is drawn. */
export function skia(): Skia {
  loaded ??= require('skia-canvas') as Skia
  return loaded
}

export function createCanvas(width: number, height: number): Canvas {
  const canvas = new (skia().Canvas)(width, height, { gpu: false })
  addGuards(canvas.getContext('2d'))
  return canvas
}

/** For measuring and parsing. Nothing drawn on it is shown. */
export function scratchContext(): Graphics {
  scratch ??= createCanvas(1, 1).getContext('2d')
  return scratch
}
