import type { Font, Size, Theme } from '../../runtime/kit'
import { withOpacity } from '../../runtime/kit/internal'
import type { LibraryOptions } from './chart-options'
import type { Dataset } from './dataset'
import type { Marks, View } from './marks'

/** All that one picture of a chart depends on. */
export interface Scene {
  readonly dataset: Dataset
  readonly marks: readonly Marks[]
  readonly view: View
  readonly size: Size
  /** Device pixels to a logical one. */
  readonly scale: number
  readonly hidden: readonly string[]
  readonly hasSelection: boolean
  /** Few enough to ring each. */
  readonly hasFewSelected: boolean
  /**
   * Nothing lies within the axes but bands and the grid. Teeter then fills those itself, and the library and Skia have
   * only the margins to draw, which halves the cost of a frame.
   */
  readonly isBare: boolean
  readonly title: string
  readonly options: LibraryOptions
  readonly theme: Theme
  readonly font: Font
  readonly textColor: string
  /** For axes. */
  readonly quietColor: string
  readonly background: string
  readonly enabled: boolean
}

const SERIES_COLORS = ['series1', 'series2', 'series3', 'series4', 'series5', 'series6', 'series7', 'series8'] as const

/** How strongly what is not selected shows beside what is. */
export const DIMMED = 0.35

/** How often the theme's colours have been used up before this series. */
export function roundOf(index: number): number {
  return Math.floor(index / SERIES_COLORS.length)
}

/** Each round of the colours is paler than the last. */
export function seriesColor({ theme, enabled }: Scene, index: number, opacity: number = 1): string {
  const color = theme.colors[SERIES_COLORS[index % SERIES_COLORS.length]!]
  return withOpacity(color, opacity * 0.6 ** roundOf(index) * (enabled ? 1 : DIMMED))
}

/** Whether `x` runs down the side, as `options: { indexAxis: 'y' }` asks. */
export function isSideways({ options, dataset }: Scene): boolean {
  return options.indexAxis === 'y' && dataset.type !== 'pie'
}
