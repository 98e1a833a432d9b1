/** By axis, then towards the start and towards the end. */
export const ARROWS = [
  ['M10 4L6 8L10 12', 'M6 4L10 8L6 12'],
  ['M4 10L8 6L12 10', 'M4 6L8 10L12 6'],
] as const

export const CROSS = 'M4.5 4.5L11.5 11.5M11.5 4.5L4.5 11.5'
