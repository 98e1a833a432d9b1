// The entry of dist/teeter.js. One bundle keeps one runtime for all, and each part is run only when asked for.

export function teeter(): object {
  return require('../../widgets/index')
}

export function kit(): object {
  return require('../../widgets/kit')
}

export function testing(): object {
  return require('../../runtime/testing/index')
}

export function program(): typeof import('../main') {
  return require('../main')
}

export function setup(): typeof import('../setup/setup') {
  return require('../setup/setup')
}
