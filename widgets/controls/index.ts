export { button } from './button'
export { label } from './label'
