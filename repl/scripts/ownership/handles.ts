import type { ChildProcess } from 'node:child_process'
import type { EventEmitter } from 'node:events'
import fs from 'node:fs'
import { syncBuiltinESMExports } from 'node:module'
import type { Server, Socket } from 'node:net'
import type { Worker } from 'node:worker_threads'
import { captureCallSite } from '../../../runtime/errors/call-site'
import { abbreviate } from '../../../runtime/errors/printable'
import { noteLeftBehind } from '../../../runtime/journal/receipt'
import { currentScope, type Effect, type Scope } from '../../../runtime/journal/scope'
import { atSite, isExiting } from '../../../runtime/journal/warnings'
import { asPackage, callersOf, type Frame, libraryFrames, relaying } from './callers'
import { isKept } from './lasting'
import { WeakEffect } from './weak-effect'

/** By the name of its class: what to call a handle that is still open. */
const DESCRIPTIONS: Readonly<Record<string, (handle: never) => string | false>> = {
  ChildProcess: ({ pid, exitCode, signalCode, killed, spawnargs }: ChildProcess) =>
    pid !== undefined &&
    exitCode === null &&
    signalCode === null &&
    !killed &&
    `the child process ${pid} (${abbreviate(spawnargs.join(' '), 40)})`,
  Server(server: Server) {
    const address = server.listening && server.address()
    return !!address && `the server on ${typeof address === 'string' ? address : `port ${address.port}`}`
  },
  Socket: (socket: Socket) => !socket.destroyed && !socket.writableEnded && 'a socket',
  TLSSocket: (socket: Socket) => DESCRIPTIONS.Socket!(socket as never),
  Worker: ({ threadId }: Worker) => threadId > 0 && 'a worker thread',
}

/** A socket that other code makes belongs to that code, as a child process's output or a pool's connection does. */
const MAKES_PLAIN_SOCKETS = /^node:(events|net|tls|_tls_wrap|dgram|internal\/(streams|tls)\/\w+)$/

/** Each lives as long as its handle does. */
const effects = new WeakMap<object, Effect>()

function whenOver(handle: object, scope: Scope, act: () => void): void {
  const effect = {
    undo() {},
    afterCleanUp: () => isExiting() || (scope.kind === 'script' && scope.status !== 'ended') || act(),
  }
  effects.set(handle, effect)
  const record = scope.alive ? new WeakEffect(scope, effect) : undefined
  const timer = record ? undefined : asPackage(() => setImmediate(act))
  asPackage(() =>
    (handle as EventEmitter).once('close', () => {
      record?.forget()
      clearImmediate(timer)
    }),
  )
}

/** Records a new emitter if it holds a system handle that its run may leave open. */
export function noteHandle(handle: object, scope: Scope, callers: () => Frame[]): void {
  const type = String(handle.constructor?.name)
  const { close } = handle as { close?: () => unknown }
  const isWatcher = type.endsWith('Watcher') && typeof close === 'function'
  const between = (isWatcher || Object.hasOwn(DESCRIPTIONS, type)) && libraryFrames(callers())
  if (!between || (type.endsWith('Socket') && !between.every(({ file }) => MAKES_PLAIN_SOCKETS.test(file)))) return
  if (isWatcher) return void whenOver(handle, scope, () => isKept(handle) || close.call(handle))
  const site = captureCallSite(noteHandle, 30)
  whenOver(handle, scope, () => {
    const what = DESCRIPTIONS[type]!(handle as never)
    // A resource's `dispose` has closed its handles, which may take a moment to go.
    if (what && !scope.maker && !isKept(handle))
      noteLeftBehind(
        scope,
        `Left open: ${what}, made${atSite(site)}. Make it with resource() to keep it, or end it in onDispose.`,
      )
  })
}

export function installOwnedWatchers(): void {
  const { watch, watchFile } = fs
  // A package such as chokidar has one watcher for a path, whichever runs ask for it.
  fs.watch = function owned(...args: Parameters<typeof watch>) {
    if (!currentScope().reversible) return watch(...args)
    const callers = callersOf(owned)
    return libraryFrames(callers) ? relaying(callers, () => watch(...args)) : asPackage(() => watch(...args))
  } as typeof watch
  // Node likewise has one poller for a path.
  fs.watchFile = function owned(...args: Parameters<typeof watchFile>) {
    const poller = relaying(callersOf(owned), () => watchFile(...args))
    const stop = (): unknown => poller.listenerCount('change') > 0 || fs.unwatchFile(args[0])
    currentScope().own({ undo() {}, end() {}, afterCleanUp: stop })
    return poller
  } as typeof watchFile
  syncBuiltinESMExports()
}
