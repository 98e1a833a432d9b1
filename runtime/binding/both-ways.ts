import { t } from '../options/types'
import type { Binding, Follower } from './binding'
import type { Port } from './ports'

export type Conversion = (value: never) => unknown

/** A conversion that gives `undefined` or `NaN` leaves the other side as it is. */
export interface Conversions {
  readonly to?: Conversion | undefined
  readonly from?: Conversion | undefined
}

const conversionType = t.callback<Conversion>('(value) => converted')
export const converterType = t.fields({ to: conversionType, from: conversionType })

/** Keeps two ports in step. Nothing flows until one of them changes, or the first follower is checked. */
export function tieBothWays(binding: Binding, x: Port, y: Port, { to, from }: Conversions = {}): [Follower, Follower] {
  const send = (value: unknown, convert: Conversion | undefined, echo: Follower): void => {
    const converted = convert ? convert(value as never) : value
    if (convert && (converted === undefined || Number.isNaN(converted))) return
    binding.write(echo.port, converted, echo)
  }
  const forth: Follower = binding.follow(x, (value) => send(value, to, back))
  const back: Follower = binding.follow(y, (value) => send(value, from, forth))
  back.skip()
  return [forth, back]
}
