// What the tests need of the system.
const { join, relative, sep } = require('node:path')
const { ROOT } = require('../repl/setup/bootstrap/built')

/** @typedef {import('../repl/setup/system-packages').SystemPart} SystemPart */

/** @type {SystemPart[]} */
const X11_PROGRAMS = [
  {
    title: 'Xvfb',
    program: 'Xvfb',
    packages: {
      'apt-get': 'xvfb',
      dnf: 'xorg-x11-server-Xvfb',
      pacman: 'xorg-server-xvfb',
      zypper: 'xorg-x11-server-Xvfb',
      apk: 'xvfb',
    },
  },
  ...['xdotool', 'xclip'].map((program) => ({ title: program, program })),
]
const UNIX_PROGRAMS = ['tmux', 'git'].map((program) => ({ title: program, program }))

/**
 * A Debian package, known by one of its programs or files.
 * @param {string} name
 * @param {string} program
 * @returns {SystemPart}
 */
function debian(name, program = name) {
  return { title: name, program, packages: { 'apt-get': name } }
}

/** The folders of `test/` that a plain `npm test` leaves out, each with the heavy packages that it needs. */
const SUITES = {
  desktop: [
    debian('dbus-daemon'),
    debian('openbox'),
    debian('x11-utils', 'xprop'),
    debian('x11-xserver-utils', 'xrdb'),
    debian('ibus', 'ibus-daemon'),
    debian('ibus-libpinyin', '/usr/libexec/ibus-engine-libpinyin'),
    debian('at-spi2-core', '/usr/libexec/at-spi2-registryd'),
    debian('python3-pyatspi', '/usr/lib/python3/dist-packages/pyatspi'),
    debian('poppler-utils', 'pdftotext'),
    debian('weston'),
    debian('libdecor-0-plugin-1-cairo', '/usr/share/doc/libdecor-0-plugin-1-cairo'),
    debian('fonts-noto-core', '/usr/share/fonts/truetype/noto/NotoSansArabic-Regular.ttf'),
    debian('fonts-noto-cjk', '/usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc'),
    debian('fonts-noto-color-emoji', '/usr/share/fonts/truetype/noto/NotoColorEmoji.ttf'),
  ],
  wine: [
    debian('wine'),
    debian('wine64', '/usr/lib/wine/wine64'),
    debian('g++-mingw-w64-x86-64-posix', 'x86_64-w64-mingw32-g++-posix'),
    debian('cmake'),
  ],
}

/**
 * The suite that a test file belongs to, if `npm test` leaves it out.
 * @param {string} file
 * @returns {keyof typeof SUITES | undefined}
 */
function suiteOf(file) {
  const [folder] = relative(join(ROOT, 'test'), file).split(sep)
  return folder && Object.hasOwn(SUITES, folder) ? /** @type {keyof typeof SUITES} */ (folder) : undefined
}

/**
 * @param {readonly string[]} files
 * @returns {SystemPart[]}
 */
function programsFor(files) {
  if (process.platform === 'win32') return []
  if (process.platform !== 'linux') return UNIX_PROGRAMS
  const heavy = [...new Set(files.map(suiteOf))].flatMap((suite) => (suite ? SUITES[suite] : []))
  return [...X11_PROGRAMS, ...UNIX_PROGRAMS, ...heavy]
}

module.exports = { programsFor, suiteOf }
