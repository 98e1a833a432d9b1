export { datePicker } from './date-picker'
