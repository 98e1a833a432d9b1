export { password } from './password'
export { text } from './text'
