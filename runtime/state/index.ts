export { type Atom, atom, type ReadableAtom } from './atom'
