import { installTips } from '../tips/tips'
import { installShortcuts } from './shortcuts'

export { type Icon, icon } from '../../runtime/paint/icon'
export { action } from './action'
export { button } from './button'
export { buttonGroup } from './button-group'
export { checkbox } from './checkbox'
export { label } from './label'
export { mapKey } from './map-key'
export { progressBar } from './progress-bar'
export { radio } from './radio'
export { slider } from './slider'
export { spinner } from './spinner'
export { type SpinnerModel, spinnerModel } from './spinner-model'
export { type Timer, timer } from './timer'
export { toggle } from './toggle'

installShortcuts()
installTips()
