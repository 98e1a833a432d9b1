import { type Graphics, type Point, parseArgument, TeeterError, optionTypes as t } from '../../runtime/kit'
import type { FontInput } from '../../runtime/kit/internal'
import { resolveFont } from '../../runtime/kit/internal'

type NativeGradient = ReturnType<Graphics['createLinearGradient']>

export class Gradient {
  /** @internal */
  constructor(/** @internal */ readonly create: (g: Graphics) => NativeGradient) {}
}

export interface Stroke {
  readonly width?: number
  readonly cap?: 'butt' | 'round' | 'square'
  readonly join?: 'miter' | 'round' | 'bevel'
  readonly miterLimit?: number
  readonly dashes?: readonly number[]
  readonly dashPhase?: number
}

export interface Style {
  /** The outline, and the colour of text. */
  readonly foreground?: string | Gradient
  /** The fill. */
  readonly background?: string | Gradient
  /** A number is its width. */
  readonly stroke?: number | Stroke
  readonly font?: FontInput
}

interface Stops {
  readonly colors: readonly string[]
  /** Where each colour lies, from 0 to 1. By default they are evenly spread. */
  readonly fractions?: readonly number[]
}

const amount = t.number({ min: 0 })
const inkType = t.either(
  t.color,
  t.checked<Gradient>('gradient', (input) => input instanceof Gradient),
)
const strokeType = t.fields({
  width: amount,
  cap: t.choice('butt', 'round', 'square'),
  join: t.choice('miter', 'round', 'bevel'),
  miterLimit: amount,
  dashes: t.list(amount),
  dashPhase: t.number(),
})
const styleType = t.fields({
  foreground: inkType,
  background: inkType,
  stroke: t.either(amount, strokeType),
  font: t.font,
})
const stopFields = { colors: t.list(t.color), fractions: t.list(t.number({ min: 0, max: 1 })) }

function gradient(
  verb: string,
  { colors = [], fractions }: Partial<Stops>,
  start: (g: Graphics) => NativeGradient,
): Gradient {
  if (colors.length < 2 || (fractions && fractions.length !== colors.length)) {
    throw new TeeterError(`${verb}: it takes two or more colors, and as many fractions if any.`)
  }
  return new Gradient((g) => {
    const native = start(g)
    for (const [i, color] of colors.entries()) native.addColorStop(fractions?.[i] ?? i / (colors.length - 1), color)
    return native
  })
}

export function linearGradient(options: Stops & { readonly start: Point; readonly end: Point }): Gradient {
  const type = t.fields({ start: t.point, end: t.point, ...stopFields })
  const { start = [0, 0], end = [1, 0], ...stops } = parseArgument(type, options, 'linearGradient', 'its options')
  return gradient('linearGradient', stops, (g) => g.createLinearGradient(start[0], start[1], end[0], end[1]))
}

export function radialGradient(
  options: Stops & { readonly center: Point; readonly radius: number; readonly focus?: Point },
): Gradient {
  const type = t.fields({ center: t.point, radius: amount, focus: t.point, ...stopFields })
  const {
    center = [0, 0],
    radius = 1,
    focus = center,
    ...stops
  } = parseArgument(type, options, 'radialGradient', 'its options')
  return gradient('radialGradient', stops, (g) =>
    g.createRadialGradient(focus[0], focus[1], 0, center[0], center[1], radius),
  )
}

/** Checks a stroke now, so that a mistake is reported where it was made. */
export function stroke(options: Stroke): Stroke {
  return parseArgument(strokeType, options, 'stroke', 'its options')
}

/** Checks a style now, so that a mistake is reported where it was made. */
export function style(options: Style): Style {
  parseArgument(styleType, options, 'style', 'its options')
  return options
}

/** Sets a context up for a style. Returns what is to be done with a shape. */
export function applyStyle(g: Graphics, given: unknown): { readonly fills: boolean; readonly outlines: boolean } {
  const { foreground, background, stroke: pen, font } = parseArgument(styleType, given, 'draw', 'a style')
  const ink = (value: string | Gradient): string | NativeGradient =>
    value instanceof Gradient ? value.create(g) : value
  if (foreground) g.strokeStyle = ink(foreground)
  if (background) g.fillStyle = ink(background)
  if (font) g.font = resolveFont(font).css
  if (pen !== undefined) {
    const {
      width = 1,
      cap = 'butt',
      join = 'miter',
      miterLimit = 10,
      dashes = [],
      dashPhase = 0,
    } = typeof pen === 'number' ? { width: pen } : pen
    Object.assign(g, { lineWidth: width, lineCap: cap, lineJoin: join, miterLimit, lineDashOffset: dashPhase })
    g.setLineDash([...dashes])
  }
  return {
    fills: background !== undefined,
    outlines: foreground !== undefined || pen !== undefined || background === undefined,
  }
}
