import { darkPalette, lightPalette, type PaletteColors } from './palettes'

export interface BasicColors {
  /** Behind everything. */
  readonly window: string
  /** Text fields, lists and tables. */
  readonly field: string
  /** Menus, drop-downs and cards. */
  readonly raised: string
  /** Headers, tool bars and tab strips. */
  readonly subtle: string
  readonly control: string
  /** Translucent overlays for any background. */
  readonly hover: string
  readonly pressed: string
  readonly stripe: string
  readonly shadow: string
  readonly disabledControl: string
  /** The edge of a control, and a quieter line between areas. */
  readonly outline: string
  readonly divider: string
  /** Tracks of sliders and progress bars. */
  readonly track: string
  readonly scrollThumb: string
  readonly text: string
  readonly mutedText: string
  readonly disabledText: string
  /** Text on a background that the user chose, whichever reads better. */
  readonly textOnLight: string
  readonly textOnDark: string
  readonly accent: string
  readonly onAccent: string
  readonly link: string
  readonly focus: string
  /** Behind selected text and rows, with and without the focus. */
  readonly selection: string
  readonly inactiveSelection: string
  readonly danger: string
  readonly dangerBackground: string
  readonly warning: string
  readonly success: string
  readonly tip: string
  readonly tipText: string
}

export interface ThemeColors extends BasicColors, PaletteColors {}

export interface ThemeMetrics {
  /** The grid that all spacing is a multiple of. */
  readonly unit: number
  readonly gap: number
  readonly padding: number
  readonly radius: number
  readonly hairline: number
  readonly focusWidth: number
  readonly controlHeight: number
  readonly rowHeight: number
  /** Check boxes, radio buttons, slider thumbs and icons. */
  readonly indicator: number
  readonly scrollbar: number
  readonly fontSize: number
}

/** A theme as a program may write it out. It need not have the palette, which `theme!` takes from a built-in one. */
export interface BasicTheme {
  readonly name: string
  readonly colors: BasicColors
  readonly metrics: ThemeMetrics
  /** A CSS font family. */
  readonly fontFamily: string
}

export interface Theme extends BasicTheme {
  readonly colors: ThemeColors
}

const metrics: ThemeMetrics = {
  unit: 4,
  gap: 8,
  padding: 12,
  radius: 6,
  hairline: 1,
  focusWidth: 2,
  controlHeight: 28,
  rowHeight: 24,
  indicator: 16,
  scrollbar: 12,
  fontSize: 13,
}

export const light: Theme = {
  name: 'light',
  metrics,
  fontFamily: 'sans-serif',
  colors: {
    window: '#f5f6f8',
    field: '#ffffff',
    raised: '#ffffff',
    subtle: '#eceef2',
    control: '#ffffff',
    hover: '#1018280f',
    pressed: '#10182824',
    stripe: '#10182807',
    shadow: '#10182838',
    disabledControl: '#eceef1',
    outline: '#c2c7d0',
    divider: '#dcdfe5',
    track: '#d3d7de',
    scrollThumb: '#10182852',
    text: '#1b1f27',
    mutedText: '#5b6371',
    disabledText: '#8b929e',
    textOnLight: '#12151b',
    textOnDark: '#ffffff',
    accent: '#2563eb',
    onAccent: '#ffffff',
    link: '#1d55d0',
    focus: '#2563eb',
    selection: '#cfdfff',
    inactiveSelection: '#e2e5ea',
    danger: '#c22432',
    dangerBackground: '#fdeced',
    warning: '#935600',
    success: '#17753c',
    tip: '#252a33',
    tipText: '#f5f6f8',
    ...lightPalette,
  },
}

export const dark: Theme = {
  name: 'dark',
  metrics,
  fontFamily: 'sans-serif',
  colors: {
    window: '#1e2127',
    field: '#16181d',
    raised: '#2a2e36',
    subtle: '#262a31',
    control: '#333842',
    hover: '#ffffff14',
    pressed: '#ffffff29',
    stripe: '#ffffff08',
    shadow: '#00000080',
    disabledControl: '#262930',
    outline: '#4d5460',
    divider: '#363b45',
    track: '#444a56',
    scrollThumb: '#ffffff4d',
    text: '#e7e9ee',
    mutedText: '#a3aab7',
    disabledText: '#727986',
    textOnLight: '#12151b',
    textOnDark: '#ffffff',
    accent: '#6ea0ff',
    onAccent: '#0d1526',
    link: '#8ab3ff',
    focus: '#6ea0ff',
    selection: '#2b4679',
    inactiveSelection: '#353a44',
    danger: '#ff8b93',
    dangerBackground: '#3a2024',
    warning: '#f0b955',
    success: '#63d391',
    tip: '#3d434f',
    tipText: '#f5f6f8',
    ...darkPalette,
  },
}
