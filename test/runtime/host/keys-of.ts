/** Gives this process the key map of another platform. Call it before anything of Teeter's is loaded. */
export function useKeysOf(platform: NodeJS.Platform): void {
  const real = Object.getOwnPropertyDescriptor(process, 'platform')
  // Only for a moment, since native libraries must still be those of this machine.
  Object.defineProperty(process, 'platform', { value: platform })
  require('../../../runtime/host/keystroke')
  Object.defineProperty(process, 'platform', real)
}
