const F10 = 0xffc7

/**
 * How a screen reader operates each example of the gallery: expressions for `reader.py`, each tried until it is true.
 * An action is true once it is accepted, and the next step looks for its effect.
 */
export const CASES: Record<string, string[]> = {
  action: ["act(find('Count', 'push button'))", "find('1')"],
  button: ["has('Save', 'is default')", "not act('Delete')", "act('Cancel')", "find('Cancelled')"],
  buttonGroup: ["act('Coffee')", "find('Coffee is on its way.')", "not has('Tea', 'checked')"],
  checkbox: ["has('Notify me', 'checked')", "act('Notify me')", "not has('With a sound', 'enabled')"],
  label: ["text('Clear skies') == 'Clear skies'"],
  progressBar: ["slide('Done', 25)", "value('Upload') == 25", "act('Length unknown')", "has('Download', 'busy')"],
  radio: ["act(find('Next day', 'radio button'))", "has('Next day', 'checked')", "not act('Collect in person')"],
  slider: [
    "slide('Volume', 500)",
    "find('100')",
    "slide('Bass', 62)",
    "value('Bass') == 60",
    "has('Gain', 'vertical')",
  ],
  spinner: [
    "slide('Guests', 5)",
    "text('Guests') == '5'",
    "write('Hours', '2')",
    "value('Hours') == 2",
    "act('Table')",
    "text('Table') == 'On the terrace'",
  ],
  toggle: ["act(find('Italic', 'toggle button'))", "has('Italic', 'checked')"],

  text: [
    "write('Title', 'a😀b')",
    "find('Title').queryText().characterCount == 3",
    "has('Address', 'invalid entry')",
    "not write('Code', 'x')",
    "20 < len(find('Note').queryText().getTextAtOffset(0, pyatspi.TEXT_BOUNDARY_LINE_START)[0]) < 90",
  ],
  password: ["act('Show it')", "write('Password', 'abc')", "text(find('Password', 'password text')) == '•••'"],
  formattedText: ["write('Mask', '16')", "text('Mask') == '0x10'"],
  styledText: ["find('Note').queryText().addSelection(0, 6)", "find('Note').queryText().getSelection(0) == (0, 6)"],
  editorPane: ["text('Page').startswith('Basic HTML')", "act(find('links', 'link'))", "find('You chose next.html')"],

  combobox: [
    "select('Choose', 3)",
    "text('Choose') == 'Mars'",
    "act('Choose')",
    "has('Choose', 'expanded')",
    "write('Choose or type', 'Ceres')",
    "text('Choose or type') == 'Ceres'",
  ],
  listbox: [
    "select('Months', 0)",
    "find('Months').querySelection().nSelectedChildren == 4",
    "has('January', 'selected')",
  ],
  table: [
    "act(cell('Planets', 0, 3))",
    "not has(cell('Planets', 0, 3), 'checked')",
    "act(find('Planet', 'table column header'))",
    "cell('Planets', 0, 0).name == 'Earth'",
  ],
  tree: [
    "act('Percussion', 'expand')",
    "'level:3' in find('Timpani').getAttributes()",
    "has('Percussion', 'expanded')",
  ],

  borderPanel: ["box('west').x < box('center').x < box('east').x"],
  borders: ["find('A string is a title')"],
  cardPanel: ["act('Address')", "find('Step 2 of 3')", "len(every('label')) == 1"],
  desktopPane: ["act(find('Log', 'internal frame')[0])", "find('Nothing yet')"],
  flowPanel: ["act('Text')", "has('Text', 'checked')"],
  formPanel: [
    "find('City').getRelationSet()[0].getTarget(0).name == 'City'",
    "write('City', 'Paris')",
    "text('City') == 'Paris'",
  ],
  glue: ["[child.name for child in find('Back').parent] == ['Back', 'Page 2 of 5', 'Next']"],
  gridPanel: ["focus('5')", "has('5', 'focused')"],
  horizontalPanel: ["find('Help').getIndexInParent() == 0", "act('Help')"],
  internalFrame: ["write('Find', 'x')", "act('Close')", "not every('internal frame')"],
  leftRightSplit: ["slide(every('split pane')[0], 200)", "value(every('split pane')[0]) == 200"],
  scrollable: [
    "not has('144', 'showing')",
    "call(find('144'), 'Component', 'ScrollTo', 'u', 6)",
    "has('144', 'showing')",
  ],
  separator: ["[has(line, 'vertical') for line in every('separator')] == [False, True, True]"],
  strut: ["find('Copy').parent.childCount == 3"],
  tabbedPanel: [
    "not act('Locked')",
    "act(find('Inbox 3', 'page tab'))",
    "find('A title can be any widget')",
    "act('notes.txt', 'close')",
    "len(every('page tab')) == 3",
  ],
  toolbar: ["act('Italic')", "has('Italic', 'checked')", "act('Move the tool bar')", 'app().childCount == 2'],
  topBottomSplit: ["slide(every('split pane')[0], 60)", "box('Code').height == 60"],
  verticalPanel: ["write('Your name', 'Ada')", "text('Your name') == 'Ada'"],
  xyzPanel: ["find('Layer 2').parent.queryComponent().getAccessibleAtPoint(*box('Layer 2')[:2], 1).name == 'Layer 2'"],

  checkboxMenuItem: ["act(find('Wrap lines', 'check menu item'))", "has('Wrap lines', 'checked')"],
  menu: ["act('File')", "act('Export')", "has('PNG', 'focused')"],
  menuItem: ["find('New page').queryAction().getKeyBinding(0) == ';;Ctrl+N'", "act('New page')", "not act('Revert')"],
  menubar: ["act('Edit')", "act('Replace')", "find('Replace', 'label')", `press(${F10})`, "has('New', 'focused')"],
  popup: ["focus('Right-click me')", 'press(0xff67)', "act('tomato')", "not every('menu')"],
  radioMenuItem: ["act('Sort by size')", "has('Sort by size', 'checked') and not has('Sort by name', 'checked')"],

  canvas: ["box(find('Mountains at sunset', 'image')).width == 260"],
  customDialog: ["act('Ask for a drink')", "has('A drink?', 'modal')", "act('Tea')", "find('Answer: Tea')"],
  dialog: [
    "act('input')",
    "write('Your name?', 'Ada')",
    "act('OK')",
    "find('Answer: Ada')",
    "act('chooseColor')",
    "slide('Colour', 120)",
    "act('Cancel')",
    "find('Answer: null')",
  ],
  frame: ["act('Open a frame')", "find('Another window', 'frame')"],
  window: ["act('Open a bare window')", "find('Splash', 'frame')"],
}
