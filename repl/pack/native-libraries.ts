import { spawnSync } from 'node:child_process'
import path from 'node:path'

/** The C and C++ run-time libraries, which Node itself needs, and on macOS all that comes with the system. */
const PART_OF_THE_SYSTEM =
  /^(ld-.*|linux-.*|libc\.musl.*|lib(c|m|dl|rt|pthread|resolv|util|gcc_s|stdc\+\+))\.so|^\/(usr\/lib|System)\/|^@/

function outputOf(command: string, ...args: string[]): string {
  return spawnSync(command, args, { encoding: 'utf8' }).stdout ?? ''
}

/**
 * The shared libraries that a program or addon links to and that a system may lack, each with its file if this one has
 * it. Windows has no tool that tells.
 */
export function linkedLibraries(binary: string): Map<string, string | undefined> {
  const listed =
    process.platform === 'darwin'
      ? outputOf('otool', '-L', binary).matchAll(/^\t((.+)) \(compatibility/gm)
      : process.platform === 'linux'
        ? outputOf('ldd', binary).matchAll(/^\t(\S+) => (?:(\/.*) \(0x|not found)/gm)
        : []
  return new Map(
    [...listed]
      .filter(([, name]) => !PART_OF_THE_SYSTEM.test(name!))
      .map(([, name, file]) => [path.basename(name!), file && path.normalize(file)]),
  )
}

/** What the machine that runs the executable must be. */
export function targetSystem(): string {
  const system = { linux: 'Linux', darwin: 'macOS', win32: 'Windows' }[process.platform as string] ?? process.platform
  if (process.platform !== 'linux') return `${system} on ${process.arch}`
  const glibc = /\d+\.\d+/.exec(outputOf('getconf', 'GNU_LIBC_VERSION'))?.[0]
  return `${system} on ${process.arch}, with ${glibc ? `glibc ${glibc} or later` : 'the same C library'} and libstdc++`
}
