import { type Option, option, TeeterError, optionTypes as t, type Widget } from '../../runtime/kit'

/** The read-only option `adjusting`. Pair it with the hooks of `adjustingAccess`. */
export function adjustingOption(doc: string): Option<boolean> {
  return option(t.boolean, { default: false, doc: `${doc} It can only be read.`, examples: [false] })
}

interface Access {
  readonly read: { adjusting(w: Widget): boolean }
  readonly write: { adjusting(w: Widget, adjusting: boolean): void }
}

/** What was read can be written back, as with any option. */
export function adjustingAccess<State>(isAdjusting: (state: State) => boolean): Access {
  const read = (w: Widget): boolean => isAdjusting(w.state as State)
  const write = (w: Widget, adjusting: boolean): void => {
    if (adjusting !== read(w)) throw new TeeterError(`${w.kind.name}: 'adjusting' can only be read.`)
  }
  return { read: { adjusting: read }, write: { adjusting: write } }
}
