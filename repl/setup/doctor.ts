import { accessSync, constants, existsSync } from 'node:fs'
import { dirname } from 'node:path'
import { printable } from '../../runtime/errors/printable'
import type { checkKoffi } from '../../runtime/host/choose'
import { findAddons, missingDisplay, SCREENLESS_DRIVERS } from '../../runtime/host/sdl/addon'
import { type Area, directoryFor } from '../../runtime/storage/locations'
import { installation } from '../installation'
import { watchdogObstacle } from '../watchdog/event-loop'
import { BUILD_TOOLS } from './compile-addon'
import { type Finding, ok } from './finding'
import { loadFault } from './install-addon'
import { packageManager, prebuiltAdvice } from './package-manager'
import { probe } from './probe'
import { installAdvice, missingParts, titlesOf } from './system-packages'
import { tryWindow } from './trial-window'

/** `teeter doctor`: changes nothing. Returns the exit status. */
export async function runDoctor(): Promise<number> {
  const addon = findAddons().find((path) => loadFault(path) === null)
  const findings = Object.entries({
    Node: node(),
    Drawing: drawing(),
    Fonts: fonts(),
    Compiler: compiler(),
    'SDL addon': addon ? ok(addon) : noAddon(),
    ...(addon && { koffi: koffi() }),
    ...desktop(addon),
    Watchdog: watchdog(),
    'Your files': folder('data'),
    History: folder('state'),
    Cache: folder('cache'),
  })
  const { version, root } = installation()
  console.log(`Teeter ${version} in ${printable(root)}\n`)
  for (const [part, { state, detail, remedy }] of findings) {
    console.log(`${state.padEnd(9)}${part.padEnd(12)}${printable(detail)}`)
    if (remedy) console.log(`Remedy: ${remedy}`.replace(/^/gm, ' '.repeat(21)))
  }
  return findings.some(([, { state }]) => state === 'missing') ? 1 : 0
}

function node(): Finding {
  // The same as `engines`: Node 21 and 22 before 22.12 cannot require an ES module.
  if (process.features.require_module) return ok(`${process.version}, ${process.platform} ${process.arch}`)
  return { state: 'missing', detail: `${process.version} is too old`, remedy: 'install Node 20.19, 22.12 or later' }
}

function drawing(): Finding {
  const { fault } = probe("new (require('skia-canvas').Canvas)(1, 1).width")
  return fault
    ? { state: 'missing', detail: `skia-canvas does not load: ${fault}`, remedy: packageManager().reinstall }
    : ok('skia-canvas')
}

function fonts(): Finding {
  const bundled = ['@expo-google-fonts/inter', '@expo-google-fonts/jetbrains-mono'].map(
    (name) => `require.resolve('${name}/package.json')`,
  )
  const { fault } = probe(bundled.join())
  if (fault)
    return { state: 'missing', detail: `a bundled font is not installed: ${fault}`, remedy: packageManager().reinstall }
  const families = Number(probe("require('skia-canvas').FontLibrary.families.length").value)
  if (families !== 0)
    return ok(`Inter and JetBrains Mono are bundled${families ? `; the system has ${families} more` : ''}`)
  return {
    state: 'limited',
    detail: 'no system fonts: the bundled ones have Latin, Greek and Cyrillic, but no CJK or emoji',
    remedy: "install your system's Noto font packages",
  }
}

function compiler(): Finding {
  const { value, fault } = probe("require('typescript/package.json').version")
  if (fault)
    return { state: 'missing', detail: `TypeScript does not load: ${fault}`, remedy: packageManager().reinstall }
  if (!probe("typeof require('oxc-transform')").fault) return ok(`TypeScript ${value} and oxc`)
  return {
    state: 'limited',
    detail: `TypeScript ${value} without oxc, so reloads are slower`,
    remedy: packageManager().reinstall,
  }
}

function noAddon(): Finding {
  const [broken] = findAddons()
  const detail = broken ? `${broken} does not load: ${loadFault(broken)}` : 'neither downloaded nor built'
  const setup = `${packageManager().teeter} setup`
  if (process.platform === 'win32') return { state: 'missing', detail, remedy: prebuiltAdvice() }
  const tools = missingParts(BUILD_TOOLS)
  if (tools.length === 0) return { state: 'missing', detail, remedy: setup }
  const need = `building it needs ${titlesOf(tools)}`
  if (process.env.TEETER_SDL_DOWNLOAD === 'off')
    return { state: 'missing', detail: `${detail}; ${need}`, remedy: `${installAdvice(tools)}\nthen: ${setup}` }
  return { state: 'missing', detail, remedy: `${setup}\nif the download fails, ${need}: ${installAdvice(tools)}` }
}

/** A window is tried only on a display that answers. */
function desktop(addon: string | undefined): Record<string, Finding> {
  const remedy = 'start Teeter from a desktop, or through `ssh -X` or `xvfb-run`; or use --headless'
  const missing = missingDisplay()
  if (missing) return { Display: { state: 'missing', detail: missing, remedy } }
  const name = process.env.DISPLAY || process.env.WAYLAND_DISPLAY || 'the desktop'
  if (!addon) return { Display: { state: 'limited', detail: `${name} cannot be tried without the addon` } }
  const { value: driver } = probe(`require(${JSON.stringify(addon)}).global_initialize().drivers.video.current ?? ''`)
  if (!driver || SCREENLESS_DRIVERS.includes(driver))
    return { Display: { state: 'missing', detail: `${name} does not answer`, remedy } }
  return { Display: ok(`${name}, through SDL's ${driver} driver`), Window: tryWindow(driver) }
}

function koffi(): Finding {
  const teeter = "require('./repl/setup/bootstrap/launch').launch('library')"
  const { value, fault } = probe(`JSON.stringify(${teeter}.host().checkKoffi())`)
  const remedy = packageManager().reinstall
  if (!value) return { state: 'missing', detail: `koffi does not load: ${fault}`, remedy }
  const checked: ReturnType<typeof checkKoffi> = JSON.parse(value)
  if (checked.works) return ok('it reaches the calls that the SDL addon leaves out')
  const lost = new Intl.ListFormat('en').format(checked.lost)
  return { state: 'limited', detail: `${checked.reason}; so Teeter does without ${lost}`, remedy }
}

function watchdog(): Finding {
  const obstacle = watchdogObstacle()
  if (!obstacle) return ok('endless loops can be stopped')
  const remedy = 'use Node 20, 22 or 24 from nodejs.org'
  return { state: 'limited', detail: `endless loops cannot be stopped: ${obstacle}`, remedy }
}

function folder(area: Area): Finding {
  const path = directoryFor(area)
  let existing = path
  while (!existsSync(existing) && existing !== dirname(existing)) existing = dirname(existing)
  try {
    accessSync(`${existing}/.`, constants.W_OK)
    return ok(path)
  } catch {
    const detail = `${path} cannot be written, so nothing is kept there`
    return { state: 'limited', detail, remedy: 'set TEETER_HOME to a folder that you can write' }
  }
}
