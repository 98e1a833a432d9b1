// The public modules, as bin/ asks a bundle for them.

export function teeter(): object {
  return require('../../widgets/index')
}

export function kit(): object {
  return require('../../widgets/kit')
}

export function testing(): object {
  return require('../../runtime/testing/index')
}
