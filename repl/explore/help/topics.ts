/** A sentence, and entries that run at a fresh prompt. */
export type Topic = readonly [summary: string, example: string]

const GO = "const go = button({ id: 'go', text: 'Go' })\nadd!(stage, go)\n"
const FRUIT = "const fruit = listbox(['Apple', 'Pear', 'Plum'])\nadd!(stage, fruit)\n"
const STOCK = "const stock = table([{ name: 'Nuts', count: 3 }, { name: 'Bolts', count: 8 }])\nadd!(stage, stock)\n"
const FIELD = "const field = text('abc')\nadd!(stage, field)\n"
const AREA = "const area = canvas({ background: 'gold' })\nadd!(stage, area)\n"
const MOONS =
  "const file = require('node:os').tmpdir() + '/moons.csv'\nawait writeTable(file, [{ name: 'Mars', moons: 2 }])\n"
const BOOK = "const book = model({ title: 'Emma', pages: 474 })\n"

/** Everything at the prompt that is not shown in the gallery, by heading. */
export const TOPICS: Readonly<Record<string, Readonly<Record<string, Topic>>>> = {
  'Read and change': {
    config: [
      'Reads an option by name, or writes an object of options, all or nothing.',
      `${GO}config!(go, { text: 'Stop' })\nconfig(go, 'text')`,
    ],
    value: [
      "Reads or writes a widget's natural value. A container's is keyed by the ids inside it.",
      "add!(stage, text({ id: 'name' }), checkbox({ id: 'ok' }))\nvalue!(stage, { name: 'Ada', ok: true })",
    ],
    selection: ['Reads or writes what is selected: null for nothing.', `${FRUIT}selection!(fruit, 'Pear')`],
    selections: ['Reads or writes all that is selected, as a list.', `${FRUIT}selections!(fruit, ['Apple', 'Plum'])`],
    listen: [
      'Calls a function on an event or a group of events. Returns what stops it.',
      `${GO}listen(go, 'action', () => text!(go, 'Ouch'))`,
    ],
    styleText: [
      'Gives a stretch of a styledText one of its styles.',
      "const note = styledText({ text: 'Mind the gap', styles: { loud: { bold: true } } })\nadd!(stage, styleText!(note, 'loud', 9, 3))",
    ],
  },
  'See data': {
    view: ['Shows any value as a table, a tree, a chart or whatever suits it.', "view([{ name: 'Mars', moons: 2 }])"],
    readTable: ['Reads the records of a CSV, TSV, JSON or JSON Lines file.', `${MOONS}await readTable(file)`],
    writeTable: ['Saves records as CSV, in which no text becomes a formula.', MOONS.trim()],
    controls: [
      'Shows a panel of controls for some values, and gives a model of them.',
      'const settings = controls({ speed: { value: 2, min: 0, max: 9 }, on: true })\nsettings.speed',
    ],
    shownRows: ['The model indexes that a table or a listbox shows, in order.', `${STOCK}shownRows(stock)`],
  },
  Find: {
    select: [
      "Finds widgets by a CSS selector. A lone '#id' gives the widget, and anything else a list.",
      `${GO}select('#go')\nselect('button:enabled')`,
    ],
    selectAll: ['Like select, but always gives a list.', `${GO}selectAll('#go')`],
    groupById: ['The widgets in a root that have an id, by that id.', `${GO}groupById(stage)`],
    parentOf: ['The container that a widget is in.', `${GO}parentOf(go)`],
    toRoot: ['The window that a widget is in.', `${GO}toRoot(go)`],
    idOf: ["A widget's id, or null.", `${GO}idOf(go)`],
    allFrames: ['All windows that are not disposed.', 'allFrames()'],
    bounds: ["A widget's place and size within its parent.", `${GO}bounds(go)`],
  },
  Arrange: {
    stage: ['The live window. Closing it only hides it.', "add!(stage, 'Hello')"],
    add: [
      'Appends widgets to a container, or with { at: index } last, inserts them. A string becomes a label.',
      "add!(stage, 'Name', text())",
    ],
    remove: ['Takes widgets out of their container.', `${GO}remove!(go)`],
    replace: ['Puts a widget where another is.', `${GO}replace!(stage, go, label('Gone'))`],
    show: [
      'Opens a window or shows a hidden widget. A widget in no window becomes the content of stage.',
      "show!(frame({ title: 'Second', content: 'Hello' }))",
    ],
    hide: ['Hides a widget or closes a window, keeping its state.', `${GO}hide!(go)`],
    dispose: ['Closes a window, or removes a widget, for good.', `${GO}dispose!(go)`],
    pack: ['Gives a window the size that its content asks for.', `${GO}pack!(stage)`],
    move: [
      'Moves a window, or a widget in an absolute layout.',
      "const dot = label('●')\nadd!(stage, xyzPanel([dot]))\nmove!(dot, 'to', [40, 20])",
    ],
    scroll: [
      'Scrolls to an edge, a point, a row or a line, or by some pixels.',
      `${FRUIT}scroll!(fruit, 'to', 'bottom')`,
    ],
    showCard: [
      'Brings a card of a cardPanel to the front.',
      "const cards = cardPanel([['One', 'a'], ['Two', 'b']])\nadd!(stage, showCard!(cards, 'b'))",
    ],
    showPopup: [
      'Opens a popup below a widget, at a point in it, or where a mouse event happened.',
      `${GO}listen(go, 'action', (e) => showPopup!(['Fast', 'Slow'], e))`,
    ],
    requestFocus: ['Gives a widget the keyboard.', `${FIELD}requestFocus!(field)`],
    glue: ['Takes up the spare room of a row or column.', "add!(stage, horizontalPanel(['Left', glue(), 'Right']))"],
    strut: ['A fixed gap in a row or column.', "add!(stage, horizontalPanel(['Left', strut(40), 'Right']))"],
    panel: ['The family of all panels, to extend with defineWidget.', "select(':is-a(panel)')"],
  },
  Rows: {
    valueAt: ["A table's or list's record at an index of its model.", `${STOCK}valueAt(stock, 1)`],
    updateAt: ["Changes fields of a row, or of a tree's node.", `${STOCK}updateAt!(stock, 0, { count: 4 })`],
    insertAt: [
      "Inserts a row before an index, or a node under a tree's path.",
      `${STOCK}insertAt!(stock, 0, { name: 'Nails', count: 50 })`,
    ],
    removeAt: ["Removes rows by index, or a tree's nodes by path.", `${STOCK}removeAt!(stock, 0)`],
    clear: ['Removes all rows.', `${STOCK}clear!(stock)`],
    rowCount: ['How many rows the model has.', `${STOCK}rowCount(stock)`],
    rowAt: [
      'The model index of the row under a mouse event, a drop or a point.',
      `${STOCK}listen(stock, 'mouseClicked', (e) => console.log(rowAt(e)))`,
    ],
    cellAt: [
      "The table's cell under a mouse event, a drop or a point.",
      `${STOCK}listen(stock, 'mouseClicked', (e) => console.log(cellAt(e)))`,
    ],
    pathAt: [
      "The path of the tree's node under a mouse event, a drop or a point.",
      "const birds = tree({ model: { text: 'Birds', children: ['Owl', 'Wren'] } })\nadd!(stage, birds)\nlisten(birds, 'mouseClicked', (e) => console.log(pathAt(e)))",
    ],
  },
  State: {
    atom: [
      'A value that can be followed. Given as an option, it is bound to it.',
      "const name = atom('Ada')\nadd!(stage, text({ text: name }), label(name))",
    ],
    state: ['An atom that outlives reloads.', "const count = state('count', 0)\ncount.swap((n) => n + 1)"],
    resource: [
      'A server, process or connection that is made once, and outlives reloads.',
      "const { createServer } = await import('node:http')\nconst server = resource('server', () => createServer())",
    ],
    task: [
      'Work that takes time, with atoms for running, result, error and progress.',
      'const double = task(async (_, n: number) => 2 * n)\nadd!(stage, label(double.result))\nawait double.run(21)',
    ],
    each: [
      "A panel's items, with one widget for each record of an atom's list.",
      "const pets = atom(['Cat', 'Dog'])\nadd!(stage, verticalPanel(each(pets, (pet) => pet, (pet) => label(pet))))\npets.set(['Dog', 'Eel', 'Cat'])",
    ],
    computed: [
      'A value worked out from atoms and widgets, and kept up to date.',
      `${FIELD}add!(stage, label(computed(() => \`\${text(field).length} letters\`)))`,
    ],
    preference: ['An atom that is kept on disk.', "preference('volume', 50).get()"],
    bind: [
      'Passes values from a source, through steps, to a target. Returns what undoes it.',
      `${FIELD}const loud = label()\nadd!(stage, loud)\nbind(field, bind.transform((s) => s.toUpperCase()), loud)`,
    ],
    model: [
      'A plain object whose assignments notify.',
      `${BOOK}add!(stage, label(computed(() => book.title)))\nbook.title = 'Persuasion'`,
    ],
    presentationModel: [
      'Hands out an atom for each property of a bean that can be swapped.',
      `${BOOK}const shown = presentationModel(book)\nadd!(stage, form(shown))`,
    ],
    selectionInList: [
      'Ties a list or combobox to items and a selection holder.',
      "const topic = atom('arts')\nadd!(stage, selectionInList(combobox(), ['science', 'arts'], topic))",
    ],
    form: ['Builds an aligned, labelled, bound form from a model.', `${BOOK}add!(stage, form(book))`],
    spinnerModel: [
      "Seesaw's way to give a spinner its value and limits.",
      'add!(stage, spinner({ model: spinnerModel(5, { from: 0, to: 10, by: 1 }) }))',
    ],
    onDispose: ['Cleans up when the script is reloaded, or the entry undone.', "onDispose(() => console.log('Gone'))"],
  },
  Text: {
    locale: ['Reads or sets the locale of numbers and dates in fields and tables.', "locale!('de-DE')"],
    messages: [
      "A program's own words by language, looked up for the locale.",
      "const say = messages({ en: { hello: 'Hello, {name}' }, de: { hello: 'Hallo, {name}' } })\nsay('hello', { name: 'Ada' })",
    ],
    words: ["Reads or replaces Teeter's own words, as on dialogs' buttons.", "words!({ cancel: 'Abbrechen' })"],
    clipboard: ["Reads or writes the text on the system's clipboard.", "clipboard!('Hello')\nclipboard()"],
    readTextFile: [
      'Reads a file in whichever encoding it has.',
      "const read = (path) => readTextFile(path, { fallback: 'windows-1252' }).text",
    ],
    writeTextFile: [
      'Saves a text, in the encoding and with the line ends that a file had.',
      'const save = (path, text) => writeTextFile(path, text, readTextFile(path))',
    ],
    decodeText: ['Decodes bytes as readTextFile does a file.', "decodeText(Buffer.from('\\ufeffHi', 'utf16le'))"],
  },
  Looks: {
    theme: [
      "Reads the theme, or sets 'light', 'dark', 'system' or your own.",
      "theme!({ base: 'dark', colors: { accent: 'tomato' } })",
    ],
    stylesheet: [
      'Styles widgets by selector, now and later. Returns what removes it.',
      `${GO}stylesheet!({ 'button:hover': { background: 'gold' } })`,
    ],
    icon: [
      'A picture at a chosen size, from a file, bytes or SVG text.',
      `add!(stage, label({ icon: icon('<svg viewBox="0 0 2 2"><circle cx="1" cy="1" r="1"/></svg>', 24) }))`,
    ],
    icons: [
      'A stock set of icons, in the colour of the text.',
      "add!(stage, button({ text: 'Save', icon: icons.save }))",
    ],
    fontFamilies: ['The font families that can be used here.', 'add!(stage, combobox(fontFamilies()))'],
    emptyBorder: ['Room around a widget.', "add!(stage, label({ text: 'Roomy', border: emptyBorder(20) }))"],
    lineBorder: [
      'A line around a widget.',
      "add!(stage, label({ text: 'Boxed', border: [8, lineBorder({ color: 'teal' })] }))",
    ],
    titledBorder: [
      'A heading and an outline.',
      "add!(stage, label({ text: 'Inside', border: titledBorder('Heading') }))",
    ],
    compoundBorder: [
      'Borders around each other, the innermost first.',
      "add!(stage, label({ text: 'Nested', border: compoundBorder(4, lineBorder(), 8) }))",
    ],
    customBorder: [
      'A border that you paint.',
      "add!(stage, label({ text: 'Mine', border: customBorder({ insets: 8, paint: (w, g) => g.fillRect(0, 0, 4, w.height) }) }))",
    ],
  },
  Draw: {
    draw: [
      'Draws shapes, each in the style that follows it.',
      "add!(stage, canvas((_, g) => draw(g, shapes.circle(40, 40, 30), { background: 'gold' })))",
    ],
    shapes: ['Shapes, strokes and gradients for draw.', 'shapes.circle(0, 0, 10).contains(3, 4)'],
    bitmap: [
      'A picture that keeps what is drawn on its context. Widgets that show it follow its changes.',
      'const sheet = bitmap(80, 60)\nadd!(stage, label({ icon: sheet }))\nsheet.context.fillRect(10, 10, 40, 30)',
    ],
    loadImage: [
      'Reads an image from a file, SVG text or bytes, for g.drawImage and any icon option.',
      `const dot = await loadImage('<svg width="8" height="8"><circle cx="4" cy="4" r="4"/></svg>')\nadd!(stage, canvas((_, g) => g.drawImage(dot, 0, 0, 40, 40)))`,
    ],
    Path2D: ['The standard class of paths.', "add!(stage, canvas((_, g) => g.fill(new Path2D('M10 10h40v40z'))))"],
    ImageData: ['The standard class of pixels.', 'new ImageData(2, 1).data'],
    repaint: ['Has a widget painted again.', `${AREA}repaint!(area)`],
    onFrame: [
      'Calls a function about 60 times a second. Returns what stops it.',
      'const clock = label()\nadd!(stage, clock)\nconst stop = onFrame((_, total) => text!(clock, Math.round(total / 100)))',
    ],
    whenMouseDragged: [
      'Follows a drag of the mouse, step by step.',
      "const dot = label({ text: 'Drag me', location: [9, 9] })\nadd!(stage, xyzPanel({ items: [dot], size: [200, 90] }))\nwhenMouseDragged(dot, { drag: (_, by) => move!(dot, 'by', by) })",
    ],
    timer: [
      'Calls a function again and again, with what it returned last time.',
      'const ticks = label()\nadd!(stage, ticks)\ntimer((n) => (text!(ticks, n), n + 1), { delay: 500, initialValue: 0 })',
    ],
    exportPages: [
      'Prints a table or a text as a PDF of many pages.',
      `${STOCK}const pdf = await exportPages(stock, 'pdf', { footer: '{page} of {pages}' })`,
    ],
    exportWidget: [
      'Paints a widget as PNG, SVG or PDF, to a file or as bytes.',
      `${AREA}const svg = await exportWidget(area, 'svg')`,
    ],
  },
  Ask: {
    alert: ['Shows a message. Like all dialogs, it returns a promise.', "alert('Saved.')"],
    confirm: ['Asks for a yes or a no.', "confirm('Delete it?').then(console.log)"],
    input: ['Asks for a line of text, or one of some choices.', "input('Your name?').then(console.log)"],
    dialog: [
      'Content above a row of buttons.',
      "dialog({ content: 'Which?', options: ['Tea', 'Coffee'] }).then(console.log)",
    ],
    chooseFile: ['Asks for a file or a folder.', "chooseFile({ filters: [['Scripts', ['ts']]] }).then(console.log)"],
    chooseColor: ['Asks for a colour.', "chooseColor('tomato').then(console.log)"],
    progressMonitor: [
      "Shows a task's progress, with a Cancel button.",
      "progressMonitor('Waiting', () => new Promise((done) => setTimeout(done, 2000)))",
    ],
    returnFromDialog: [
      'Closes the dialog that a widget or an event is in, with an answer.',
      "const yes = button({ text: 'Yes', listen: { action: (e) => returnFromDialog(e, true) } })\nshow!(customDialog({ content: yes })).then(console.log)",
    ],
  },
  Share: {
    action: [
      'One command behind several buttons and menu items.',
      "const save = action({ name: 'Save', key: 'mod+s', handler: () => console.log('Saved') })\nadd!(stage, toolbar([save]))",
    ],
    buttonGroup: [
      'Lets one toggle of several be selected.',
      "const group = buttonGroup()\nadd!(stage, radio({ text: 'Tea', group }), radio({ text: 'Coffee', group }))",
    ],
    mapKey: [
      'Calls a function on a key stroke. Returns what stops it.',
      "mapKey(stage, 'ctrl+k', () => console.log('Pressed'))",
    ],
  },
  Explore: {
    help: ['Lists all names, or describes one.', 'help(slider)'],
    showOptions: ['Prints the options of a widget or a kind.', 'showOptions(label)'],
    showEvents: ['Prints the events of a widget or a kind.', 'showEvents(button)'],
    optionsOf: ['The options of a widget or a kind, as data.', 'optionsOf(label).map(({ name }) => name)'],
    eventsOf: ['The event groups of a widget or a kind, as data.', 'eventsOf(button).map(({ name }) => name)'],
    showTree: ['Prints a hierarchy, with bounds.', `${GO}showTree(stage)`],
    accessibility: ["A widget's role, and the name that it would be announced by.", `${GO}accessibility(go)`],
    audit: [
      'Lists what has no name, cannot be reached by keyboard, or has too little contrast.',
      'add!(stage, slider())\naudit()',
    ],
    why: [
      "Says where an option's value came from. For 'size', it explains the layout.",
      `${GO}why(go, 'background')\nwhy(go, 'size')`,
    ],
    highlight: ['Flashes what a selector matches.', `${GO}highlight('button')`],
    pick: ['Gives the widget that you click next, and prints a selector for it.', `${GO}pick().then(console.log)`],
    traceEvents: ["Logs a widget's events as they fire. Returns what stops it.", `${GO}traceEvents(go)`],
    inspect: [
      'Opens the inspector, where you restyle and rearrange widgets with the mouse. So does F12.',
      `${GO}inspect(go)`,
    ],
    toSource: ['Code that builds a tree as it is now.', `${GO}toSource(go)`],
  },
  Test: {
    click: ['Clicks where a widget is.', `${GO}await click(go)`],
    doubleClick: ['Double-clicks where a widget is.', `${FIELD}await doubleClick(field)`],
    rightClick: ['Clicks with the right button.', `${GO}await rightClick(go)`],
    hover: ['Moves the pointer over a widget.', `${GO}await hover(go)`],
    drag: [
      'Drags from a widget to a point of it, or to another widget.',
      'const level = slider()\nadd!(stage, level)\nawait drag(level, [20, 10])',
    ],
    wheel: ['Turns the wheel over a widget.', `${FRUIT}await wheel(fruit, 3)`],
    typeText: ['Focuses a widget and types at its caret.', `${FIELD}await typeText(field, 'def')`],
    compose: ['Acts as an input method.', `${FIELD}await compose(field, 'ni hao', { commit: '你好' })`],
    press: ['Presses keys in the active window.', `${FIELD}requestFocus!(field)\nawait press('ctrl+a', 'delete')`],
    focused: ['The widget that has the keyboard.', `${FIELD}requestFocus!(field)\nfocused()`],
    settle: ['Waits until all changes are on screen.', 'await settle()'],
    screenshot: ['A PNG of a widget, saved if you give a path.', 'const png = await screenshot(stage)'],
  },
  Extend: {
    defineWidget: [
      'Declares a kind of your own.',
      "const shout = defineWidget({ name: 'shout', doc: 'A loud label.', extends: label, defaults: { foreground: 'crimson' } })\nadd!(stage, shout('Hey'))",
    ],
    option: [
      'Declares an option, for defineWidget.',
      "option(optionTypes.integer({ min: 0 }), { default: 0, doc: 'How many.', examples: [3] }).type.name",
    ],
    optionTypes: ['The types that options can have.', 'Object.keys(optionTypes)'],
    eventGroup: ['Declares a group of events, for defineWidget.', "eventGroup('A star was picked.', 'rated')"],
    TeeterError: [
      'What Teeter throws for a wrong name or value.',
      "try { label({ txt: 'x' }) } catch (error) { console.log(error instanceof TeeterError) }",
    ],
  },
}
