import type { Canvas, CanvasRenderingContext2D } from 'skia-canvas'
import { lazy } from '../lazy'
import { addGuards } from './context/guards'

/** The standard 2D context. */
export type Graphics = CanvasRenderingContext2D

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
