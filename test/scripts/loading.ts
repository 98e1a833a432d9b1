import assert from 'node:assert/strict'
import { join } from 'node:path'
import { settle } from 'teeter/testing'
import { loadScript, reloadScripts } from '../../repl/scripts/loaded'

export const pathOf = (name) => join(__dirname, '../../scripts', `${name}.ts`)

export async function load(name) {
  assert.notEqual(await loadScript(pathOf(name), { watch: false }), 'failed')
  await settle()
}

export async function reload() {
  assert.ok(await reloadScripts())
  await settle()
}
