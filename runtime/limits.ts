/** Far above real use. Past one, Teeter refuses at once rather than run out of time, stack or memory. */
export const LIMITS = {
  /** Widgets inside widgets. */
  nesting: 256,
  /** A side of a window, in logical pixels. */
  windowSide: 8192,
  /** Any other size or position. */
  coordinate: 100_000_000,
  selectorLength: 2000,
  /** Changes that cause changes, through listeners and bindings. */
  changeDepth: 100,
  /** Links that one value passes through in a chain, with those nested in it. */
  bindingDepth: 200,
  /** Computed values that read computed values. */
  computedDepth: 1000,
  fontSize: 1000,
  /** Decoded, this many take 256 MB. */
  imagePixels: 64 * 2 ** 20,
} as const
