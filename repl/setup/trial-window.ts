import { type Finding, ok } from './finding'
import { type Probed, probe } from './probe'
import { installAdvice, type SystemPart } from './system-packages'

const EGL: SystemPart = {
  title: 'EGL',
  program: 'egl',
  packages: {
    'apt-get': 'libegl1 libegl-mesa0 libgles2 libgl1-mesa-dri',
    dnf: 'mesa-libEGL libglvnd-gles mesa-dri-drivers',
    pacman: 'mesa',
    zypper: 'Mesa-libEGL1 Mesa-libGLESv2-2 Mesa-dri',
    apk: 'mesa-egl mesa-gles mesa-dri-gallium',
  },
}

const LIBDECOR_PLUGIN: SystemPart = {
  title: 'a libdecor plug-in',
  program: 'libdecor',
  packages: { 'apt-get': 'libdecor-0-plugin-1-cairo', zypper: 'libdecor-0-0' },
}

/** It goes through the public API, as a program would, and gives the libraries that the window made SDL load. */
const OPEN_WINDOW = `(async ({ frame, label, show }, { settle }) => {
  show(frame({ title: 'Teeter doctor', content: label({ text: 'Trying a window', border: 24 }) }))
  await settle()
  process.report.excludeNetwork = true
  return process.report.getReport().sharedObjects.join(' ')
})(require('./bin/index.js'), require('./bin/testing.js'))`

/** What the trial of a window under SDL's `driver` says about the desktop. */
function judgeWindow(driver: string, { value: libraries, fault: crash, stderr }: Probed): Finding {
  // Teeter reports what goes wrong in a window, and does not throw it.
  const fault = crash ?? /^Error in .*?: (.*)/m.exec(stderr)?.[1]
  const onWayland = driver === 'wayland'
  if (fault) {
    // libEGL itself only passes calls on to a vendor's library.
    if (onWayland && libraries && !libraries.includes('/libEGL_')) {
      const detail = `none opens: SDL draws through EGL on Wayland, and this system lacks it`
      return { state: 'missing', detail, remedy: installAdvice([EGL]) }
    }
    const remedy = onWayland ? 'try XWayland: set SDL_VIDEODRIVER=x11' : 'try SDL_FRAMEBUFFER_ACCELERATION=0'
    return { state: 'missing', detail: `none opens: ${fault}`, remedy: `${remedy}, or use --headless` }
  }
  // libdecor says this only where the desktop leaves title bars to the program.
  if (onWayland && /falling back on no decorations/i.test(stderr)) {
    const detail = 'one opens, but with no title bar or edges: libdecor has no plug-in'
    return { state: 'limited', detail, remedy: installAdvice([LIBDECOR_PLUGIN]) }
  }
  return ok('one opened and was drawn')
}

/** Opens a real window for a moment. */
export function tryWindow(driver: string): Finding {
  return judgeWindow(driver, probe(OPEN_WINDOW, { TEETER_HEADLESS: '' }))
}
