// The entry of dist/teeter.js. One bundle keeps one runtime for all, and each part is run only when asked for.

export { kit, teeter, testing } from './library'

export function program(): typeof import('../main') {
  return require('../main')
}

export function host(): typeof import('../../runtime/host/choose') {
  return require('../../runtime/host/choose')
}

export function setup(): typeof import('../setup/setup') {
  return require('../setup/setup')
}
