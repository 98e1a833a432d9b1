import assert from 'node:assert/strict'
import { afterEach, beforeEach, describe, test } from 'node:test'
import {
  atom,
  audit,
  button,
  config,
  datePicker,
  form,
  frame,
  listen,
  locale,
  mapKey,
  model,
  show,
  text,
  value,
  verticalPanel,
} from 'teeter'
import { click, focused, press, typeText, wheel } from 'teeter/testing'
import { describeWidget } from '../../../runtime/accessibility/describe'
import { open } from '../../support/harness'
import { reloadable } from '../../support/reload'
import { assertSnapshot } from '../../support/snapshot'

const MAY_17 = new Date(2030, 4, 17, 14, 30, 15, 250)
const zone = process.env.TZ

beforeEach(() => void locale!('en-US'))
afterEach(() => {
  locale!(null)
  if (zone === undefined) delete process.env.TZ
  else process.env.TZ = zone
})

function picker(options: object = {}) {
  const w = datePicker({ value: MAY_17, accessibleName: 'Due', ...options })
  open(verticalPanel({ items: [w, button('Next')], border: 8 }), { size: [300, 330], title: 'Dates' })
  return w
}

const overlayOf = (w) => [...w.surface.overlays.open.keys()].at(-1)
const monthOf = (w) => overlayOf(w) && describeWidget(overlayOf(w)).name
const cellsOf = (w) => {
  const { items } = describeWidget(overlayOf(w))
  return Array.from({ length: items.count }, (_, i) => items.at(i))
}
const cursorOf = (w) => cellsOf(w)[describeWidget(overlayOf(w)).items.active].name
const clickArrow = (w) => click(w, [w.mirrored ? 10 : w.width - 10, w.height / 2])
const clickButton = (w, name: string) => click(overlayOf(w).children.find((part) => describeWidget(part).name === name))

function clickDay(w, name: string) {
  const { x, y } = cellsOf(w).find((cell) => cell.name.includes(name)).area
  return click(overlayOf(w), [x + 9, y + 9])
}

describe('the field of a date picker', () => {
  test('reads what is typed, keeps the time, and can be emptied', async () => {
    const w = picker()
    await press('mod+a')
    await typeText(w, '3 June 2031\n')
    assert.deepEqual([text(w), value(w)], ['2031-06-03', new Date(2031, 5, 3, 14, 30, 15, 250)])
    await press('mod+a', 'x', 'enter')
    assert.match(text(overlayOf(w)), /Enter a date/)
    await press('escape')
    assert.equal(text(w), '2031-06-03')
    await press('mod+a', 'delete', 'tab')
    assert.equal(value(w), null)
  })

  test('refuses a typed day beyond its limits, and moves one from code to the nearer limit', async () => {
    const w = picker({ min: new Date(2030, 4, 10, 23), max: new Date(2030, 4, 20) })
    await press('mod+a')
    await typeText(w, '2030-05-21\n')
    assert.deepEqual([value(w), text(overlayOf(w))], [MAY_17, 'The last date allowed is 2030-05-20.'])
    value!(w, new Date(2020, 0, 1, 9))
    assert.deepEqual([text(w), value(w)], ['2030-05-10', new Date(2030, 4, 10, 9)])
    assert.throws(() => config!(w, { min: new Date(2031, 0, 1) }), /'min' .* cannot be after 'max'/)
    assert.throws(() => value!(w, '2030-05-12'), /takes Date \| null/)
  })

  test('shares no Date with the program', () => {
    const given = new Date(MAY_17)
    const w = datePicker({ value: given })
    given.setFullYear(1999)
    value(w).setFullYear(1999)
    assert.deepEqual(value(w), MAY_17)
  })

  test('is bound to an atom and to a form, and commits before a mapped key', async () => {
    const [due, trip] = [atom(null), model({ start: MAY_17 })]
    const [w, inForm] = [datePicker({ value: due }), datePicker()]
    const window = open(verticalPanel([w, form(trip, { start: { widget: inForm } })]), { size: [300, 400] })
    const saved = []
    mapKey(window, 'mod+s', () => saved.push(due.get()))
    await typeText(w, '2030-01-02')
    await press('mod+s', 'tab', 'f4', 'right', 'enter')
    assert.deepEqual([saved, trip.start], [[new Date(2030, 0, 2)], new Date(2030, 4, 18, 14, 30, 15, 250)])
  })

  test('keeps its day, and what is half typed, through a save', async () => {
    let w = null
    const script = reloadable()
    await script.save(() => {
      w = datePicker({ value: new Date(2030, 4, 17) })
      show!(frame({ content: w }))
    })
    await press('f4', 'down', 'enter', 'end', 'backspace')
    await script.save()
    assert.deepEqual([text(w), value(w), focused()], ['2030-05-2', new Date(2030, 4, 24), w])
  })
})

describe('the month of a date picker', () => {
  test('a click on a day chooses it, with one change and one action', async () => {
    const w = picker()
    const heard = []
    listen(w, ['change', 'action'], (e) => heard.push(e.type))
    await clickArrow(w)
    await clickButton(w, 'Next year')
    await clickButton(w, 'Previous month')
    await wheel(overlayOf(w), -1)
    assert.equal(monthOf(w), 'March 2031')
    await clickDay(w, 'March 4,')
    assert.deepEqual([value(w), monthOf(w), focused()], [new Date(2031, 2, 4, 14, 30, 15, 250), undefined, w])
    assert.deepEqual(heard, ['stateChanged', 'actionPerformed'])
  })

  test('keys move by days, weeks, months and years, and Escape changes nothing', async () => {
    const w = picker({ value: new Date(2032, 0, 31) })
    await press('alt+down')
    for (const [key, day] of [
      ['pageDown', 'Sunday, February 29, 2032'],
      ['shift+pageUp', 'Friday, February 28, 2031'],
      ['right', 'Saturday, March 1, 2031'],
      ['home', 'Sunday, February 23, 2031'],
      ['up', 'Sunday, February 16, 2031'],
      ['end', 'Saturday, February 22, 2031'],
    ]) {
      await press(key)
      assert.equal(cursorOf(w), day)
    }
    await press('escape')
    assert.deepEqual([monthOf(w), text(w)], [undefined, '2032-01-31'])
    await press('f4', 'left', 'space')
    assert.equal(text(w), '2032-01-30')
  })

  test('opens at what was typed, and closes on typing, Tab or its button', async () => {
    const w = picker({ value: null })
    await typeText(w, '1 Aug 2040')
    await press('f4')
    assert.equal(monthOf(w), 'August 2040')
    for (const close of [() => press('backspace', 'mod+z'), () => clickArrow(w), () => press('tab')]) {
      await close()
      assert.equal(monthOf(w), undefined)
      await clickArrow(w)
      assert.equal(monthOf(w), 'August 2040')
    }
  })

  test('Today is the start of the present day in an empty field', async (t) => {
    t.mock.timers.enable({ apis: ['Date'], now: MAY_17 })
    const w = picker({ value: null })
    await press('f4', 'pageUp', 't')
    assert.equal(cursorOf(w), 'Friday, May 17, 2030')
    await clickButton(w, 'Today')
    assert.equal(+value(w), +new Date(2030, 4, 17))
  })

  test('days beyond the limits cannot be reached, nor any in a field that is not editable', async () => {
    const w = picker({ min: new Date(2030, 4, 10), max: new Date(2030, 4, 20) })
    await press('f4')
    await clickDay(w, 'May 21,')
    await clickButton(w, 'Next month')
    await press('pageUp', 'left', 'enter')
    assert.equal(text(w), '2030-05-10')
    config!(w, { editable: false })
    await press('f4')
    await clickArrow(w)
    assert.equal(monthOf(w), undefined)
  })

  for (const [tag, month, first] of [
    ['en-US', 'May 2030', 'Sunday'],
    ['de-DE', 'Mai 2030', 'Montag'],
    ['ar-EG', 'مايو ٢٠٣٠', 'السبت'],
    ['th-TH', 'พฤษภาคม 2030', 'วันอาทิตย์'],
  ]) {
    test(`in ${tag} the week starts on ${first}`, async () => {
      const w = picker()
      locale!(tag)
      await press('f4')
      assert.deepEqual([monthOf(w).replace('ค.ศ. ', ''), cellsOf(w)[0].name], [month, first])
    })
  }

  test('a year below 100 is that year', async () => {
    const w = picker({ value: null })
    await typeText(w, '0099-12-31')
    await press('f4', 'left', 'enter')
    assert.deepEqual([text(w), value(w).getFullYear()], ['0099-12-30', 99])
  })

  for (const [timeZone, from, to] of [
    ['Europe/Berlin', '2030-03-30T14:30+01:00', '2030-03-31T14:30+02:00'],
    ['Europe/Berlin', '2030-03-30T02:30+01:00', '2030-03-31T03:30+02:00'],
    ['America/Sao_Paulo', '2018-11-03T00:00-03:00', '2018-11-04T01:00-02:00'],
    ['America/Nuuk', '2024-03-29T23:30-02:00', '2024-03-30T22:30-02:00'],
  ]) {
    test(`in ${timeZone} the day after ${from} is ${to}`, async () => {
      process.env.TZ = timeZone
      const w = picker({ value: new Date(from) })
      await press('f4', 'right', 'enter')
      assert.deepEqual(value(w), new Date(to))
    })
  }

  test('choosing the same day keeps an hour that comes twice', async () => {
    process.env.TZ = 'Europe/Berlin'
    const w = picker({ value: new Date('2030-10-27T02:30+01:00') })
    await press('f4', 'enter')
    assert.deepEqual(value(w), new Date('2030-10-27T02:30+01:00'))
  })

  for (const direction of ['ltr', 'rtl']) {
    test(`looks as it did under ${direction}, and passes an audit`, async (t) => {
      t.mock.timers.enable({ apis: ['Date'], now: new Date(2030, 4, 8) })
      const w = picker({ direction, min: new Date(2030, 4, 3) })
      await press('f4', 'down')
      await assertSnapshot(`controls/date-picker-${direction}`, w.root)
      assert.deepEqual(
        audit(w.root).map(({ message }) => message),
        [],
      )
    })
  }
})
