import assert from 'node:assert/strict'
import { afterEach, beforeEach, test } from 'node:test'
import {
  add,
  atom,
  bind,
  bounds,
  button,
  checkbox,
  config,
  horizontalPanel,
  label,
  remove,
  select,
  selectAll,
  spinner,
  stylesheet,
  text,
  verticalPanel,
} from 'teeter'
import { click, hover, settle } from 'teeter/testing'
import { Scope } from '../../../runtime/journal/scope'
import { matchCount } from '../../../runtime/style/cascade'
import { styleRuleFor } from '../../../runtime/style/stylesheet'
import { isObserved } from '../../../runtime/widget/observers'
import { drawFrames } from '../../../runtime/window/scheduler'
import { assertPixel, open } from '../../support/harness'
import { reloadable } from '../../support/reload'

let scope = null
beforeEach(() => {
  scope = new Scope('prompt', 'an entry')
})
afterEach(() => scope.end())

const style = (rules) => scope.run(() => stylesheet!(rules))
const background = (w) => config(w, 'background')

test('a rule shows at once, on screen too, under what is set on the widget, until it is removed', () => {
  const shown = label({ size: [40, 20] })
  open(shown)
  const watching = isObserved('optionChanged')
  const removeSheet = style({ label: { background: 'gold' } })
  assert.equal(background(shown), 'gold')
  assertPixel(shown, 'gold')
  assert.equal(styleRuleFor(shown, 'background').selector, 'label')
  config!(shown, { background: 'red' })
  assert.deepEqual([background(shown), styleRuleFor(shown, 'foreground')], ['red', undefined])
  config!(shown, { background: null })
  assertPixel(shown, 'gold')
  removeSheet()
  assertPixel(shown, '#f5f6f8')
  assert.equal(isObserved('optionChanged'), watching)
})

test('the more specific rule wins, then the later one, and null takes a look away', () => {
  style({
    '#a': { background: 'red' },
    'button.x.y': { background: 'green' },
    '[id=c]': { background: 'pink' },
    '.x': { background: 'blue' },
    '.plain': { background: null },
    button: { background: 'gray' },
  })
  const made = [{ id: 'a', class: 'x y' }, { class: 'x y' }, { id: 'c', class: 'x' }, {}].map((options) =>
    button(options),
  )
  assert.deepEqual(made.map(background), ['red', 'green', 'blue', 'gray'])
  assert.equal(background(button({ class: 'plain' })), background(scope.end() ?? button()))
})

test('looks that take room lay out again, are inherited, and reach bindings', async () => {
  const [shown, gaps] = [label('Hello'), atom(0)]
  const panel = verticalPanel([shown])
  open(panel)
  bind(bind.property(panel, 'gap'), gaps)
  const { height } = bounds(shown)
  style({ '.big': { font: '40px sans-serif', gap: 9 } })
  config!(panel, { class: 'big' })
  assert.ok(bounds(shown).height > 2 * height)
  await settle()
  assert.equal(gaps.get(), 9)
})

test('hover and focus are followed', async () => {
  const [go, field] = [button({ class: 'danger' }), text()]
  const panel = verticalPanel({ border: 10, items: [go, field] })
  style({ 'button.danger:hover': { background: 'crimson' }, 'verticalPanel:has(text:focus)': { background: 'gold' } })
  open(panel)
  await click(go)
  assert.deepEqual([background(go), background(panel)], ['crimson', null])
  await click(field)
  assert.notEqual(background(go), 'crimson')
  assertPixel(panel, 'gold', 2, 2)
})

test("Teeter's own parts are not styled", () => {
  style({ '*': { border: 7 } })
  const w = spinner()
  assert.deepEqual(
    [w.insets.top, w.children.length > 0, w.children.some(({ insets }) => insets.top === 7)],
    [7, true, false],
  )
})

test('a move of the mouse among 10,000 widgets matches only those that it can affect', async () => {
  style({
    'label:hover': { foreground: 'red' },
    '.row:hover > label': { background: 'gold' },
    'label:nth-child(odd)': { opaque: false },
  })
  const rows = Array.from({ length: 1000 }, () =>
    horizontalPanel({ class: 'row', items: Array.from({ length: 9 }, () => label({ size: [20, 10] })) }),
  )
  open(verticalPanel(rows), { size: [200, 200] })
  const before = matchCount()
  await hover(rows[0].items[1])
  await hover(rows[1].items[1])
  assert.deepEqual([background(rows[0].items[1]), background(rows[1].items[3])], [null, 'gold'])
  assert.ok(matchCount() - before < 100, `${matchCount() - before} matches`)
})

const SELECTORS = [
  '.a',
  '.a .b',
  '.a > :not(.b)',
  '.a + *',
  '.b ~ label',
  ':nth-child(2)',
  ':last-child > label',
  ':has(> .a)',
  '.b:has(:selected) label',
  ':has(+ .a)',
  ':has(~ * .b)',
  '[text=x]',
  ':disabled',
  ':is(.a .b) > *',
  ':hover > *',
  ':focus ~ *',
  '[foreground=red]',
]

test('after any changes, a rule holds exactly what select finds, and the screen agrees', async () => {
  let seed = 7
  const pick = (list) => {
    seed = (seed * 48271) % 2147483647
    return list[seed % list.length]
  }
  for (const selector of SELECTORS) {
    const panels = Array.from({ length: 4 }, () => verticalPanel({ border: 2 }))
    const all = [...panels, label('x'), label('y'), label('z'), checkbox(), checkbox()]
    const root = verticalPanel(all)
    const window = open(root, { size: [80, 200] })
    const removeSheet = style({ [selector]: { background: '#ff000040' } })
    const changes = [
      (w) => config!(w, { class: pick(['', 'a', 'b', 'a b']) }),
      (w) => config!(w, { class: pick(['a', 'b']), text: pick(['x', 'y']) }),
      (w) => config!(w, { enabled: pick([true, true, false]), foreground: pick(['red', null]) }),
      (w) => add!(pick([root, ...panels.filter((panel) => !w.contains(panel))]), w),
      (w) => w.parent && remove!(w.parent, w),
      (w) => w.surface && click(window, [pick([5, 10]), pick([5, 20, 40, 60, 80])]),
    ]
    for (let step = 0; step < 25; step++) {
      await pick(changes)(pick(all))
      if (pick([true, false])) drawFrames()
      const styled = selectAll(window, '*').filter((w) => background(w) === '#ff000040')
      assert.deepEqual(styled.map(String), selectAll(window, selector).map(String), `${selector}, step ${step}`)
    }
    await settle()
    const patched = Buffer.from(window.surface.frame.data)
    window.surface.damageAll()
    drawFrames()
    assert.ok(patched.equals(window.surface.frame.data), selector)
    removeSheet()
  }
})

test('a wrong rule is refused with its cause, and the rest of its sheet with it', () => {
  const refuses = (rules, message) => assert.throws(() => style({ label: { background: 'gold' }, ...rules }), message)
  refuses({ button: { text: 'Hi' } }, /'button' is wrong. 'text' is not a matter of looks; set it with config!/)
  refuses({ button: { color: 'red' } }, /button has no option 'color'. Did you mean 'foreground'/)
  refuses({ '.x': { background: 'golden' } }, /'background' cannot be 'golden'/)
  refuses({ buton: {} }, /Did you mean 'button'/)
  refuses({ '[size="1 2"]': { border: 1 } }, /cannot depend on 'size'/)
  refuses({ button: 'red' }, /takes an object of options/)
  assert.equal(background(label()), null)
})

test('a sheet belongs to its script: a failed save shows nothing, and a rule that is deleted goes', async () => {
  const script = reloadable()
  const code = (rules) => {
    stylesheet!(rules)
    open(label({ id: 'x', size: [40, 20] }))
  }
  await script.save(() => code({ label: { background: 'gold' } }))
  const shown = select('#x')
  let fail = null
  const failing = script.save(() => {
    code({ label: { background: 'red' } })
    assert.equal(background(select('#x')), 'red')
    return new Promise((_, reject) => {
      fail = reject
    })
  })
  assertPixel(shown, 'gold')
  fail(new Error('no'))
  await assert.rejects(failing, /no/)
  assertPixel(shown, 'gold')
  await script.save(() => code({ label: { foreground: 'red' } }))
  assertPixel(shown, '#f5f6f8')
})

test("the prompt's sheet stays on top through reloads, and can be undone", async () => {
  const script = reloadable('/scripts/other.ts')
  await script.save(() => stylesheet!({ label: { background: 'gold' } }) && open(label({ id: 'x', size: [40, 20] })))
  style({ label: { background: 'pink' } })
  await script.save()
  assertPixel(select('#x'), 'pink')
  scope.undo()
  assertPixel(select('#x'), 'gold')
  scope.redo()
  assertPixel(select('#x'), 'pink')
})
