import fc from 'fast-check'

// Random programs for child.ts, as source text, so that a failure prints something that can be pasted and run.

type Source = fc.Arbitrary<string>

const oneOf = (...choices: Array<string | Source>): Source =>
  fc.oneof(...choices.map((choice) => (typeof choice === 'string' ? fc.constant(choice) : choice)))
const words = (list: string): Source => fc.constantFrom(...list.split(' '))
const quoted = (text: Source): Source => text.map((value) => JSON.stringify(value))
const several = (item: Source, maxLength: number, separator = ', '): Source =>
  fc.array(item, { maxLength, size: 'max' }).map((items) => items.join(separator))

/** A template whose gaps are filled at random. */
function code(parts: TemplateStringsArray, ...gaps: Source[]): Source {
  return fc.tuple(...gaps).map((values) => String.raw({ raw: parts }, ...values))
}

const usual = fc.integer({ min: -5, max: 60 }).map(String)
const extreme = words(
  '0 -1 0.5 1e-3 1e-7 1e-40 1e3 3e4 1e6 1e8 2147483647 -2147483648 1e12 1e20 3e38 -3e38 1e300 NaN Infinity',
)
const n = oneOf(usual, usual, extreme)
const ns = (count: number): Source => fc.array(n, { minLength: count, maxLength: count }).map((all) => all.join(', '))
const junk = words("null undefined {} [] '' 'x' true g g.canvas Symbol() 1n")

const piece = fc.constantFrom(
  ...[
    'a',
    'fi',
    ' ',
    '\n',
    '\r',
    '\t',
    '\0',
    '\ud800',
    '\udc00',
    '\u0301',
    '\u200d',
    '\u202e',
    '\u2028',
    '\ufffc',
    '\uffff',
  ],
  ...['\u00ad', 'שלום', 'سلام', '漢', 'क्षि', '👩‍👩‍👧', '🇩', '\u{10ffff}', '<&'],
)
const text = oneOf(quoted(several(piece, 6, '')), code`${quoted(several(piece, 2, ''))}.repeat(300)`)
const color = quoted(
  oneOf(
    words('red #0008 transparent currentColor é'),
    code`rgba(${ns(4)})`,
    code`oklch(${n} ${n} ${n})`,
    code`hsl(${n}, ${n}%, ${n}%)`,
  ),
)
const family = oneOf(words('serif monospace system-ui emoji Missing "" ,'), several(piece, 3, ''))
const font = quoted(
  code`${oneOf('', 'italic', 'bold', 'small-caps', n)} ${n}${words('px px em % px/0 px/1e30')} ${family}`,
)
const pathData = several(
  oneOf(code`M${ns(2)}`, code`L${ns(2)}`, code`c${ns(6)}`, code`A${ns(3)} 1 0 ${ns(2)}`, 'Z', piece),
  5,
  ' ',
)
const filter = oneOf(
  code`blur(${n}px)`,
  code`drop-shadow(${n}px ${n}px ${n}px red)`,
  code`hue-rotate(${n}deg)`,
  code`${words('brightness contrast invert opacity saturate sepia')}(${n})`,
)

const gradient = oneOf(
  code`g.createLinearGradient(${ns(4)})`,
  code`g.createRadialGradient(${ns(6)})`,
  code`g.createConicGradient(${ns(3)})`,
)
const stop = code`s.addColorStop(${oneOf(words('0 0.5 1'), n)}, ${color})`
const pixels = oneOf(
  code`g.createImageData(${ns(2)})`,
  code`g.getImageData(${ns(4)})`,
  code`g.getImageData(0, 0, 3, 3, { density: ${n}, colorType: '${words('rgba Gray8 RGB565 RGBAF32 A16Float')}' })`,
)
const image = oneOf('bitmap.image', 'vector.image', 'g.canvas', pixels)
const path = code`new Path2D(${quoted(pathData)})`
const ink = oneOf(
  color,
  code`((s) => (${stop}, ${stop}, s))(${gradient})`,
  gradient,
  code`g.createPattern(${image}, '${words('repeat no-repeat repeat-x')}')`,
  code`((p) => (p.setTransform(${ns(6)}), p))(g.createPattern(${image}, null))`,
  code`g.createTexture(${n}, { line: ${n}, angle: ${n} })`,
)

const ARITY = {
  moveTo: 2,
  lineTo: 2,
  bezierCurveTo: 6,
  quadraticCurveTo: 4,
  conicCurveTo: 5,
  arc: 5,
  arcTo: 5,
  ellipse: 7,
  rect: 4,
  roundRect: 5,
  closePath: 0,
  beginPath: 0,
  save: 0,
  restore: 0,
  reset: 0,
  clip: 0,
  translate: 2,
  scale: 2,
  rotate: 1,
  transform: 6,
  setTransform: 6,
  getTransform: 0,
  clearRect: 4,
  isPointInPath: 2,
  isPointInStroke: 2,
}
const numeric = fc.constantFrom(...Object.entries(ARITY)).chain(([name, count]) => code`g.${oneOf(name)}(${ns(count)})`)
const setting = oneOf(
  code`g.${words('lineWidth miterLimit lineDashOffset globalAlpha')} = ${n}`,
  code`(g.shadowColor = 'red', g.${words('shadowBlur shadowOffsetX shadowOffsetY')} = ${n})`,
  code`g.${words('fillStyle strokeStyle')} = ${ink}`,
  code`g.setLineDash([${several(n, 3)}])`,
  code`g.font = ${font}`,
  code`g.filter = ${quoted(several(filter, 2, ' '))}`,
  code`g.${words('letterSpacing wordSpacing')} = '${n}px'`,
  code`g.globalCompositeOperation = '${words('copy xor source-in destination-atop multiply clear')}'`,
  oneOf(
    "g.lineCap = 'round'",
    "g.lineJoin = 'round'",
    'g.textWrap = true',
    "g.direction = 'rtl'",
    "g.textAlign = 'justify'",
    "g.imageSmoothingQuality = 'high'",
    "g.textDecoration = 'underline wavy'",
    code`g.lineDashMarker = ${path}`,
    code`g.canvas.${words('width height')} = ${n}`,
  ),
)
const mark = oneOf(
  words('g.fill() g.stroke()'),
  code`g.${words('fillRect strokeRect')}(${ns(4)})`,
  code`g.${words('fill stroke clip')}(${path})`,
  code`g.${words('fillText strokeText')}(${text}, ${oneOf(ns(2), ns(3))})`,
  code`g.${words('measureText outlineText')}(${text}, ${oneOf('undefined', n)})`,
  code`g.${words('drawImage drawImage drawCanvas')}(${image}, ${oneOf(ns(2), ns(4), ns(8))})`,
  code`g.putImageData(${pixels}, ${oneOf(ns(2), ns(6))})`,
)
const member = words(
  'fill clip drawImage putImageData setLineDash createPattern createProjection setTransform roundRect fillText font filter fillStyle lineDashMarker fontVariant fontVariationSettings fontFeatureSettings textDecoration',
)
const misuse = oneOf(
  code`g.${member}(${several(oneOf(junk, n), 4)})`,
  code`g.${member} = ${oneOf(junk, text)}`,
  code`g.setTransform(g.createProjection([${ns(8)}]))`,
  code`g.canvas.${words('dispose() newPage() toDataURL()')}`,
)

const shape = oneOf(
  code`shapes.${words('rect ellipse line roundedRect circle arc pie chord')}(${ns(6)})`,
  code`shapes.polygon([${ns(2)}], [${ns(2)}], [${ns(2)}])`,
  code`shapes.path(${quoted(pathData)})`,
  code`shapes.text(${ns(2)}, ${text})`,
  code`shapes.image(${ns(2)}, icon(${words('bitmap vector')}, ${n}))`,
)
const shapeInk = oneOf(
  color,
  'null',
  code`shapes.linearGradient({ start: [${ns(2)}], end: [${ns(2)}], colors: ['red', ${color}] })`,
  code`shapes.radialGradient({ center: [${ns(2)}], radius: ${n}, colors: ['red', ${color}] })`,
)
const shaped = oneOf(
  code`draw(g, ${shape}, { background: ${shapeInk}, foreground: ${shapeInk} })`,
  code`draw(g, ${shape}, { stroke: { width: ${n}, cap: 'round', dashes: [${several(n, 2)}], dashPhase: ${n} } })`,
  code`${shape}.contains(${ns(2)})`,
)

const step = code`(g) => ${oneOf(numeric, numeric, setting, setting, setting, mark, mark, mark, shaped, misuse)}`
const drawing = code`drawing(\n${several(code`${step},\n`, 12, '')}(g) => ${mark},\n)`

/** Settings matter only together, and only to a shape that shows. */
const visible = oneOf(
  'g.fillRect(5, 5, 30, 20)',
  '(g.arc(20, 20, 15, 0, 5), g.stroke())',
  "g.strokeText('ab', 5, 20)",
  'g.drawImage(bitmap.image, 5, 5)',
  mark,
)
const styled = code`drawing(\n${several(code`(g) => ${oneOf(setting, setting, setting, code`g.scale(${ns(2)})`)},\n`, 6, '')}(g) => ${visible},\n(g) => ${visible},\n)`

const effect = oneOf(
  '',
  '',
  'opacity=".5"',
  'filter="url(#f)"',
  'fill="url(#p)"',
  'mask="url(#m)"',
  code`transform="scale(${n}) rotate(${n})"`,
  code`stroke="red" stroke-width="${n}" stroke-dasharray="${n}"`,
)
const element = oneOf(
  code`<rect x="${n}" width="${n}" height="${n}" ${effect}/>`,
  code`<path d="${pathData}" ${effect}/>`,
  code`<text y="1em" font-size="${n}" font-family='${family}' ${effect}>${piece}</text>`,
  code`<filter id="f"><feGaussianBlur stdDeviation="${n}"/></filter>`,
  code`<pattern id="p" width="${usual}" height="${usual}"><circle r="${n}"/></pattern>`,
  code`<mask id="m"><use href="#m" x="${n}"/></mask>`,
)
const svg = quoted(
  code`<svg xmlns="http://www.w3.org/2000/svg" ${oneOf('viewBox="0 0 30 30"', code`width="${usual}" height="${n}"`)}>${several(element, 4, '')}</svg>`,
)
const bytes = code`damaged('${words('png jpeg webp gif pdf')}', [${several(code`[${fc.nat(700).map(String)}, ${words('0 1 60 127 255')}]`, 3)}])`

const widget = oneOf(
  drawing,
  drawing,
  styled,
  styled,
  code`${words('label button text')}({ size: [60, 40], text: ${text}, font: ${oneOf(font, code`{ name: ${quoted(family)}, size: ${n} }`)}, foreground: ${oneOf("'red'", color)} })`,
  code`label({ size: [60, 40], icon: ${oneOf(svg, bytes, code`icon(${words('bitmap vector')}, [${ns(2)}])`)} })`,
)

export const program: Source = oneOf(
  code`inWindow(${widget})`,
  code`exportWidget(${widget}, '${words('png svg pdf')}', { scale: ${words('0.1 1 2.5')} })`,
)
