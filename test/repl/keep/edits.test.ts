import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import '../../support/harness'
import { openScript, read } from './keeping'

/** A script marks each stretch that changes as `«before|after»`. */
const version = (script: string, side: '$1' | '$2') => script.replace(/«([^|»]*)\|([^»]*)»/g, side)

/** Keeps the entries, and checks the file, that nothing is left, and that undoing restores the file and the patch. */
function keeps(name: string, script: string | Record<string, string>, ...entries: string[]) {
  test(name, async (t) => {
    const files = Object.entries(typeof script === 'string' ? { 'app.ts': script } : script)
    const { run } = await openScript(t, Object.fromEntries(files.map(([file, text]) => [file, version(text, '$1')])))
    const patch = await run(...entries, '.diff')
    assert.doesNotMatch(patch, /Left at the prompt/)
    await run('.keep')
    for (const [file, text] of files) assert.equal(read(file), version(text, '$2'))
    assert.equal(await run('.diff'), 'There is nothing to keep.')
    await run('.undo')
    for (const [file, text] of files) assert.equal(read(file), version(text, '$1'))
    assert.equal(await run('.diff'), patch)
  })
}

function leaves(name: string, script: string, reason: RegExp, ...entries: string[]) {
  test(name, async (t) => {
    const { run } = await openScript(t, script)
    assert.match(await run(...entries, '.keep'), reason)
    assert.equal(read('app.ts'), script)
  })
}

const inFrame = (content: string) => `show!(frame({ content: ${content} }))\n`
const set = (selector: string, options: string) => `config!(select('${selector}'), { ${options} })`
const [A, B, P, Q] = ['a', 'b', 'p', 'q'].map((id) => `select('#${id}')`)

describe('options', () => {
  keeps('a literal', inFrame(`label({ id: 'a', /* x */ text: «'Hi'|'Ho'» /* y */ })`), `text!(${A}, 'Ho')`)
  keeps('a shorthand', inFrame(`label(«'Hi'|'Ho'»«|, { font: 'bold' }»)`), set('label', `text: 'Ho', font: 'bold'`))
  keeps(
    'a call with no arguments',
    inFrame(`slider(«|{ visible: false, value: 7 }»)`),
    `hide!(select('slider'))`,
    `value!(select('slider')[0], 7)`,
  )
  keeps(
    'a bare string',
    inFrame(`flowPanel([«'a'|'b'», «'c'|label('c', { font: 'bold' })»])`),
    `text!(select('label')[0], 'b')`,
    set('label[text=c]', `font: 'bold'`),
  )
  keeps(
    'a bare string that becomes a word of the container',
    inFrame(`flowPanel([«'a'|label('fillH')»])`),
    `text!(select('label'), 'fillH')`,
  )
  keeps(
    'a selection and a place',
    inFrame(`xyzPanel([listbox(['x', 'y'], { id: 'a'«|, location: [4, 5], selectedIndices: [1]» })])`),
    `move!(${A}, [4, 5])`,
    `selection!(${A}, 'y')`,
  )
  keeps(
    'a tab and a choice',
    inFrame(
      `tabbedPanel([{ title: 'x', content: 'X' }, { title: 'y', content: combobox(['u', 'v']«|, { selectedItem: 'v' }») }]«|, { selectedTab: 1 }»)`,
    ),
    `selection!(select('tabbedPanel')[0], 1)`,
    `selection!(select('combobox')[0], 'v')`,
  )
  keeps(
    'the layout of a list, with and without a last comma',
    `const a = label({\n\tid: "a", // name\n«|\tborder: lineBorder({ color: "red" }),\n»})\nconst b = label({\n\tid: "b"«|,» // name\n«|\ttip: "it's \\"x\\""\n»})\n${inFrame('flowPanel([a, b])')}`,
    set('#a', `border: lineBorder({ color: 'red' })`),
    set('#b', `tip: \`it's "x"\``),
  )
  keeps(
    'part of a list, as const, under a quoted key',
    `const W = 9\n${inFrame(`label({ id: 'a', 'size': [W * 2, «10|20»] as const, border: W })`)}`,
    set('#a', 'size: [18, 20]'),
  )
  keeps(
    'a constant that nothing else uses',
    `const gap = «4|6»\n${inFrame(`verticalPanel({ id: 'p', gap })`)}`,
    set('#p', 'gap: 6'),
  )
  keeps(
    'over a spread',
    `const look = { font: 'bold' }\n${inFrame(`flowPanel([label({ id: 'a', tip: «'t'|'u'», ...look«|, font: 'italic'» }), label('x', «look|{ ...look, tip: 'v' }»)])`)}`,
    set('#a', `font: 'italic', tip: 'u'`),
    set('label[text=x]', `tip: 'v'`),
  )
  keeps(
    'where the script has the last word',
    `const a = label('x', { id: 'a', font: 'bold' })\nconfig!(a, { font: «'italic'|'20px'» })\ntext!(a, «'y'|'z'»)\n«hide!(a)\n|»${inFrame('a')}`,
    set('#a', `font: '20px', text: 'z', visible: true`),
  )
  keeps('null takes an option out', inFrame(`label({ id: 'a'«, background: 'red'|» })`), set('#a', 'background: null'))
  keeps("a window's width", `show!(frame({ id: 'a', width: «300|320», height: 200 }))`, set('#a', 'width: 320'))
  keeps(
    'the radio button that is cleared',
    `const group = buttonGroup()\n${inFrame(`flowPanel([radio({ id: 'a', group«|, selected: true» }), radio({ group, selected: «true|false» })])`)}`,
    `selection!(${A}, true)`,
  )
  keeps(
    'an action, and not the button that follows it',
    `export const save = action({ name: «'Save'|'Store'» })\n${inFrame('button({ action: save })')}`,
    `config!(save, { name: 'Store' })`,
  )
  keeps(
    'text stays text',
    inFrame(`label(«'x'|'\\'"\`\${a}\\\\\\u2028\\u001b[1m\\n$&😀'»)`),
    `text!(select('label'), ${JSON.stringify(`'"\`\${a}\\\u2028\x1b[1m\n$&😀`)})`,
  )
  keeps(
    'in a function that is called once, in another file',
    {
      'app.ts': `import { make as m } from './parts/a'\n${inFrame('m()')}`,
      'parts/a.ts': `export function make() {\n  return label('x', { id: 'a'«|, border: 2» })\n}\n`,
    },
    set('#a', 'border: 2'),
  )
  keeps(
    'a listener as it was typed',
    inFrame(`button({ id: 'a'«|, listen: { action: (e: any) => text!(e, 'x'), mouseEntered: function f() {} }» })`),
    `listen(${A}, 'action', (e: any) => text!(e, "x"))`,
    'function f() {}',
    `listen(${A}, 'mouseEntered', f)`,
  )
  keeps(
    "a function that uses the script's export",
    `export const n = atom(0)\n${inFrame(`button({ id: 'a'«|, action: () => n.set(1)» })`)}`,
    set('#a', 'action: () => n.set(1)'),
  )
  keeps(
    'a function without its types in JavaScript',
    { 'app.mjs': `import * as t from 'teeter'\nt.show(t.button({ id: 'a'«|, action: (e) => t.text(e, 'x')» }))` },
    set('#a', `action: (e: any) => text!(e, 'x')`),
  )

  keeps('a separator', inFrame(`toolbar([«'separator'|separator({ text: 'x' })»])`), set('separator', `text: 'x'`))
  keeps(
    'a widget that an option points to, by its variable',
    `const a = text({ id: 'a' })\n${inFrame(`flowPanel([«'x'|label('x', { labelFor: a })», a])`)}`,
    set('label', `labelFor: ${A}`),
  )
  keeps(
    "an entry in the script's scope",
    `let n = 0\nconst a = button(«|{ action: () => n++ }»)\n${inFrame('a')}`,
    '.in app.ts',
    'config!(a, { action: () => n++ })',
  )

  leaves(
    'one of a loop',
    inFrame(`flowPanel([1, 2].map((n) => label({ id: 'a' + n })))`),
    /border of label#a1: app.ts:1 is in a function that may run more than once/,
    set('#a1', 'border: 2'),
  )
  leaves(
    'one of two calls',
    `const f = (id) => label({ id })\n${inFrame(`flowPanel([f('a'), f('b')])`)}`,
    /more than once/,
    set('#a', 'border: 2'),
  )
  leaves(
    'a row of each',
    inFrame(`flowPanel(each(atom(['a']), (id) => id, () => label({ id: 'a' })))`),
    /each\(\)/,
    set('#a', 'border: 2'),
  )
  leaves(
    'a computed value',
    inFrame(`label({ id: 'a', border: 2 * 2 })`),
    /computes it, with 2 \* 2/,
    set('#a', 'border: 5'),
  )
  leaves(
    'a shared constant',
    `const gap = 4\n${inFrame(`verticalPanel({ id: 'p', gap, border: gap })`)}`,
    /takes it from gap/,
    set('#p', 'gap: 5'),
  )
  leaves('a bound value', inFrame(`label(atom('x'), { id: 'a' })`), /bound by script app.ts:1/, `text!(${A}, 'y')`)
  leaves('a binding', inFrame(`label('x', { id: 'a' })`), /bound by prompt/, set('#a', `text: atom('y')`))
  leaves(
    'one of several',
    `${inFrame(`flowPanel([label({ id: 'a' }), 'b'])`)}config!(select('label'), { border: 1 })`,
    /several widgets/,
    set('#a', 'border: 2'),
  )
  leaves('a field of a form', inFrame(`form(model({ a: '' }))`), /comes from form\(\)/, set('text', 'border: 2'))
  leaves(
    "the prompt's variable",
    inFrame(`button({ id: 'a' })`),
    /action listener of button#a: its function uses the prompt's variable 'n'/,
    'let n = 0',
    `listen(${A}, 'action', () => n++)`,
  )
  leaves(
    'a captured name that is also a built-in',
    inFrame(`button({ id: 'a' })`),
    /variable 'label'/,
    `for (const label of [1]) ${set('#a', 'action: () => label')}`,
  )
  leaves(
    'a password',
    inFrame(`flowPanel([password({ id: 'a' }), label({ id: 'b' })])`),
    /never written\n.*holds a password/,
    `text!(${A}, 'sesame')`,
    `text!(${B}, 'It is ' + text(${A}))`,
  )
  leaves(
    'an id that is looked for',
    inFrame(`button({ id: 'a', action: () => select('#a') })`),
    /looks for #a/,
    set('#a', `id: 'z'`),
  )
})

describe('structure', () => {
  const a = `label({ id: 'a' })`
  const b = `label({ id: 'b' })`
  keeps(
    'adds, and imports the kind',
    `import { «|button, »flowPanel, frame, show } from 'teeter'\n${inFrame(`flowPanel(['x'«|, button('Go', { id: 'go' })»], { id: 'p' })`)}`,
    `const go = button('Go')`,
    `add!(${P}, go)`,
    `config!(go, { id: 'go' })`,
  )
  keeps(
    'imports a shadowed kind under another name',
    `import { «|button as teeterButton, »flowPanel as row, show } from 'teeter'\nconst button = 1\nshow!(row(«|{ items: [teeterButton()] }»))`,
    `add!(select('flowPanel')[0], button())`,
  )
  keeps(
    'uses require',
    { 'app.cjs': `const { flowPanel, «|label, »show } = require('teeter')\nshow(flowPanel([«|label('x')»]))` },
    `add!(stage, label('x'))`,
  )
  keeps(
    'removes, and leaves comments',
    inFrame(`flowPanel([\n  'x',\n  «${a}, |»// gone\n«  ${b},\n|»])`),
    `remove!(${A})`,
    `dispose!(${B})`,
  )
  keeps(
    'removes a constant that nothing else uses',
    `«const a = ${a}\n|»const b = ${b}\nconst f = () => b\n${inFrame('flowPanel([«a, b|»])')}`,
    `remove!(${A})`,
    `remove!(${B})`,
  )
  keeps('replaces', inFrame(`flowPanel(['x', «${a}|slider()», 'y'], { id: 'p' })`), `replace!(${P}, ${A}, slider())`)
  keeps(
    'reorders, with the comment',
    inFrame(`flowPanel([\n«  ${a}, // first\n|»  'x',\n  'y'«|,\n  ${a} // first»\n])`),
    `move!(${A}, 'toFront')`,
  )
  keeps(
    'moves, with its new option and indentation',
    `const p = flowPanel({ id: 'p', items: [«label({\n  id: 'a',\n  text: \`x\n y\`,\n})|»] })\n${inFrame(`flowPanel([\n  p,\n«|  label({\n    id: 'a',\n    text: \`x\n y\`,\n    border: 1,\n  }),\n»], { id: 'q' })`)}`,
    set('#a', 'border: 1'),
    `add!(${Q}, ${A})`,
  )
  keeps(
    'moves a declaration above its new use',
    `«|// The a.\nconst a = ${a}\n»const p = flowPanel({ id: 'p'«|, items: [a]» })\n«// The a.\nconst a = ${a}\n|»${inFrame('flowPanel([p«, a|»])')}`,
    `add!(${P}, ${A})`,
  )
  keeps(
    'wraps',
    inFrame(`flowPanel([«${a}|scrollable({ content: ${a} })»], { id: 'p' })`),
    `const a = ${A}, s = scrollable()`,
    `replace!(${P}, a, s)`,
    'config!(s, { content: a })',
  )
  keeps(
    'border slots',
    `const south = ${b}\n${inFrame(`borderPanel({ id: 'p', «north: ${a}, |»south«|: slider(), east: ${a}, west: south» })`)}`,
    `add!(${P}, [${A}, 'east'], [${B}, 'west'], [slider(), 'south'])`,
  )
  keeps(
    'mig and form constraints',
    inFrame(
      `migPanel([«[${a}, 'wrap']|[${b}, 'span 2']», formPanel([«${b}|[${a}, { gridx: 1 }]»], { id: 'q' })], { id: 'p' })`,
    ),
    `const [a, b] = [${A}, ${B}]`,
    `config!(${P}, { items: [[b, 'span 2'], ${Q}] })`,
    `add!(${Q}, [a, { gridx: 1 }])`,
  )
  keeps(
    'tabs and cards',
    inFrame(
      `tabbedPanel({ id: 'p', tabs: [«{ title: 'A', content: ${a} }, |»{ title: 'Q', content: cardPanel({ id: 'q'«|, items: [[${a}, 'one']]» }) }«|, { title: 'N', content: slider() }»] })`,
    ),
    `add!(${Q}, [${A}, 'one'])`,
    `add!(${P}, [slider(), 'N'])`,
  )
  keeps('a split', inFrame(`leftRightSplit(«${a}|null», «${b}|${a}», { id: 'p' })`), `config!(${P}, { right: ${A} })`)
  keeps(
    'menus',
    `show!(frame({ menubar: menubar([menu('F', { id: 'p', items: [«'Open', |»'separator'«|, 'Quit'»] }), menu('E', { id: 'q', items: ['Cut'«|, 'Open'»] })]) }))`,
    `add!(${P}, 'Quit')`,
    `add!(${Q}, select('menuItem[text=Open]')[0])`,
  )
  keeps(
    "a window's content",
    `show!(frame({ id: 'p', content: «${a}|verticalPanel({ border: 12, gap: 8, items: [${a}, slider()] })» }))`,
    `add!(${P}, slider())`,
  )
  keeps('on stage', `add!(stage, ${b}«|, slider()»)\n«add!(stage, ${a})\n|»`, `remove!(${A})`, 'add!(stage, slider())')
  keeps(
    'beside a spread',
    `const on = false\n${inFrame(`flowPanel([«'x', |»on && 'n', «${a}, |»...['y', 'z']«|, slider()»], { id: 'p' })`)}`,
    `remove!(${A})`,
    `add!(${P}, slider())`,
    `remove!(select('label')[0])`,
  )
  keeps(
    'to another file',
    {
      'app.ts': `import { p } from './p'\n${inFrame(`flowPanel([p«, ${a}|»])`)}`,
      'p.ts': `import { flowPanel«|, label» } from 'teeter'\nexport const p = flowPanel([«|${a}»], { id: 'p' })\n`,
    },
    `add!(${P}, ${A})`,
  )

  leaves(
    'removing what is looked for',
    inFrame(`flowPanel([flowPanel([${a}], { id: 'p' }), button({ action: () => select('#a') })])`),
    /removing flowPanel#p: app.ts:1 looks for #a/,
    `remove!(${P})`,
  )
  leaves(
    'removing a field that is read',
    `const p = flowPanel([text({ id: 'a' })])\nconst f = () => value(p).a\n${inFrame('p')}`,
    /looks for #a/,
    `remove!(${A})`,
  )
  leaves(
    'removing one of a spread',
    inFrame(`flowPanel([...['x', 'y']])`),
    /items at app.ts:1 are computed/,
    `remove!(select('label')[0])`,
  )
  leaves(
    'half of a replacement',
    inFrame(`flowPanel([${a}], { id: 'p' })`),
    /removing label#a: it goes with adding button/,
    'let n = 0',
    `replace!(${P}, ${A}, button({ action: () => n++ }))`,
  )
  leaves(
    'a use before the declaration',
    `const p = flowPanel({ id: 'p' })\nconst make = () => ${a}\nconst a = make()\n${inFrame('flowPanel([p, a])')}`,
    /before it is declared/,
    `add!(${P}, ${A})`,
  )
  leaves(
    "a move to the prompt's window",
    inFrame(`flowPanel([${a}])`),
    /which the script does not make/,
    `show!(frame({ content: ${A} }))`,
  )
  leaves('adding to bound items', inFrame(`flowPanel(atom(['x']), { id: 'p' })`), /bound by/, `add!(${P}, 'y')`)
})
