import { createRequire } from 'node:module'
import { pathToFileURL } from 'node:url'
import { types } from 'node:util'
import { TeeterError } from '../../runtime/errors/teeter-error'
import { programScope } from '../../runtime/journal/scope'
import { asPackage } from './ownership/callers'
import { ownedTimerPromises, ownedTimers } from './timers'

export type Namespace = Record<string, unknown>

/** The running Teeter, whichever copy lies near the script, if any does. */
export function teeterExports(): Namespace {
  return require('../../widgets/index')
}

function provided(id: string): unknown {
  switch (id.replace(/^node:/, '')) {
    case 'teeter':
      return teeterExports()
    case 'teeter/kit':
      return require('../../widgets/kit')
    case 'teeter/testing':
      return require('../../runtime/testing/index')
    case 'timers':
      return ownedTimers
    case 'timers/promises':
      return ownedTimerPromises
    default:
      if (id.startsWith('teeter/'))
        throw new TeeterError(`There is no '${id}', only 'teeter', 'teeter/kit' and 'teeter/testing'.`)
      return undefined
  }
}

/** A package is loaded once and outlives the run that asked for it, and so must what it sets up as it loads. */
export function requirePackage(id: string): unknown {
  return programScope.run(() => provided(id)) ?? asPackage(() => createRequire(__filename)(id))
}

/** What `import` sees of a CommonJS module's exports. */
export function namespaceOf(exports: unknown): Namespace {
  if (types.isModuleNamespaceObject(exports)) return exports as Namespace
  const members: Namespace = Object(exports ?? {})
  const namespace: Namespace = Object.create(null)
  // A class's static methods are not enumerable.
  const listed = typeof exports === 'string' || Array.isArray(exports) ? [] : Object.getOwnPropertyNames(members)
  for (const name of listed) {
    const enumerable = Object.prototype.propertyIsEnumerable.call(members, name)
    if (name !== 'default') Object.defineProperty(namespace, name, { enumerable, get: () => members[name] })
  }
  namespace.default = members.__esModule && 'default' in members ? members.default : exports
  return namespace
}

/** Gives a promise only for an ES module with a top-level `await`, which `require` refuses. */
export function importPackage(id: string): Namespace | Promise<Namespace> {
  try {
    return namespaceOf(requirePackage(id))
  } catch (error) {
    const code = (error as NodeJS.ErrnoException | null)?.code
    if (code !== 'ERR_REQUIRE_ASYNC_MODULE' && code !== 'ERR_REQUIRE_ESM') throw error
    return asPackage(() => import(pathToFileURL(id).href))
  }
}
