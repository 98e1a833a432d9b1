import { type Graphics, type Point, parseArgument, TeeterError, optionTypes as t } from '../../runtime/kit'
import type { FontInput } from '../../runtime/kit/internal'
import { resolveFont } from '../../runtime/kit/internal'

type NativeGradient = ReturnType<Graphics['createLinearGradient']>

export class Gradient {
  /** @internal */
  constructor(/** @internal */ readonly create: (g: Graphics) => NativeGradient) {}
}

/** `null` stands for a field's default. */
export interface Stroke {
  readonly width?: number | null
  readonly cap?: 'butt' | 'round' | 'square' | null
  readonly join?: 'miter' | 'round' | 'bevel' | null
  readonly miterLimit?: number | null
  readonly dashes?: readonly number[] | null
  readonly dashPhase?: number | null
}

export interface Style {
  /** The outline, and the colour of text. `null` is no outline. */
  readonly foreground?: string | Gradient | null
  /** The fill. `null` is none. */
  readonly background?: string | Gradient | null
  /** A number is its width. A width of 0 is no outline. */
  readonly stroke?: number | Stroke | null
  readonly font?: FontInput | null
}

/** What is to be done with a shape. */
export interface Passes {
  readonly fills: boolean
  readonly outlines: boolean
  /** Whether text takes the outline's colour rather than the fill's. */
  readonly textInForeground: boolean
}

interface Stops {
  readonly colors: readonly string[]
  /** Where each colour lies, from 0 to 1. By default they are evenly spread. */
  readonly fractions?: readonly number[] | null
}

const amount = t.number({ min: 0 })
const inkType = t.either(
  t.color,
  t.checked<Gradient>('gradient', (input) => input instanceof Gradient),
)
const strokeType = t.fields({
  width: t.nullable(amount),
  cap: t.nullable(t.choice('butt', 'round', 'square')),
  join: t.nullable(t.choice('miter', 'round', 'bevel')),
  miterLimit: t.nullable(amount),
  dashes: t.nullable(t.list(amount)),
  dashPhase: t.nullable(t.number()),
})
const styleType = t.fields({
  foreground: t.nullable(inkType),
  background: t.nullable(inkType),
  stroke: t.nullable(t.either(amount, strokeType)),
  font: t.nullable(t.font),
})
const stopFields = { colors: t.list(t.color), fractions: t.nullable(t.list(t.number({ min: 0, max: 1 }))) }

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
  options: Stops & { readonly center: Point; readonly radius: number; readonly focus?: Point | null },
): Gradient {
  const type = t.fields({ center: t.point, radius: amount, focus: t.nullable(t.point), ...stopFields })
  const { center = [0, 0], radius = 1, focus, ...stops } = parseArgument(type, options, 'radialGradient', 'its options')
  const [x, y] = focus ?? center
  return gradient('radialGradient', stops, (g) => g.createRadialGradient(x, y, 0, center[0], center[1], radius))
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

function applyStroke(g: Graphics, { width, cap, join, miterLimit, dashes, dashPhase }: Stroke): void {
  g.lineWidth = width ?? 1
  g.lineCap = cap ?? 'butt'
  g.lineJoin = join ?? 'miter'
  g.miterLimit = miterLimit ?? 10
  g.lineDashOffset = dashPhase ?? 0
  g.setLineDash([...(dashes ?? [])])
}

/** Sets a context up for a style. */
export function applyStyle(g: Graphics, given: unknown): Passes {
  const { foreground, background, stroke, font } = parseArgument(styleType, given, 'draw', 'a style')
  const ink = (value: string | Gradient): string | NativeGradient =>
    value instanceof Gradient ? value.create(g) : value
  if (foreground) g.strokeStyle = ink(foreground)
  if (background) g.fillStyle = ink(background)
  if (font) g.font = resolveFont(font).css
  const pen = typeof stroke === 'number' ? { width: stroke } : stroke
  if (pen) applyStroke(g, pen)
  const textInForeground = foreground !== null && Boolean(foreground || pen || !background)
  return { fills: Boolean(background), outlines: textInForeground && pen?.width !== 0, textInForeground }
}
