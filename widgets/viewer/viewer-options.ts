import {
  eventGroup,
  type NoDetail,
  type OptionType,
  option,
  optionTypes as t,
  type Widget,
  type WidgetWith,
} from '../../runtime/kit'
import { forgetKeys, isObject } from './reflection'

/** Holds a value where the usual checks of an option would run its getters or its traps. */
export class Boxed {
  readonly #value: unknown

  constructor(value: unknown) {
    this.#value = value
    // It may have been changed in place since it was last shown.
    forgetKeys()
  }

  get value(): unknown {
    return this.#value
  }

  static is(value: unknown): value is Boxed {
    return isObject(value) && #value in value
  }
}

const dataType: OptionType<Boxed, unknown, unknown> = {
  name: 'anything',
  holds: Boxed.is,
  holdsAtom: true,
  parse: (input) => (Boxed.is(input) ? input : new Boxed(input)),
  publish: ({ value }) => value,
  equal: Object.is,
}

export const pathType = t.list(t.either(t.string, t.integer({ min: 0 })))

export const viewerOptions = {
  data: option(dataType, {
    default: new Boxed(undefined),
    doc: 'What it shows. Atoms and promises in it are followed. Give it again after changing it in place.',
    examples: [[{ name: 'Mars', moons: 2 }], 'Hello'],
  }),
  path: option(pathType, {
    default: [],
    doc: 'The way to the part that it shows, by names and positions.',
    examples: [[0]],
    userState: true,
  }),
  view: option(t.nullable(t.string), {
    default: null,
    doc: 'The name of the view to use where it suits the value. With null, the best one is used.',
    examples: ['tree'],
    userState: true,
  }),
  filter: option(t.string, {
    default: '',
    doc: 'In a table, shows only the rows that contain this text.',
    examples: ['mars'],
    userState: true,
  }),
}

export const viewerEvents = {
  selection: eventGroup<{ valueChanged: NoDetail }>('Other parts are selected.', 'valueChanged'),
}

export type Viewer = WidgetWith<Widget, { options: typeof viewerOptions; events: typeof viewerEvents }>
