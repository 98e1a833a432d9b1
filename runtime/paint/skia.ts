import type { Canvas, CanvasPattern, CanvasRenderingContext2D } from 'skia-canvas'
import { lazy } from '../lazy'
import type { Drawable, SkiaImage } from './context/drawable'
import { addGuards } from './context/guards'

type ImageSource = Drawable | SkiaImage | CanvasRenderingContext2D
type Box = [x: number, y: number, width: number, height: number]

/** The standard 2D context. It also takes icons, loaded images and bitmaps. */
export interface Graphics extends CanvasRenderingContext2D {
  drawImage(image: ImageSource, x: number, y: number): void
  drawImage(image: ImageSource, ...to: Box): void
  drawImage(image: ImageSource, sx: number, sy: number, sw: number, sh: number, ...to: Box): void
  createPattern(image: ImageSource, repetition: string | null): CanvasPattern | null
}

type Skia = typeof import('skia-canvas')

/** Loaded on first use: a prompt can answer before anything is drawn. */
export const skia: () => Skia = lazy(() => require('skia-canvas'))

export function createCanvas(width: number, height: number): Canvas {
  const canvas = new (skia().Canvas)(width, height, { gpu: false })
  addGuards(canvas.getContext('2d'))
  return canvas
}

/** For measuring and parsing. Nothing drawn on it is shown. */
export const scratchContext: () => Graphics = lazy(() => createCanvas(1, 1).getContext('2d'))
