import assert from 'node:assert/strict'
import { join } from 'node:path'
import { before, describe, test } from 'node:test'
import ts from 'typescript'

const ROOT = join(__dirname, '../..')

const PRELUDE = `import { combobox, config, defineWidget, label, listbox, option, optionTypes as t, slider, spinner, table, text, tree } from 'teeter'
const rating = defineWidget({ name: 'rating', doc: '', options: { stars: option(t.number(), { default: 0, doc: '', examples: [] }) } })
`

/** Each call, and the option that its error must point at. */
const WRONG_VALUES = [
  ["slider({ value: 'a' })", 'value'],
  ["label('x', { halign: 3 })", 'halign'],
  ["rating({ stars: 'a' })", 'stars'],
  ['text({ editable: 1 })', 'editable'],
  ['spinner({ enabled: 1 })', 'enabled'],
  ["config(slider(), { value: 'a' })", 'value'],
  ['config([label()], { visible: 1 })', 'visible'],
  ["listbox({ model: ['a'], visibleRowCount: 'a' })", 'visibleRowCount'],
  ["combobox(['a'], { editable: 1 })", 'editable'],
  ["table({ model: [{ a: 1 }], columns: [{ key: 'a', width: 'x' }] })", 'width'],
  ["tree({ model: ['a'], rootVisible: 1 })", 'rootVisible'],
]

const WRONG_NAMES = [
  ['slider({ valu: 1 })', 'valu'],
  ['rating({ star: 1 })', 'star'],
  ['config(slider(), { valu: 1 })', 'valu'],
  ["listbox({ model: ['a'], rendrer: null })", 'rendrer'],
  // Widgets and arrays have these members, and either may stand in place of the options.
  ["label({ text: 'x', width: 3 })", 'width'],
  ["label({ text: 'x', length: 3 })", 'length'],
]

let program: ts.Program
const wrongFile = join(__dirname, 'wrong.ts')
const wrongCalls = [...WRONG_VALUES, ...WRONG_NAMES].map(([call]) => call)

before(() => {
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile)
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, ROOT)
  const host = ts.createCompilerHost(options)
  host.readFile = (name) => (name === wrongFile ? PRELUDE + wrongCalls.join('\n') : ts.sys.readFile(name))
  const files = [wrongFile, join(__dirname, 'items.check.ts'), join(__dirname, 'released.check.ts')]
  program = ts.createProgram(files, { ...options, baseUrl: ROOT }, host)
})

function errorsIn(path: string): Array<{ line: string; at: string; message: string }> {
  const file = program.getSourceFile(path)
  return program.getSemanticDiagnostics(file).map(({ start, length, messageText }) => ({
    line: file.text.split('\n')[file.getLineAndCharacterOfPosition(start).line],
    at: file.text.slice(start, start + length),
    message: ts.flattenDiagnosticMessageText(messageText, '\n'),
  }))
}

function messageFor(call: string, name: string): string {
  const errors = errorsIn(wrongFile).filter(({ line }) => line === call)
  assert.deepEqual(
    errors.map(({ at }) => at),
    [name],
  )
  return errors[0].message
}

describe('a wrong value gives a short error at its option', () => {
  for (const [call, name] of WRONG_VALUES) {
    test(call, () =>
      assert.match(
        messageFor(call, name),
        /^(No overload .*\n.*\n +)?Type '\w+' is not assignable to type '.{0,140}'\.$/,
      ),
    )
  }
})

describe('an error names an option that the kind lacks', () => {
  for (const [call, name] of WRONG_NAMES) {
    test(call, () => assert.match(messageFor(call, name), new RegExp(`'${name}' does not exist in type .{0,320}$`)))
  }
})

test('lists, tables and trees carry the type of their items', () => {
  assert.deepEqual(errorsIn(join(__dirname, 'items.check.ts')), [])
})

test('programs written for the first release compile', () => {
  assert.deepEqual(errorsIn(join(__dirname, 'released.check.ts')), [])
})
