import { Setting } from '../journal/setting'
import { appearanceChanged } from '../theme/appearance'

/** All that Teeter's widgets say to a program's user. A `{name}` stands for a detail. */
export const ENGLISH = {
  ok: 'OK',
  cancel: 'Cancel',
  yes: 'Yes',
  no: 'No',
  message: 'Message',
  confirm: 'Confirm',
  input: 'Input',
  progress: 'Progress',
  working: 'Working…',

  undo: 'Undo',
  redo: 'Redo',
  cut: 'Cut',
  copy: 'Copy',
  paste: 'Paste',
  selectAll: 'Select all',

  open: 'Open',
  save: 'Save',
  name: 'Name',
  folder: 'Folder',
  files: 'Files',
  allFiles: 'All files',
  kindOfFile: 'Kind of file',
  hiddenFiles: 'Hidden files',
  up: 'Up',
  upOneFolder: 'Up one folder',
  fileSize: 'Size',
  fileModified: 'Modified',
  folderPath: 'Path',
  moreFolders: 'Folders in between',
  places: 'Places',
  homeFolder: 'Home',
  desktopFolder: 'Desktop',
  documentsFolder: 'Documents',
  downloadsFolder: 'Downloads',
  musicFolder: 'Music',
  picturesFolder: 'Pictures',
  videosFolder: 'Videos',
  currentFolder: 'Current folder',
  rootFolder: 'Computer',
  brokenLink: '{name} is a link to something that is not there.',
  makeFolder: 'New folder…',
  newFolder: 'New folder',
  askFolderName: 'The name of the new folder:',
  replace: 'Replace',
  askReplace: '{name} already exists. Replace it?',
  noFileChosen: 'Choose a file, or type its name.',
  noFileCalled: 'There is no file called {name}.',
  noFolderCalled: 'There is no folder called {name}.',
  noFolder: 'There is no folder {path}.',
  isAFolder: '{path} is a folder.',
  cannotOpen: '{path} cannot be opened ({reason}).',
  cannotMake: '{name} cannot be made ({reason}).',

  chooseColour: 'Choose a colour',
  colour: 'Colour',
  cssColour: 'CSS colour',
  notAColour: 'This is not a CSS colour.',

  close: 'Close',
  minimise: 'Minimise',
  maximise: 'Maximise',
  restore: 'Restore',
  tabNumber: 'Tab {number}',
  tools: 'Tools',
  moveToolbar: 'Move the tool bar',
  loading: 'Loading…',
  notLoaded: 'Could not be loaded',

  chooseDate: 'Choose a date',
  today: 'Today',
  previousMonth: 'Previous month',
  nextMonth: 'Next month',
  previousYear: 'Previous year',
  nextYear: 'Next year',

  sortRank: 'Sort key {number} of {count}',
  enterBoolean: 'Enter true or false.',
  pasteNoCell: 'Nothing was pasted. Select a cell first.',
  pasteBadQuotes: 'Nothing was pasted. A quoted cell is not closed properly.',
  pasteTooMany: 'Nothing was pasted. At most {count} cells can be pasted at once.',
  pasteDoesNotFit:
    'Nothing was pasted. A block of {rows} × {columns} cells does not fit at row {row}, column {column}.',
  pasteNotEditable: 'Nothing was pasted. Row {row}, column {column} cannot be edited.',
  pasteUnreadable: 'Nothing was pasted. Row {row}, column {column} cannot take “{text}”. {reason}',

  noData: 'No data',
  count: 'Count',
  blank: '(blank)',
  others: 'Others ({number})',
  sumOf: '{sum} (sum of {number})',
  notDrawn: 'Not drawn: {reasons}',
  unreadableValues: 'missing or unreadable values ({number})',
  negativeValues: 'negative values ({number})',
  furtherSeries: 'further series ({number})',
  chartFailed: 'The chart could not be drawn.',
  zoomIn: 'Zoom in',
  zoomOut: 'Zoom out',
  resetZoom: 'Reset zoom',
  findInLog: 'Find',
  lineOfLines: '{number} of {count}',
  matchCase: 'Match case',
  replaceWith: 'Replace with',
  replaceAll: 'Replace all',
  goToLine: 'Go to line',
  enterLine: 'Enter a line from 1 to {count}.',

  readingFile: 'Reading {name}…',
  writingFile: 'Writing {name}…',
  viewer: 'Viewer',
  controls: 'Controls',
  back: 'Back',
  filter: 'Filter',
  exportRows: 'Export…',
  toPrompt: 'To prompt',
  tableView: 'Table',
  treeView: 'Tree',
  chartView: 'Chart',
  histogramView: 'Histogram',
  textView: 'Text',
  bytesView: 'Bytes',
  imageView: 'Image',
  errorView: 'Error',
  chartAcross: 'Across',
  chartUp: 'Up',
  rowNumber: 'Row',
  numberOfRows: 'Number of rows',
  totalOf: 'Sum of {name}',
  rowsShown: 'Rows: {shown} of {count}',
  rowsInAll: 'Rows: {count}',
  firstColumns: 'Only the first {count} columns are shown',
  partGone: '{path} is not there now',
  unreadGetter: '(getter: Enter reads it)',
  pendingPromise: '(waiting)',
  circular: '(circular)',
  threw: '(threw {error})',

  notValid: 'This is not a valid value.',
  enterChoice: 'Enter one of its choices.',
  enterNumber: 'Enter a number.',
  enterWholeNumber: 'Enter a whole number.',
  outOfRange: 'That number is out of range.',
  tooManyDigits: 'That number has too many digits to keep.',
  enterDate: 'Enter a date such as {example}.',
  enterTime: 'Enter a time such as {example}.',
  dateTooEarly: 'The first date allowed is {date}.',
  dateTooLate: 'The last date allowed is {date}.',
  fillMask: 'Fill in every place.',
  notInMask: '“{text}” does not fit here.',
  skippedTime: 'The clocks go forward past that time on that day.',
  ambiguous: '{text} could mean {first} or {second}. Type the one that you mean.',
}

export type WordName = keyof typeof ENGLISH
export type Words = Readonly<Record<WordName, string>>

const settings = new Map<WordName, Setting<string>>()

/** Each word is a setting of its own, so that an undo or a save takes back just those that its code had replaced. */
export function settingOf(name: WordName): Setting<string> {
  if (!settings.has(name)) settings.set(name, new Setting(ENGLISH[name], appearanceChanged))
  return settings.get(name)!
}

const PLACEHOLDER = /\{(\w+)\}/g

export function placeholdersIn(text: string): string[] {
  return Array.from(text.matchAll(PLACEHOLDER), ([, name]) => name!)
}

export function fillIn(text: string, detail: (name: string) => unknown): string {
  return text.replace(PLACEHOLDER, (_, name: string) => String(detail(name)))
}

/** One of Teeter's own words, as the program has set it, with its details filled in. */
export function word(name: WordName, details?: Readonly<Record<string, unknown>>): string {
  const text = settingOf(name).value
  return details ? fillIn(text, (key) => details[key]) : text
}
