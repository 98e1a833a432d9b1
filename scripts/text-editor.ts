import { basename, dirname, extname } from 'node:path'
import {
  alert,
  borderPanel,
  checkboxMenuItem,
  chooseFile,
  codeEditor,
  computed,
  config,
  dialog,
  dispose,
  frame,
  type Language,
  label,
  listen,
  menu,
  menubar,
  menuItem,
  preference,
  readTextFile,
  show,
  state,
  type TextFormat,
  text,
  writeTextFile,
} from 'teeter'

const LANGUAGES: Record<string, Language> = {
  '.ts': 'typescript',
  '.js': 'javascript',
  '.json': 'json',
  '.css': 'css',
  '.md': 'markdown',
}

// The file as it is on disk. There is work to save whenever the editor's text is another.
const file = state('file', { path: null as string | null, text: '' })
const format = state<TextFormat>('format', {})
const wraps = preference('text-editor.wrap', true)
const editor = codeEditor({
  id: 'editor',
  accessibleName: 'Document',
  language: computed(() => LANGUAGES[extname(file.get().path ?? '').toLowerCase()] ?? 'plain'),
  wrapLines: wraps,
  font: '14px monospace',
  frameless: true,
})
const name = computed(() => basename(file.get().path ?? 'Untitled'))
const dirty = computed(() => text(editor) !== file.get().text)

function load(path: string | null): void {
  const read: TextFormat = path ? readTextFile(path, { fallback: 'windows-1252' }) : {}
  config!(editor, { text: read.text ?? '', caretPosition: 0 })
  format.set(read)
  file.set({ path, text: text(editor) })
}

function choose(type: 'open' | 'save'): Promise<string | null> {
  return chooseFile({ type, dir: dirname(file.get().path ?? '.') })
}

async function save(known: string | null): Promise<void> {
  const path = known ?? (await choose('save'))
  if (!path) return
  writeTextFile(path, text(editor), format.get())
  file.set({ path, text: text(editor) })
}

/** Whether the text may be replaced. */
async function mayLeave(): Promise<boolean> {
  if (!dirty.get()) return true
  const answer = await dialog({
    title: 'Unsaved changes',
    type: 'warning',
    content: `Save the changes to ${name.get()}?`,
    options: ['Save', 'Discard', 'Cancel'],
  })
  if (answer === 'Save') await save(file.get().path)
  return answer === 'Discard' || !dirty.get()
}

async function open(): Promise<void> {
  const path = (await mayLeave()) && (await choose('open'))
  if (path) load(path)
}

async function close(): Promise<void> {
  if (await mayLeave()) dispose!(window)
}

/** A menu item that tells of a file that cannot be read or written. */
function command(title: string, key: string, act: () => Promise<unknown>) {
  return menuItem(title, { key, action: () => act().catch((error: Error) => alert(error)) })
}

const fileMenu = menu({
  text: 'File',
  mnemonic: 'f',
  items: [
    command('New', 'mod+n', async () => (await mayLeave()) && load(null)),
    command('Open…', 'mod+o', open),
    command('Save', 'mod+s', () => save(file.get().path)),
    command('Save as…', 'mod+shift+s', () => save(null)),
    'separator',
    command('Close', 'mod+w', close),
  ],
})
const editMenu = menu({
  text: 'Edit',
  mnemonic: 'e',
  items: [
    menuItem('Undo', { key: 'mod+z', action: () => editor.invoke('undo') }),
    menuItem('Redo', { key: 'mod+shift+z', action: () => editor.invoke('redo') }),
    'separator',
    menuItem('Cut', { key: 'mod+x', action: () => editor.invoke('cut') }),
    menuItem('Copy', { key: 'mod+c', action: () => editor.invoke('copy') }),
    menuItem('Paste', { key: 'mod+v', action: () => editor.invoke('paste') }),
    menuItem('Select all', { key: 'mod+a', action: () => editor.invoke('selectAll') }),
    'separator',
    menuItem('Toggle comment', { key: 'mod+/', action: () => editor.invoke('toggleComment') }),
  ],
})
const viewMenu = menu({
  text: 'View',
  mnemonic: 'v',
  items: [checkboxMenuItem('Wrap lines', { id: 'wrap', selected: wraps })],
})
const words = computed(() => `Words: ${text(editor).match(/\S+/g)?.length ?? 0}`)
const encoding = computed(() => {
  const { encoding = 'utf-8', guessed } = format.get()
  return encoding.toUpperCase() + (guessed ? ' (a guess)' : '')
})
const status = borderPanel({
  border: 8,
  center: label(words, { id: 'words' }),
  east: label(encoding, { id: 'encoding' }),
})

const window = frame({
  title: computed(() => name.get() + (dirty.get() ? ' (edited)' : '')),
  size: [640, 440],
  onClose: 'nothing',
  menubar: menubar([fileMenu, editMenu, viewMenu]),
  content: borderPanel({ center: editor, south: status }),
})
listen(window, 'windowClosing', () => close().catch((error: Error) => alert(error)))
show!(window)
