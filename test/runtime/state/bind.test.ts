import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import { inspect } from 'node:util'
import {
  atom,
  bind,
  button,
  buttonGroup,
  checkbox,
  combobox,
  computed,
  config,
  dispose,
  label,
  listbox,
  listen,
  model,
  password,
  radio,
  select,
  selection,
  selections,
  slider,
  spinner,
  state,
  text,
  toggle,
  value,
  verticalPanel,
} from 'teeter'
import { click, press, typeText } from 'teeter/testing'
import { bindingsOf, liveBindingCount } from '../../../runtime/binding/binding'
import { until } from '../../e2e/until'
import { open, takeProblems } from '../../support/harness'
import { promptEntry } from '../../support/probes'
import { reloadable } from '../../support/reload'

function collect(...links) {
  const seen = []
  bind(
    ...links,
    bind.effect((next) => seen.push(next)),
  )
  return seen
}

const NUMBER = { to: (n) => n.toFixed(1), from: (typed) => (typed.trim() === '' ? undefined : Number(typed)) }

describe('chains', () => {
  test('pass the present value at once, then each change once, until undone', () => {
    const [source, middle, shown] = [atom(1), atom(0), label()]
    const seen = collect(middle)
    const undo = bind(
      source,
      bind.transform((n) => n * 2),
      middle,
      shown,
    )
    source.set(2)
    assert.deepEqual([text(shown), seen], ['4', [0, 2, 4]])
    middle.set(9)
    assert.equal(text(shown), '9')
    assert.equal(inspect(undo), 'bind(an atom → transform → an atom → text of label)')
    undo()
    source.set(5)
    middle.set(7)
    assert.equal(text(shown), '9')
  })

  test('filter, some, changes, swap and event', async () => {
    const [n, total, go] = [atom(1), atom(0), button('Go')]
    const odd = collect(
      n,
      bind.filter((k) => k % 2),
    )
    const some = collect(
      n,
      bind.some((k) => k > 1 && k - 2),
    )
    const sums = collect(
      bind.changes(n),
      bind.swap(total, (sum, k) => sum + k),
    )
    n.set(2)
    n.set(3)
    assert.deepEqual(
      [odd, some, sums],
      [
        [1, 3],
        [0, 1],
        [2, 5],
      ],
    )
    bind(
      bind.event(go, 'action'),
      bind.swap(total, (sum) => sum + 1),
    )
    open(go)
    await click(go)
    assert.equal(total.get(), 6)
  })

  test('one step serves two chains without mixing them', () => {
    const [a, b, twice] = [atom(1), atom(10), bind.transform((n) => n * 2)]
    const seen = [collect(a, twice), collect(b, twice)]
    a.set(2)
    assert.deepEqual(seen, [[2, 4], [20]])
  })

  test('undoing a chain undoes those nested in it, at either end or in a tee', () => {
    const before = liveBindingCount()
    const [source, inner, left, right] = [atom(1), atom(0), label(), label()]
    const head = bind(
      source,
      bind.transform((n) => n + 1),
    )
    const undo = bind(head, bind.tee(bind(inner, left), right))
    assert.deepEqual([text(left), text(right), bindingsOf(left).length], ['2', '2', 2])
    undo()
    source.set(5)
    inner.set(7)
    assert.deepEqual([text(left), text(right), bindingsOf(left), liveBindingCount()], ['2', '2', [], before])
  })

  test('a funnel never mixes an old value with a new one', () => {
    const [a, b, c] = [atom(1), atom(0), atom(0)]
    bind(a, b)
    const seen = collect(bind.funnel(b, c))
    bind(
      a,
      bind.transform((n) => -n),
      c,
    )
    a.set(2)
    assert.deepEqual(seen, [
      [1, 0],
      [1, -1],
      [2, -2],
    ])
  })

  test('a funnel waits until each source has given a value', () => {
    const [a, b] = [atom(1), atom(2)]
    const seen = collect(bind.funnel(a, bind.changes(b)))
    a.set(3)
    b.set(4)
    assert.deepEqual(seen, [[3, 4]])
  })

  test('debounce passes the first value and the last of a burst; a late promise is dropped', async () => {
    const source = atom('a')
    const calm = collect(source, bind.debounce(1))
    const answers = new Map()
    const latest = collect(
      source,
      bind.transform((key) => new Promise((resolve) => answers.set(key, resolve))),
    )
    source.set('b')
    source.set('c')
    for (const key of ['c', 'a', 'b']) answers.get(key)(key)
    await until('the burst to end', () => calm.length > 1)
    assert.deepEqual([calm, latest], [['a', 'c'], ['c']])
  })

  test('a step that throws is reported, and spoils neither other branches nor the next value', () => {
    const [source, parsed, raw] = [atom('1'), label(), label()]
    bind(source, bind.tee(bind(bind.transform(JSON.parse), parsed), raw))
    source.set('{')
    assert.match(takeProblems()[0].where, /the binding transform → text of label/)
    assert.deepEqual([text(parsed), text(raw)], ['1', '{'])
    source.set('2')
    assert.equal(text(parsed), '2')
  })

  test('a write says which bind call made it', () => {
    const shown = label()
    bind(atom('x'), shown)
    const { via, site } = shown.cells.get('text').live.origin
    assert.equal(via, 'binding')
    assert.match(site.stack.split('\n')[1], /bind\.test\.ts/)
  })

  test('a mistake is refused with its cause, and binds nothing', () => {
    const before = liveBindingCount()
    assert.throws(() => bind(atom(1)), /a source and a target/)
    assert.throws(() => bind(atom(1), (n) => n, label()), /Wrap a function in bind.transform/)
    assert.throws(
      () =>
        bind(
          atom(1),
          computed(() => 1),
        ),
      /only gives values/,
    )
    assert.throws(() => bind.property(label(), 'txet'), /Did you mean 'text'/)
    assert.throws(() => bind.selection(label()), /label has no selection/)
    assert.throws(() => bind.both(atom(1), bind.transform(String)), /read and written/)
    assert.throws(() => bind.both(atom(1), atom(1), { too: String }), /Did you mean 'to'/)
    assert.throws(() => bind.debounce(-1), /the delay cannot be -1/)
    assert.throws(() => bind(atom(1), ...Array(300).fill(bind.transform(String))), /the limit is 200/)
    assert.equal(liveBindingCount(), before)
  })

  test('changes that never settle are stopped, and the next one works', () => {
    const n = atom(0)
    const stop = n.subscribe((k) => n.set(k + 1))
    const seen = collect(computed(() => n.get() < 0))
    n.set(1)
    assert.match(takeProblems()[0].message, /Changes keep causing changes/)
    stop()
    n.set(-1)
    assert.deepEqual(seen, [false, true])
  })
})

describe('both ways', () => {
  const inputs = {
    text: [() => text(), 'a', 'b'],
    password: [() => password(), 'a', 'b'],
    checkbox: [() => checkbox(), true, false],
    toggle: [() => toggle(), true, false],
    radio: [() => radio(), true, false],
    slider: [() => slider(), 3, 4],
    spinner: [() => spinner(), 3, 4],
    combobox: [() => combobox(['a', 'b', 'c']), 'b', 'c'],
    listbox: [() => listbox(['a', 'b', 'c']), 'b', 'c'],
    container: [
      () => verticalPanel([text({ id: 'name' }), checkbox({ id: 'ok' })]),
      { name: 'a', ok: true },
      { name: 'b', ok: false },
    ],
  }
  for (const [name, [make, first, second]] of Object.entries(inputs)) {
    test(`a ${name} binds by the one call, and each change settles once`, () => {
      const [held, w] = [atom(first), make()]
      bind.both(held, w)
      assert.deepEqual(value(w), first)
      const [inAtom, inWidget] = [collect(bind.changes(held)), collect(bind.changes(w))]
      value!(w, second)
      held.set(first)
      assert.deepEqual(
        [inAtom, inWidget],
        [
          [second, first],
          [second, first],
        ],
      )
    })
  }

  test('a button group binds by the same call', async () => {
    const group = buttonGroup()
    const [tea, coffee] = [radio({ id: 'tea', text: 'Tea', group }), radio({ id: 'coffee', text: 'Coffee', group })]
    open(verticalPanel([tea, coffee]))
    await click(tea)
    const choice = atom(null)
    bind.both(group, choice)
    const [first, seen] = [choice.get(), collect(bind.changes(choice))]
    await click(coffee)
    assert.deepEqual(seen, [value(group)])
    choice.set(first)
    assert.deepEqual([selection(tea), selection(coffee)], [true, false])
  })

  test('a slider and a spinner move together, and the narrower does not pull the other back', async () => {
    const [narrow, wide] = [slider({ value: 2, max: 10 }), spinner()]
    bind.both(narrow, wide)
    const seen = collect(wide)
    open(verticalPanel([narrow, wide]))
    await click(narrow)
    value!(wide, 50)
    assert.deepEqual([seen, value(narrow)], [[2, 5, 50], 10])
  })

  test('what is half typed is left alone, with its caret', async () => {
    const [amount, field] = [atom(0), text()]
    bind.both(amount, field, NUMBER)
    open(field)
    await typeText(field, '')
    await press('mod+a')
    await typeText(field, '-')
    assert.deepEqual([amount.get(), text(field)], [0, '-'])
    await typeText(field, '25')
    await press('left')
    await typeText(field, '.0')
    assert.deepEqual([amount.get(), text(field), config(field, 'caretPosition')], [-2.05, '-2.05', 4])
  })

  test('a converter that throws is reported, and the next value works', () => {
    const [data, field] = [atom([1]), text()]
    bind.both(data, field, { to: JSON.stringify, from: JSON.parse })
    text!(field, '[1,')
    assert.equal(takeProblems().length, 1)
    text!(field, '[1, 2]')
    assert.deepEqual([data.get(), text(field)], [[1, 2], '[1, 2]'])
  })

  test('a lossy cycle of one-way chains settles without disturbing the typist', async () => {
    const [field, number] = [text('1'), atom(0)]
    bind(field, bind.transform(Number), number)
    bind(
      number,
      bind.transform((n) => n.toFixed(0)),
      field,
    )
    open(field)
    await click(field)
    await typeText(field, '.75')
    assert.deepEqual([text(field), number.get()], ['1.75', 1.75])
  })

  test("a subscriber's correction gets back to the field, and a chain can correct its own source", async () => {
    const code = atom('')
    code.subscribe((typed) => code.set(typed.slice(0, 3)))
    const [short, loud] = [text(code), text()]
    bind(
      loud,
      bind.transform((typed) => typed.toUpperCase()),
      loud,
    )
    open(verticalPanel([short, loud]))
    await typeText(short, 'abcd')
    await typeText(loud, 'hey')
    assert.deepEqual([text(short), text(loud)], ['abc', 'HEY'])
  })

  test('selections, model properties and sizes are bindable', () => {
    const [list, chosen] = [listbox({ model: ['a', 'b'], selectionMode: 'multiInterval' }), model({ items: ['b'] })]
    bind.both(bind.property(chosen, 'items'), bind.selections(list))
    assert.deepEqual(selections(list), ['b'])
    selections!(list, ['a', 'b'])
    assert.deepEqual(chosen.items, ['a', 'b'])
    const window = open(list, { size: [200, 100] })
    const sizes = collect(bind.property(list, 'size'))
    config!(window, { size: [300, 100] })
    config(list, 'size')
    assert.deepEqual(sizes, [
      [200, 100],
      [300, 100],
    ])
  })
})

describe('ownership', () => {
  test('an entry that binds, rebinds or unbinds can be undone and redone', () => {
    const [a, b] = [atom('a'), atom('b')]
    const shown = label(a)
    const rebinding = promptEntry(() => config!(shown, { text: b }))
    a.set('a2')
    assert.equal(text(shown), 'b')
    rebinding.undo()
    b.set('b2')
    assert.equal(text(shown), 'a2')
    rebinding.redo()
    assert.equal(text(shown), 'b2')

    const copy = label()
    let unbind = null
    const binding = promptEntry(() => {
      unbind = bind(a, copy)
    })
    const unbinding = promptEntry(() => unbind())
    a.set('a3')
    assert.equal(text(copy), 'a2')
    unbinding.undo()
    assert.equal(text(copy), 'a3')
    binding.undo()
    assert.equal(text(copy), '')
  })

  test('a tie ends with its widget', () => {
    const [title, before] = [atom('a'), liveBindingCount()]
    dispose!(open('x', { title }))
    title.set('b')
    assert.equal(liveBindingCount(), before)
  })

  test('bindings never accumulate, and a run that fails shows and leaves nothing', async () => {
    const [script, outside, shown, seen] = [reloadable(), atom(1), label(), []]
    const code = (name) =>
      bind(
        outside,
        bind.effect((n) => seen.push(name + n)),
        bind.transform((n) => name + n),
        shown,
      )
    await script.save(() => code('a'))
    const count = liveBindingCount()
    let fail = null
    const failing = script.save(
      () =>
        code('b') &&
        new Promise((_, reject) => {
          fail = reject
        }),
    )
    outside.set(2)
    assert.equal(text(shown), 'a2')
    fail(new Error('no'))
    await assert.rejects(failing)
    assert.deepEqual([seen, liveBindingCount()], [['a1', 'b1', 'a2'], count])

    const slow = script.save(async () => code('c'))
    outside.set(3)
    await slow
    assert.deepEqual([text(shown), liveBindingCount()], ['c3', count])
  })

  test('a binding made at the prompt follows widgets and state to their successors', async () => {
    const script = reloadable()
    await script.save(() =>
      open(verticalPanel([text({ id: 'in' }), label({ id: 'out' }), slider({ id: 'n', value: state('n', 1) })])),
    )
    let sums = null
    const made = promptEntry(() => {
      bind(select('#in'), select('#out'))
      const n = state('n', 0)
      sums = collect(computed(() => n.get() + 1))
    })
    await typeText(select('#in'), 'a')
    await script.save()
    await script.save()
    await typeText(select('#in'), 'b')
    value!(select('#n'), 5)
    assert.deepEqual([text(select('#out')), sums], ['ab', [2, 6]])
    made.undo()
    assert.deepEqual([text(select('#out')), bindingsOf(select('#in'))], ['', []])
  })

  for (const [name, make] of Object.entries({ plain: (n) => atom(n), state: (n) => state('amount', n) })) {
    test(`over a ${name} atom, what was typed outlasts a reload, unless the script's value changes`, async () => {
      const script = reloadable()
      let amount = null
      const code = (initial) => () => {
        amount = make(initial)
        const field = text({ id: 'amount' })
        bind.both(amount, field, NUMBER)
        open(field)
      }
      await script.save(code(1))
      await click(select('#amount'))
      await typeText(select('#amount'), '25')
      await script.save()
      assert.doesNotMatch(await script.save(), /reset/)
      assert.deepEqual([text(select('#amount')), amount.get()], ['1.025', 1.025])
      await script.save(code(7))
      assert.deepEqual([text(select('#amount')), amount.get()], ['7.0', 7])
    })
  }

  test("an atom that the prompt ties to a script's field stays tied, both ways, through reloads", async () => {
    const [script, held] = [reloadable(), atom('a')]
    await script.save(() => open(text({ id: 'in' })))
    const made = promptEntry(() => config!(select('#in'), { text: held }))
    const count = liveBindingCount()
    await script.save()
    await click(select('#in'))
    await typeText(select('#in'), 'b')
    await script.save()
    assert.deepEqual([text(select('#in')), held.get(), liveBindingCount()], ['ab', 'ab', count])
    held.set('c')
    assert.equal(text(select('#in')), 'c')
    made.end()
  })

  test('a reload leaves what a one-way binding derived to the binding', async () => {
    const script = reloadable()
    await script.save(() => {
      const [count, more] = [atom(0), button({ id: 'more' })]
      listen(more, 'action', () => count.swap((n) => n + 1))
      open(verticalPanel([more, text({ id: 'count', text: computed(() => count.get()) })]))
    })
    await click(select('#more'))
    await script.save()
    assert.equal(text(select('#count')), '0')
  })
})
