import { spawnSync } from 'node:child_process'
import { chmodSync, copyFileSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { TeeterError } from '../../runtime/errors/teeter-error'
import { runStep } from '../setup/progress'
import type { Archive } from './archive'

/** Node looks at this mark in its own file to learn whether a program was added. */
const FUSE = 'NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2'

/** A Node that is only a shell around libnode, as some distributions build it, has no place for a program. */
export function requireSuitableNode(): void {
  if (readFileSync(process.execPath).includes(`${FUSE}:0`)) return
  throw new TeeterError(`${process.execPath} cannot be made into a single executable. Use a Node from nodejs.org.`)
}

function copyNode(file: string): void {
  copyFileSync(process.execPath, file)
  chmodSync(file, 0o777 & ~process.umask())
  // Debugging symbols are a seventh of its size. They stay where there is no `strip`, which would damage it later.
  if (process.platform === 'linux') spawnSync('strip', [file])
}

/** Makes a copy of this Node that runs `starter` and holds the archive, in the empty folder `work`. Gives its path. */
export async function makeExecutable(starter: string, { manifest, bytes }: Archive, work: string): Promise<string> {
  const config = {
    main: 'starter.js',
    output: 'blob',
    assets: { manifest: 'manifest', archive: 'archive' },
    disableExperimentalSEAWarning: true,
  }
  const inputs = {
    'starter.js': starter,
    manifest: JSON.stringify(manifest),
    archive: bytes,
    config: JSON.stringify(config),
  }
  for (const [name, content] of Object.entries(inputs)) writeFileSync(join(work, name), content)
  await runStep('preparing the program for Node', [process.execPath, ['--experimental-sea-config', 'config']], work)

  const file = join(work, 'program.exe')
  const isMac = process.platform === 'darwin'
  copyNode(file)
  if (isMac) await runStep("removing Node's signature", ['codesign', ['--remove-signature', file]], work)
  const postject = [require.resolve('postject/dist/cli.js'), file, 'NODE_SEA_BLOB', 'blob', '--sentinel-fuse', FUSE]
  if (isMac) postject.push('--macho-segment-name', 'NODE_SEA')
  await runStep(`adding it to Node ${process.version}`, [process.execPath, postject], work)
  if (isMac) await runStep('signing', ['codesign', ['--sign', '-', file]], work)
  return file
}
