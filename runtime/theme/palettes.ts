/** Colours that tell things apart, rather than say what they are for. */
export interface PaletteColors {
  /** A chart's series, in order. */
  readonly series1: string
  readonly series2: string
  readonly series3: string
  readonly series4: string
  readonly series5: string
  readonly series6: string
  readonly series7: string
  readonly series8: string
  /** What a log shows for the colours that a program names. */
  readonly ansiRed: string
  readonly ansiGreen: string
  readonly ansiYellow: string
  readonly ansiBlue: string
  readonly ansiMagenta: string
  readonly ansiCyan: string
  /** Behind text that a search has found. */
  readonly found: string
}

export const lightPalette: PaletteColors = {
  series1: '#2563eb',
  series2: '#dd6b10',
  series3: '#0d9474',
  series4: '#d1347c',
  series5: '#7c4ddb',
  series6: '#a38500',
  series7: '#0b93b8',
  series8: '#8a5a3c',
  ansiRed: '#c22432',
  ansiGreen: '#17753c',
  ansiYellow: '#8a6100',
  ansiBlue: '#1d55d0',
  ansiMagenta: '#a12cae',
  ansiCyan: '#08728a',
  found: '#ffe27a',
}

export const darkPalette: PaletteColors = {
  series1: '#6ea0ff',
  series2: '#f7a04b',
  series3: '#3fcaa0',
  series4: '#f57cb0',
  series5: '#b294ff',
  series6: '#dcc84e',
  series7: '#56cdea',
  series8: '#c49c80',
  ansiRed: '#ff8b93',
  ansiGreen: '#63d391',
  ansiYellow: '#f0c955',
  ansiBlue: '#8ab3ff',
  ansiMagenta: '#e39af0',
  ansiCyan: '#5fd4e6',
  found: '#665200',
}
