import { countWhile } from '../../binary-search'
import { lazy } from '../../lazy'
import { memoize } from '../memo'
import { Face, type FaceSource } from './face'

/** A font file of the system. It is read only when one of its glyphs is needed. */
export interface SystemFont {
  readonly families: readonly string[]
  has(codePoint: number): boolean
  /** `undefined` if the file cannot be read. */
  face(): Face | undefined
}

const FIELDS = [
  'file',
  'index',
  'family',
  'weight',
  'slant',
  'fontformat',
  'color',
  'outline',
  'charset',
  'matrix',
  'embolden',
]
/** fontconfig's numbers for the weights from 100 to 900. */
const WEIGHTS = [0, 40, 50, 80, 100, 180, 200, 205, 210]
const SEMIBOLD = 180
const PATIENCE_MS = 5000

const faceFrom = memoize(Infinity, (source): Face | null => {
  try {
    const face = new Face(JSON.parse(source))
    face.harfBuzz()
    return face
  } catch {
    // fontconfig's cache can name a file that has gone. The next font takes its place.
    return null
  }
})

/** `charset` is a sorted list of ranges, such as `20-7e a0`. */
function coverageOf(charset: string): (codePoint: number) => boolean {
  const ranges = lazy(() => charset.split(' ').map((range) => range.split('-').map((n) => Number.parseInt(n, 16))))
  return (code) => code <= (ranges()[countWhile(ranges(), ([first]) => first! <= code) - 1]?.at(-1) ?? -1)
}

function fontIn(line: string, weight: number, italic: boolean): SystemFont[] {
  const [path = '', index, family = '', ownWeight, slant, format, color, outline, charset = '', matrix, embolden] =
    line.split('\t')
  const readable = (format === 'TrueType' || format === 'CFF') && /\.(tt[fc]|ot[fc])$/i.test(path)
  if (!readable || color === 'True' || outline !== 'True') return []
  const families = family.split(',')
  const source: FaceSource = {
    path,
    index: Number(index),
    family: families[0]!,
    weight,
    // Most configurations ask for these two themselves, and then report the weight and slant as faked.
    fakesBold: weight >= 600 && (embolden === 'True' || Number(ownWeight) < SEMIBOLD),
    fakesItalic: italic && (Boolean(matrix) || slant === '0'),
  }
  return [{ families, has: coverageOf(charset), face: lazy(() => faceFrom(JSON.stringify(source)) ?? undefined) }]
}

const sorted = memoize(100, (key): SystemFont[] => {
  const [family, weight, italic] = JSON.parse(key) as [string, number, boolean]
  const nearest = WEIGHTS[Math.round(weight / 100) - 1] ?? WEIGHTS.at(-1)
  const pattern = `${family.replace(/[\\:,-]/g, '\\$&')}:weight=${nearest}:slant=${italic ? 100 : 0}`
  const format = `${FIELDS.map((field) => `%{${field}}`).join('\t')}\n`
  const { spawnSync } = require('node:child_process') as typeof import('node:child_process')
  const options = { encoding: 'utf8', timeout: PATIENCE_MS, maxBuffer: 2 ** 26 } as const
  const { status, stdout } = spawnSync('fc-match', ['--sort', '--format', format, '--', pattern], options)
  return status === 0 ? stdout.split('\n').flatMap((line) => fontIn(line, weight, italic)) : []
})

/**
 * The system's fonts, the nearest to a family first. Only fontconfig tells where their files are, so without it there
 * are none, and Skia finds and shapes what the bundled fonts lack.
 */
export function systemFonts(family: string, weight: number, italic: boolean): readonly SystemFont[] {
  if (process.platform === 'darwin' || process.platform === 'win32') return []
  return sorted(JSON.stringify([family, weight, italic]))
}
