import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { after, describe, test } from 'node:test'
import { inspect } from 'node:util'
import { runInNewContext } from 'node:vm'
import {
  atom,
  bind,
  bounds,
  button,
  checkbox,
  combobox,
  computed,
  config,
  form,
  label,
  listbox,
  model,
  preference,
  presentationModel,
  select,
  selectAll,
  selection,
  selectionInList,
  slider,
  text,
  value,
  verticalPanel,
} from 'teeter'
import { click, press, typeText } from 'teeter/testing'
import { recoverFromInterrupt } from '../../../runtime/errors/interrupts'
import { open, takeProblems } from '../../support/harness'
import { reloadable } from '../../support/reload'

function heard(source) {
  const seen = []
  source.subscribe((next) => seen.push(next))
  return seen
}

describe('computed', () => {
  test('a diamond is worked out once for each change, and never from a mix of old and new', () => {
    const n = atom(1)
    const [twice, negated] = [computed(() => 2 * n.get()), computed(() => -n.get())]
    const runs = []
    const seen = heard(computed(() => runs.push([twice.get(), negated.get()]) && twice.get() + negated.get()))
    n.set(2)
    assert.deepEqual(
      [runs, seen],
      [
        [
          [2, -1],
          [4, -2],
        ],
        [2],
      ],
    )
  })

  test('it follows only what it last read, and stops where a value is the same', () => {
    const [useA, a, b] = [atom(true), atom(1), atom(2)]
    const parity = computed(() => (useA.get() ? a : b).get() % 2)
    let runs = 0
    const seen = heard(computed(() => ++runs && parity.get()))
    a.set(3)
    useA.set(false)
    a.set(4)
    b.set(5)
    assert.deepEqual([seen, runs, a.subscribers.length], [[0, 1], 3, 0])
  })

  test('it follows models, and what the verbs read of widgets', async () => {
    const [person, field, shout] = [model({ greeting: 'Hi' }), text(), checkbox()]
    const shown = label(computed(() => `${person.greeting} ${text(field)}${value(shout) ? '!' : ''}`))
    open(verticalPanel([field, shout, shown]))
    await typeText(field, 'Al')
    await click(shout)
    person.greeting = 'Ho'
    assert.equal(text(shown), 'Ho Al!')
  })

  test('a throw is reported to followers and thrown to readers, and a cycle is one, until the cause is gone', () => {
    const loops = atom(false)
    const a = computed(() => (loops.get() ? b.get() : 1))
    const b = computed(() => a.get() + 1)
    const seen = heard(b)
    loops.set(true)
    assert.match(takeProblems()[0].message, /depends on itself/)
    assert.throws(() => a.get(), /depends on itself/)
    loops.set(false)
    assert.deepEqual([b.get(), seen], [2, [2]])
  })

  test('a wide ladder is cheap, and a chain that is too deep is refused', () => {
    const n = atom(1)
    const rungs = [n, n]
    for (let i = 0; i < 1100; i++) rungs.push(computed(() => Math.max(rungs[i + 1].get(), rungs[i].get())))
    assert.equal(rungs[300].get(), 1)
    n.set(2)
    assert.equal(rungs[300].get(), 2)
    n.set(3)
    assert.throws(() => rungs.at(-1).get(), /over \d+ deep/)
  })

  test('after an endless loop in a step or a formula has been stopped, both go on', () => {
    const [source, copy] = [atom(0), atom(0)]
    const spin = (n) => {
      while (n === 1);
      return n
    }
    bind(
      computed(() => spin(source.get())),
      bind.transform((n) => spin(n - 1) + 1),
      copy,
    )
    for (const n of [1, 2]) {
      assert.throws(() => runInNewContext('set()', { set: () => source.set(n) }, { timeout: 200 }), /timed out/)
      recoverFromInterrupt()
      source.set(n + 10)
      assert.equal(copy.get(), n + 10)
    }
  })
})

describe('preference', () => {
  const home = mkdtempSync(join(tmpdir(), 'teeter-preferences-'))
  const file = join(home, 'data', 'preferences.json')
  const stored = () => JSON.parse(readFileSync(file, 'utf8'))
  process.env.TEETER_HOME = home
  after(() => rmSync(home, { recursive: true }))

  test('a damaged file is set aside with a warning, and what is set reaches the next program', (t) => {
    const stderr = t.mock.method(process.stderr, 'write', () => true)
    mkdirSync(join(home, 'data'))
    writeFileSync(file, '{"format": "teeter-pre')
    const size = preference('size', 12)
    assert.equal(size.get(), 12)
    assert.match(stderr.mock.calls[0].arguments[0], /is damaged/)
    size.swap((n) => n + 1)
    assert.deepEqual(stored(), { format: 'teeter-preferences', version: 1, values: { size: 13 } })
    const aside = readdirSync(join(home, 'data')).find((name) => name.includes('damaged'))
    assert.equal(readFileSync(join(home, 'data', aside), 'utf8'), '{"format": "teeter-pre')
    const code = "console.log(require('./runtime/state/preference.ts').preference('size', 0).get())"
    assert.equal(String(execFileSync(process.execPath, ['--import', 'tsx', '-e', code])), '13\n')
  })

  test('one key is one value, and what could not come back is refused', () => {
    const seen = heard(preference('recent', []))
    preference('recent', []).set(['a'])
    assert.deepEqual([seen, preference('recent', 'another type').get()], [[['a']], 'another type'])
    assert.throws(() => preference('recent', []).set([new Date()]), /cannot keep/)
    assert.throws(() => preference('recent', []).set(1), /holds values like \[\]/)
  })

  test('a reload that fails stores nothing', async () => {
    const script = reloadable()
    await script.save(() => preference('mode', 'a').set('b'))
    await assert.rejects(script.save(() => assert.fail(preference('mode', 'a').set('c'))))
    assert.deepEqual([stored().values.mode, preference('mode', 'a').get()], ['b', 'b'])
  })
})

describe('presentation models', () => {
  const book = (title = 'Emma', pages = 400) => model({ title, pages })

  test('a model is a plain object whose assignments notify', () => {
    const emma = book()
    const seen = heard(bind.property(emma, 'title'))
    emma.title = 'Persuasion'
    assert.deepEqual(
      [seen, JSON.stringify(emma), inspect(emma)],
      [['Persuasion'], '{"title":"Persuasion","pages":400}', "{ title: 'Persuasion', pages: 400 }"],
    )
    assert.throws(() => Object.assign(emma, { titel: 'x' }), /not extensible/)
    assert.throws(() => presentationModel({ title: '' }), /Wrap the object in model/)
    assert.throws(() => presentationModel(emma).property('titel'), /Did you mean 'title'/)
    assert.throws(() => presentationModel(emma, { validate: { titel: () => false } }), /Did you mean 'title'/)
  })

  test('the bean can be swapped under a bound field, and the old one is let go', async () => {
    const [first, second] = [book(), book('Ivanhoe')]
    const editor = presentationModel(first)
    const field = text(editor.property('title'))
    open(field)
    editor.bean.set(second)
    await click(field)
    await typeText(field, '!')
    first.title = 'Old'
    assert.deepEqual([text(field), second.title, editor.dirty.get()], ['Ivanhoe!', 'Ivanhoe!', false])
  })

  test('buffered edits wait for a commit, which is one change and needs them to be valid', () => {
    const emma = book()
    const editor = presentationModel(emma, {
      buffered: true,
      validate: { pages: (n, all) => n < all.title.length && 'Too few.' },
    })
    const [seen, dirty] = [heard(computed(() => `${emma.title} ${emma.pages}`)), heard(editor.dirty)]
    editor.property('title').set('Sanditon')
    editor.property('pages').set(5)
    assert.deepEqual(
      [editor.commit(), editor.errors.get(), editor.valid.get(), seen],
      [false, { pages: 'Too few.' }, false, []],
    )
    editor.property('pages').set(90)
    assert.deepEqual([editor.commit(), seen], [true, ['Sanditon 90']])
    editor.property('pages').set(1)
    editor.revert()
    assert.deepEqual([editor.property('pages').get(), dirty], [90, [true, false, true, false]])
    editor.property('pages').set(1)
    editor.bean.set(book())
    editor.bean.set(emma)
    assert.equal(editor.property('pages').get(), 90)
  })

  test('a field can wait for Enter, for the focus to leave, or for a commit', async () => {
    const emma = book('')
    const editor = presentationModel(emma)
    const field = editor.edit('title', text(), { commitOn: 'blur' })
    open(verticalPanel([field, button()]))
    for (const finish of [() => press('enter'), () => press('tab'), editor.commit]) {
      const before = emma.title
      await click(field)
      await typeText(field, 'a')
      assert.deepEqual([emma.title, editor.dirty.get()], [before, true])
      await finish()
      assert.deepEqual([emma.title, editor.dirty.get()], [`${before}a`, false])
    }
  })

  test('selectionInList keeps the selection on its item, and lets go of one that has gone', async () => {
    for (const make of [listbox, combobox]) {
      const [items, chosen] = [atom(['a', 'b', 'c']), atom(null)]
      const w = selectionInList(make(), items, chosen)
      const seen = heard(chosen)
      assert.equal(selection(w), null)
      open(w)
      await typeText(w, 'b')
      items.set(['z', 'c', 'b'])
      assert.equal(selection(w), 'b')
      chosen.set('c')
      assert.equal(selection(w), 'c')
      items.set(['z'])
      assert.deepEqual([selection(w), seen], [null, ['b', 'c', null]])
    }
  })

  test('selectionInList follows a record to its newer copy, by rowKey', () => {
    for (const make of [listbox, combobox]) {
      const [people, chosen] = [atom([{ name: 'Ann' }, { name: 'Bo' }]), atom({ name: 'Bo' })]
      const w = selectionInList(make({ rowKey: 'name' }), people, chosen)
      assert.equal(selection(w), people.get()[1])
      people.set([{ name: 'Bo', age: 7 }, { name: 'Ann' }])
      assert.deepEqual([selection(w), chosen.get()], [people.get()[0], people.get()[0]])
    }
  })

  test('a form has aligned fields that suit the values, and shows a message only after an edit', async () => {
    const person = model({ firstName: '', age: 30, member: false, born: new Date(2000, 0, 2), level: 2 })
    const editor = presentationModel(person, { validate: { firstName: (name) => name === '' && 'Needed.' } })
    const panel = form(editor)
    open(panel)
    const fields = Object.keys(person).map((key) => select(`#${key}`))
    const messages = () =>
      selectAll('fieldMessage')
        .map((w) => text(w))
        .join('')
    assert.deepEqual(
      fields.map((w) => w.kind.name),
      ['text', 'text', 'checkbox', 'formattedText', 'text'],
    )
    assert.deepEqual(
      [new Set(fields.map((w) => bounds(w).x)).size, text(select('label')[0]), messages()],
      [1, 'First name', ''],
    )
    const { height } = bounds(panel)
    await typeText(fields[0], 'A')
    await press('backspace')
    await click(fields[1])
    await typeText(fields[1], '1x')
    await click(fields[2])
    assert.deepEqual(
      [messages(), config(fields[0], 'error'), bounds(panel).height],
      ['Needed.Enter a number.', 'Needed.', height],
    )
    assert.deepEqual([person.age, person.member], [301, true])
    person.age = 5
    assert.deepEqual([text(fields[1]), messages()], ['5', 'Needed.'])
  })

  test('a form with no bean is blank and disabled, and takes its widgets and converters from its fields', async () => {
    const editor = presentationModel(atom(null))
    const shouted = { to: (title) => title.toUpperCase(), from: (typed) => typed.toLowerCase() }
    const panel = form(editor, { title: { converter: shouted }, pages: { widget: slider({ max: 500 }) } })
    open(panel)
    assert.deepEqual([panel.enabled, text(select('#title'))], [false, ''])
    editor.bean.set(book())
    assert.deepEqual(value(panel), { title: 'EMMA', pages: 400 })
    await click(select('#title'))
    await typeText(select('#title'), 'S')
    assert.equal(editor.bean.get().title, 'emmas')
    assert.throws(() => form(model({ tags: [] })), /no field for 'tags'/)
    assert.throws(() => form(book(), { title: { lable: 'x' } }), /Did you mean 'label'/)
  })

  test('a field made while there was no bean still gives a number to a number', async () => {
    const editor = presentationModel(atom(null))
    open(form(editor, { pages: 'Pages' }))
    editor.bean.set(book())
    await click(select('#pages'))
    await typeText(select('#pages'), '0')
    assert.equal(editor.bean.get().pages, 4000)
  })

  test("a reload does not type one record's values into another", async () => {
    const script = reloadable()
    let books = []
    await script.save(() => {
      books = [book(), book('Ivanhoe', 500)]
      const chosen = atom(books[0])
      const shelf = selectionInList(listbox({ id: 'shelf', renderer: ({ title }) => title }), books, chosen)
      open(verticalPanel([form(presentationModel(chosen)), shelf]))
    })
    await click(select('#shelf'), [20, 40])
    await click(select('#pages'))
    await typeText(select('#pages'), '1')
    await script.save()
    await script.save()
    assert.deepEqual(
      books.map((one) => ({ ...one })),
      [
        { title: 'Emma', pages: 400 },
        { title: 'Ivanhoe', pages: 5001 },
      ],
    )
  })
})
