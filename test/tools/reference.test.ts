import assert from 'node:assert/strict'
import { test } from 'node:test'
import ts from 'typescript'
import { requireAllFields } from '../../tools/api-pages'
import { spellCall, spellField } from '../../tools/signatures'

const parse = (code: string) => ts.createSourceFile('it.ts', code, ts.ScriptTarget.Latest, true).statements[0]
const call = (code: string) => spellCall('f', parse(code) as ts.FunctionDeclaration)
const field = (code: string) =>
  spellField('f', (parse(`interface It { ${code} }`) as ts.InterfaceDeclaration).members[0])

test('a signature is one line, without what only the compiler needs', () => {
  const source = `function f<const T>(
    this: Widget,
    items: readonly NoInfer<T>[],
    options: {
      /** Why. */
      readonly gap?: number
      readonly wraps?: boolean
    } = {},
    ...rest: string[]
  ): T {}`
  assert.equal(call(source), 'f<T>(items: T[], options?: { gap?: number; wraps?: boolean }, ...rest: string[]): T')
})

test('a long signature loses its longest type, and keeps its parameters', () => {
  assert.equal(call(`function f<T>(a: T, b: ${'Long'.repeat(40)}): void {}`), 'f(a: T, b): void')
})

test('a field shows its type only where that can be read alone', () => {
  assert.equal(field('readonly f?: boolean'), 'f: boolean')
  assert.equal(field('readonly f?: O'), 'f')
  assert.equal(field('f?: { [Name in keyof O]?: (w: W, value: Held<O[Name]>) => void }'), 'f: { [name](w, value) }')
})

test('the reference must have just the fields that defineWidget accepts', () => {
  requireAllFields(['name', 'paint'], ['paint', 'name'])
  assert.throws(() => requireAllFields(['name'], ['name', 'paint']), /lacks these fields of defineWidget: paint/)
  assert.throws(() => requireAllFields(['name', 'paint'], ['name']), /refuses these fields of its type: paint/)
})
