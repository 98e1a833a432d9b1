import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { describe, test } from 'node:test'
import * as teeter from 'teeter'
import { config, dispose, eventsOf, listen, optionsOf, select, selectAll } from 'teeter'
import { settle } from 'teeter/testing'
import { isKind } from '../../runtime/kinds/define'
import reference from '../fixtures/seesaw/seesaw-surface.json'
import { open } from '../support/harness'

const kinds = Object.entries(teeter).filter(([, kind]) => isKind(kind) && !kind.definition.abstract)

describe("Seesaw's surface", () => {
  const manual = readFileSync(`${__dirname}/../../docs/seesaw.md`, 'utf8')
  const omitted = [
    ...manual
      .split('## Options left out')[1]
      .split('\n## ')[0]
      .matchAll(/^\| `(\w+)`/gm),
  ].map(([, name]) => name)

  test("only Java's own options are left out", () => {
    assert.deepEqual(omitted.toSorted(), ['editorKit', 'largeModel', 'layout', 'resource'])
    assert.equal(Object.keys(reference).length, 41)
  })

  for (const [name, { options, events }] of Object.entries(reference)) {
    test(name, () => {
      const w = name === 'textArea' ? teeter.text({ multiLine: true }) : Reflect.get(teeter, name)()
      const have = optionsOf(w).map((option) => option.name)
      assert.deepEqual(
        options.filter((option) => !have.includes(option) && !omitted.includes(option)),
        [],
      )
      const groups = Object.fromEntries(eventsOf(w).map((group) => [group.name, group.events.toSorted()]))
      for (const [group, names] of Object.entries(events)) assert.deepEqual(groups[group], names, group)
    })
  }
})

describe('every example of every option is set, read and written back', () => {
  for (const [name, kind] of kinds) {
    test(name, async (t) => {
      t.mock.method(console, 'log', () => {})
      for (const { name: option, examples, doc } of optionsOf(kind)) {
        assert.ok(examples.length > 0 && /\.$/.test(doc), `${option} has an example and a sentence`)
        for (const index of examples.keys()) {
          const w = kind()
          config!(w, { [option]: config(w, option) })
          config!(w, { [option]: optionsOf(kind).find((other) => other.name === option).examples[index] })
          const read = config(w, option)
          config!(w, { [option]: read })
          assert.deepEqual(config(w, option), read, option)
          dispose!(w)
        }
      }
      await settle()
    })
  }
})

describe('every kind has the basics', () => {
  for (const [name, kind] of kinds) {
    test(name, async () => {
      const w = kind({ id: 'it', class: 'one' })
      const heard = []
      listen(w, 'propertyChange', (e) => heard.push(e.property))
      config!(w, { userData: 1 })
      assert.deepEqual([select(w, '#it'), select(w, '.one'), selectAll(w, name), heard], [w, [w], [w], ['userData']])
      assert.match(String(w), new RegExp(`^${name}#it\\.one`))
      assert.throws(() => kind({ noSuchOption: 1 }), new RegExp(`${name} has no option 'noSuchOption'`))
      if (!w.isA('widget')) return
      const named = teeter.accessibility(config!(w, { accessibleName: 'It' }))
      assert.ok(named.name === 'It' && (named.role !== 'none' || name === 'glue' || name === 'strut'))
      if (w.isWindow) teeter.show!(w)
      else if (name !== 'popup') open(w, { size: [3, 2] })
      await settle()
    })
  }
})
