import { colord, type HsvColor } from 'colord'
import { changeEvents, clamp, defineWidget, type Painter, type Rect, rect, shrink, word } from '../../runtime/kit'

const KEY_STEP = { h: 6, s: 2, v: 2 }

interface FieldState extends HsvColor {
  /** The part that the mouse went down in. */
  dragging: 'shade' | 'hue'
}

function partsOf(content: Rect, strip: number, gap: number): Record<FieldState['dragging'], Rect> {
  const { x, y, width, height } = content
  return { shade: rect(x, y, width, height - strip - gap), hue: rect(x, y + height - strip, width, strip) }
}

function paintGradients(
  p: Painter,
  area: Rect,
  radius: number,
  layers: ReadonlyArray<readonly [down: boolean, colors: string[]]>,
): void {
  p.canvas(area, (g) => {
    g.roundRect(0, 0, area.width, area.height, radius)
    for (const [down, colors] of layers) {
      const gradient = g.createLinearGradient(0, 0, down ? 0 : area.width, down ? area.height : 0)
      for (const [i, color] of colors.entries()) gradient.addColorStop(i / (colors.length - 1), color)
      g.fillStyle = gradient
      g.fill()
    }
  })
}

const pure = (h: number): string => colord({ h, s: 100, v: 100 }).toHex()

/** It paints the colours to choose from, so they do not come from the theme. */
export const colorField = defineWidget({
  name: 'colorField',
  doc: 'Picks a shade in a square, and its hue in a strip.',
  role: 'slider',
  mirrors: false,
  defaults: { focusable: true },
  themed: { accessibleName: () => word('colour') },
  events: { change: changeEvents('The user picked another colour.') },
  state: (): FieldState => ({ h: 0, s: 0, v: 0, dragging: 'shade' }),
  methods: {
    parts: (w) => partsOf(w.content, w.theme.metrics.indicator, w.theme.metrics.gap),
    pick(w, { h = w.state.h, s = w.state.s, v = w.state.v }: Partial<HsvColor>): void {
      Object.assign(w.state, { h: clamp(h, 0, 359), s: clamp(s, 0, 100), v: clamp(v, 0, 100) })
      w.repaint()
      w.emit('stateChanged')
    },
  },
  measure: ({ theme: { metrics } }) => [64 * metrics.unit, 48 * metrics.unit],
  cursor: () => 'crosshair',
  paint(w, p) {
    const { colors, metrics } = p.theme
    const { shade, hue } = w.methods.parts()
    const { h, s, v } = w.state
    paintGradients(p, shade, metrics.radius, [
      [false, ['#fff', pure(h)]],
      [true, ['#0000', '#000']],
    ])
    paintGradients(p, hue, metrics.radius, [[false, [0, 60, 120, 180, 240, 300, 360].map(pure)]])
    if (w.focusVisible) p.box(shade, { stroke: colors.focus, strokeWidth: metrics.focusWidth, radius: metrics.radius })
    const mark = (area: Rect, across: number, down: number): void => {
      const side = metrics.indicator
      const ring = rect(area.x + across * (area.width - side), area.y + down * (area.height - side), side, side)
      p.box(ring, { stroke: colors.textOnLight, radius: side })
      p.box(shrink(ring, 1), { stroke: colors.textOnDark, strokeWidth: metrics.focusWidth, radius: side })
    }
    mark(shade, s / 100, 1 - v / 100)
    mark(hue, h / 360, 0)
  },
  on: {
    mousePressed(w, e) {
      w.state.dragging = e.y >= w.methods.parts().hue.y ? 'hue' : 'shade'
      w.methods.pick(colorAt(w.methods.parts(), w.state, e))
    },
    mouseDragged: (w, e) => w.methods.pick(colorAt(w.methods.parts(), w.state, e)),
  },
  keys: {
    left: (w) => w.methods.pick({ s: w.state.s - KEY_STEP.s }),
    right: (w) => w.methods.pick({ s: w.state.s + KEY_STEP.s }),
    up: (w) => w.methods.pick({ v: w.state.v + KEY_STEP.v }),
    down: (w) => w.methods.pick({ v: w.state.v - KEY_STEP.v }),
    pageUp: (w) => w.methods.pick({ h: w.state.h + KEY_STEP.h }),
    pageDown: (w) => w.methods.pick({ h: w.state.h - KEY_STEP.h }),
  },
})

function colorAt(
  parts: ReturnType<typeof partsOf>,
  { dragging }: FieldState,
  at: { x: number; y: number },
): Partial<HsvColor> {
  const { x, y, width, height } = parts[dragging]
  const [across, down] = [(at.x - x) / width, (at.y - y) / height]
  return dragging === 'hue' ? { h: 360 * across } : { s: 100 * across, v: 100 * (1 - down) }
}
