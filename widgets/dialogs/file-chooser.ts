import { dirname, resolve } from 'node:path'
import {
  actionEvents,
  afterStep,
  asUser,
  changeEvents,
  config,
  defineWidget,
  listen,
  option,
  quoted,
  sameValue,
  TeeterError,
  optionTypes as t,
  type Widget,
  type WidgetWith,
  writeOption,
} from '../../runtime/kit'
import { type BrowserSettings, checked, FileBrowser } from './file-browser'
import { filterType, withEnding } from './file-filter'
import { fits, selectionModeType, statOf } from './folder-listing'

const options = {
  type: option(t.choice('open', 'save'), {
    default: 'open',
    doc: 'Whether it picks what is there, or a name to save under.',
    examples: ['save'],
  }),
  dir: option(t.string, { default: '.', doc: 'The folder that it shows.', examples: ['..'], userState: true }),
  selectedFiles: option(t.list(t.string), {
    default: [],
    doc: "What is picked, all in one folder. The user's choices read as absolute paths.",
    examples: [['notes.txt']],
    userState: true,
  }),
  multi: option(t.boolean, { default: false, doc: 'Whether several can be picked.', examples: [true] }),
  selectionMode: option(selectionModeType, {
    default: 'filesOnly',
    doc: 'Whether files, folders or both can be picked.',
    examples: ['dirsOnly'],
  }),
  filters: option(t.list(filterType), {
    default: [],
    doc: 'The kinds of file on offer, each a name with endings or with a test of a path.',
    examples: [[['Images', ['png', 'jpg']]], [['Drafts', (path) => path.includes('draft')]]],
  }),
  showPlaces: option(t.boolean, {
    default: true,
    doc: 'Whether home and the other usual folders are listed at its side.',
    examples: [false],
  }),
}

const events = {
  selection: changeEvents('What is picked changed.'),
  action: actionEvents('A file was double-clicked, or Enter was pressed on it or on its name.'),
}

interface ChooserState {
  browser: FileBrowser
  /** The browser is catching up with the options, so what it reports is not the user's doing. */
  following: boolean
}

type Chooser = WidgetWith<Widget, { options: typeof options; events: typeof events; state: ChooserState }>

function settingsOf(w: Chooser): BrowserSettings {
  const [multi, selectionMode, filters] = [w.get('multi'), w.get('selectionMode'), w.get('filters')]
  return checked('fileChooser', { saves: w.get('type') === 'save', multi, selectionMode, filters })
}

const pathsOf = (w: Chooser): string[] => w.get('selectedFiles').map((file) => resolve(w.get('dir'), file))

const valueIn = (w: Chooser): string | string[] | null => (w.get('multi') ? pathsOf(w) : (pathsOf(w)[0] ?? null))

/** What the user has picked, of what can be. */
function pickedIn(w: Chooser): string[] {
  const { picked, filter } = w.state.browser
  if (w.get('type') === 'open') return picked.filter((path) => fits(path, w.get('selectionMode')))
  return picked
    .filter((path) => fits(dirname(path), 'dirsOnly') && !fits(path, 'dirsOnly'))
    .map((path) => withEnding(path, filter))
}

function readBrowser(w: Chooser): void {
  if (w.state.following) return
  const [dir, selectedFiles] = [w.state.browser.folder, pickedIn(w)]
  if (dir !== resolve(w.get('dir')) || !sameValue(selectedFiles, pathsOf(w)))
    asUser(() => w.setAll({ dir, selectedFiles }))
}

function followOptions(w: Chooser, configures: boolean = false): void {
  const { state } = w
  const { browser } = state
  state.following = true
  asUser(() => {
    if (configures) browser.configure(settingsOf(w))
    if (browser.folder !== resolve(w.get('dir'))) browser.enter(resolve(w.get('dir')))
    if (!sameValue(pickedIn(w), pathsOf(w))) browser.pick(pathsOf(w))
  })
  state.following = false
}

function approve(w: Chooser): void {
  const { browser } = w.state
  const [first] = browser.picked
  if (first !== undefined && statOf(first)?.isDirectory()) browser.open(first)
  else if (w.get('selectedFiles').length > 0) w.emit('actionPerformed')
}

const configure = (w: Chooser): void => followOptions(w, true)

export const fileChooser = defineWidget({
  name: 'fileChooser',
  doc: 'Picks files or folders, as chooseFile does in a dialog.',
  role: 'group',
  shorthand: 'dir',
  options,
  events,
  state: (): ChooserState => ({ browser: undefined as unknown as FileBrowser, following: true }),
  value: {
    get: (w: Widget): string | string[] | null => valueIn(w as Chooser),
    set: (w: Widget, paths: unknown) => writeOption(w, 'selectedFiles', [paths ?? []].flat()),
  },
  selection: { get: (w): string[] => pathsOf(w), set: (w, paths) => writeOption(w, 'selectedFiles', paths) },
  defaults: { focusable: true },
  init(w) {
    w.addPart(() => {
      const browser = new FileBrowser({ activated: () => approve(w), changed: () => readBrowser(w) })
      listen(browser.name, 'action', () => approve(w))
      browser.mapKeys(browser.view)
      w.state.browser = browser
      return browser.view
    })
    afterStep(() => configure(w))
  },
  check(w, written) {
    settingsOf(w)
    const paths = pathsOf(w)
    if (written.includes('dir') && !fits(resolve(w.get('dir')), 'dirsOnly'))
      throw new TeeterError(`fileChooser: there is no folder ${resolve(w.get('dir'))}.`)
    if (!written.includes('selectedFiles')) {
      // What was picked does not come along to another folder, nor several to where there can be one.
      const left = written.includes('dir') && paths.some((path) => dirname(path) !== resolve(w.get('dir')))
      if (left || (paths.length > 1 && !w.get('multi'))) w.set('selectedFiles', [])
      return
    }
    if (paths.length > 1 && !w.get('multi')) throw new TeeterError("fileChooser: to pick several files, set 'multi'.")
    const folders = new Set(paths.map(dirname))
    if (folders.size > 1) throw new TeeterError('fileChooser: the picked files must be in one folder.')
    const [dir] = folders
    if (dir !== undefined && !written.includes('dir') && dir !== resolve(w.get('dir')))
      w.setAll({ dir, selectedFiles: paths })
  },
  changed: {
    type: configure,
    multi: configure,
    selectionMode: configure,
    filters: configure,
    showPlaces: (w, visible) => void asUser(() => config(w.state.browser.placeList, { visible })),
    dir: (w) => followOptions(w),
    selectedFiles(w) {
      followOptions(w)
      w.emit('stateChanged')
    },
  },
  summary: (w) => quoted(w.get('dir')),
  focusPart: (w) => w.state.browser.name,
  measure: (w) => w.state.browser.view.preferredSize,
  minimum: (w) => w.state.browser.view.minimumSize,
  layout: (w) => w.state.browser.view.place(w.content),
})
