import assert from 'node:assert/strict'
import { test } from 'node:test'
import { importFaults } from '../../tools/check-imports'

const faults = (files) => importFaults(new Map(Object.entries(files))).join('\n')

test('imports may point down, and types may refer to each other', () => {
  const files = {
    'repl/a.ts': "import '../widgets'",
    'widgets/index.ts': "export * from '../runtime/kit/b'",
    'runtime/kit/b.ts': "import '../b'",
    'runtime/b.ts': "import './c'",
    'runtime/c.ts': "import type { B } from './b'",
  }
  assert.equal(faults(files), '')
})

test('an import that points up is a fault, also a lazy one or one of a type', () => {
  for (const code of [
    "import '../widgets/b'",
    "const f = () => require('../widgets/b')",
    "type B = import('../widgets/b').B",
  ]) {
    assert.match(faults({ 'runtime/a.ts': code, 'widgets/b.ts': '' }), /^runtime\/a.ts imports widgets\/b.ts/)
  }
})

test("widgets use only the kit, and the runtime's folders keep their order", () => {
  const runtime = { 'runtime/window/b.ts': '', 'runtime/paint/c.ts': '' }
  assert.match(faults({ ...runtime, 'widgets/a.ts': "import '../runtime/paint/c'" }), /through runtime\/kit/)
  assert.match(
    faults({ ...runtime, 'runtime/paint/a.ts': "import type { B } from '../window/b'" }),
    /window stands above paint/,
  )
  assert.match(faults({ ...runtime, 'runtime/new/a.ts': "import '../paint/c'" }), /no place in the order/)
  assert.equal(faults({ ...runtime, 'runtime/window/a.ts': "import '../paint/c'" }), '')
})

test('a cycle is named', () => {
  const files = { 'runtime/a.ts': "import './b'", 'runtime/b.ts': "import('./a')" }
  assert.equal(faults(files), 'a cycle: runtime/a.ts → runtime/b.ts → runtime/a.ts')
})

test('SDL stays behind its host', () => {
  assert.match(faults({ 'widgets/a.ts': "import '@kmamal/sdl'" }), /only the SDL host/)
  assert.match(faults({ 'runtime/a.ts': "import './host/sdl/b'", 'runtime/host/sdl/b.ts': '' }), /through .*choose/)
})
