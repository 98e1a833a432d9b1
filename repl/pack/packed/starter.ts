// The script inside the executable. It can require only Node's own modules until the rest is on disk.
import { createRequire } from 'node:module'
import { basename, join } from 'node:path'
import { getRawAsset } from 'node:sea'
import { isExpectedToBeNode, markChildren, nodeCommand } from './as-node'
import type { Manifest } from './manifest'
import { unpack } from './unpack'

function asset(name: 'manifest' | 'archive'): Buffer {
  return Buffer.from(getRawAsset(name) as ArrayBuffer)
}

function prepare(args: readonly string[]): () => void {
  const manifest: Manifest = JSON.parse(asset('manifest').toString())
  const isNode = isExpectedToBeNode(manifest.id, args)
  markChildren(manifest.id)
  if (isNode) return nodeCommand(args)
  const folder = unpack(manifest, asset('archive'))
  const { launch } = createRequire(join(folder, manifest.teeter, 'package.json'))('./repl/setup/bootstrap/launch')
  const teeter: typeof import('./entry') = launch('run')
  return () => teeter.runPacked(join(folder, manifest.script), args)
}

/** Errors of the program itself are not caught here. */
function prepareOrExit(): () => void {
  try {
    return prepare(process.argv.slice(2))
  } catch (error) {
    console.error(`${basename(process.execPath)}: ${(error as Error).message}`)
    process.exit(1)
  }
}

prepareOrExit()()
