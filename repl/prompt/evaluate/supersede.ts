import { redefine } from '../../../runtime/journal/redefinitions'
import { openSurfaces } from '../../../runtime/window/desktop'
import type { LocalModule } from '../../scripts/local-module'
import { hasPrivateFields } from '../../scripts/ownership/lasting'

interface Declared {
  readonly name: string
  readonly prototype: object
}

function isClass(declared: Declared): boolean {
  return /^class\b/.test(Function.prototype.toString.call(declared))
}

/** Makes the old prototype an empty heir of the new, so that instances and subclasses take the new methods. */
function passOnInstances({ prototype }: Declared, next: Declared): () => void {
  const members = Object.getOwnPropertyDescriptors(prototype)
  const parent = Object.getPrototypeOf(prototype)
  // It cannot if it is frozen, or if the new class extends the old.
  if (!Reflect.setPrototypeOf(prototype, next.prototype)) return () => {}
  for (const key of Reflect.ownKeys(members)) Reflect.deleteProperty(prototype, key)
  return () => {
    Reflect.setPrototypeOf(prototype, parent)
    Object.defineProperties(prototype, members)
  }
}

function supersedeClass(
  former: Declared,
  next: Declared,
  module: LocalModule,
  note: (text: string) => void,
): () => void {
  const enrol = (made: Declared): void => module.noteClass(made, { private: hasPrivateFields(made), fields: [] })
  const keepsInstances = [former, next].some(hasPrivateFields)
  if (keepsInstances)
    note(`Existing instances of ${former.name} keep their old methods, since it has #private members.`)
  const restore = keepsInstances ? undefined : passOnInstances(former, next)
  enrol(next)
  return () => {
    restore?.()
    enrol(former)
  }
}

/** It may be a `paint` function or a renderer, or be called by one. */
function repaint(): void {
  for (const surface of openSurfaces) surface.damageAll()
}

/** Gives what still holds a function or class of `module` the one that was declared in its place. Returns the undoer. */
export function supersede(
  former: Declared,
  next: Declared,
  module: LocalModule,
  note: (text: string) => void,
): () => void {
  const restore = isClass(former) && isClass(next) ? supersedeClass(former, next, module, note) : redefine(former, next)
  repaint()
  return () => {
    restore()
    repaint()
  }
}
