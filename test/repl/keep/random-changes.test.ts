import assert from 'node:assert/strict'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { applyPatch } from 'diff'
import fc from 'fast-check'
import { allFrames, config, parentOf, selectAll } from 'teeter'
import { screenshot, settle } from 'teeter/testing'
import { expressionFor } from '../../../repl/explore/selector-for'
import { pendingChanges } from '../../../repl/keep'
import { loadScript, unloadScript } from '../../../repl/scripts/loaded'
import { publicChildren } from '../../../runtime/widget/traverse'
import { literal } from '../../../widgets/printing/literal'
import '../../support/harness'
import { openScript, read } from './keeping'

// KEEP_RUNS=200 KEEP_SEED=7 tries many more.
const RUNS = Number(process.env.KEEP_RUNS ?? 2)
const SEED = Number(process.env.KEEP_SEED ?? 1)
const SCRIPTS = ['layouts', 'todo', '7guis/crud']
const MORE_SCRIPTS = [
  'book-editor',
  'text-editor',
  '7guis/counter',
  '7guis/flight-booker',
  'regex-search',
  '7guis/temperature',
  '7guis/circle-drawer',
]

/** The containers and the ways of writing that the examples lack. */
const LAYOUTS = `import * as t from "teeter";

const note = t.label("Note", { id: "note" }); // above its use
const pages = t.tabbedPanel([
\t{ title: "Mig", content: t.migPanel([["Name", "wrap"], [t.text(), "growx"], note]) },
\t// The second page.
\t{ title: "Cards", content: t.cardPanel([[t.slider(), "one"], ["Two", "two"]]) },
]);
function side() {
\tconst tools = t.toolbar([t.button("Cut"), "separator", t.toggle("Bold")]);
\treturn t.borderPanel([[tools, "north"], [t.scrollable(t.gridPanel(["a", "b"])), "center"]]);
}
const foot = t.formPanel();
t.add(foot, ["Left", { gridx: 0 }], [t.checkbox(), { gridx: 1 }]);
t.show(t.frame({ content: t.verticalPanel([t.leftRightSplit(pages, side()), foot]) }));
`

const options = fc.oneof(
  fc.record({ background: fc.constantFrom('gold', '#336699', null) }),
  fc.record({ font: fc.constantFrom('bold', { size: 17 }), border: fc.integer({ min: 0, max: 9 }) }),
  fc.record({ text: fc.oneof(fc.string(), fc.constantFrom(`\`\${a}\``, '"\'\\', 'a\u2028b', 'é😀')) }),
  fc.record({ gap: fc.nat(20) }),
  fc.record({ visible: fc.boolean() }),
  fc.record({ preferredSize: fc.tuple(fc.integer({ min: 20, max: 200 }), fc.integer({ min: 20, max: 60 })) }),
)
const fresh = fc.constantFrom(
  `'New'`,
  `button('Go', { border: 2 })`,
  `verticalPanel([checkbox('A'), text('b')])`,
  'flowPanel()',
)
const change = fc.record({
  how: fc.constantFrom('config', 'config', 'add', 'remove', 'replace', 'move', 'move', 'front', 'back', 'wrap'),
  picks: fc.tuple(fc.nat(), fc.nat(), fc.nat()),
  options,
  fresh,
})

const SLOTS = ['north', 'south', 'east', 'west', 'center']
const windows = () => allFrames().filter((w) => w.owner.kind === 'script')

function entryFor({ how, picks, options, fresh }) {
  const widgets = windows().flatMap((window) => selectAll(window, '*').filter((w) => !w.isWindow))
  const containers = widgets.filter((w) => ['panel', 'menu', 'tabbedPanel', 'scrollable'].some((kind) => w.isA(kind)))
  if (containers.length === 0) return ''
  const [subject, container] = [widgets[picks[0] % widgets.length], containers[picks[1] % containers.length]]
  const [w, parent] = [subject, parentOf(subject)].map(expressionFor)
  const addition = (child: string) =>
    `add!(${expressionFor(container)}, ${container.isA('borderPanel') ? `[${child}, '${SLOTS[picks[2] % 5]}']` : child})`
  return {
    config: `config!(${w}, ${literal(options)})`,
    add: addition(fresh),
    remove: `remove!(${w})`,
    replace: `replace!(${parent}, ${w}, ${fresh})`,
    move: addition(w),
    front: `move!(${w}, 'toFront')`,
    back: `move!(${w}, 'toBack')`,
    wrap: `{ const [w, box] = [${w}, flowPanel()]; replace!(${parent}, w, box); add!(box, w) }`,
  }[how]
}

/** A widget's kind, options and children. Children in slots have no order. */
function outline(w): unknown {
  const names = ['id', 'text', 'background', 'font', 'border', 'gap', 'visible'].filter((name) =>
    w.kind.optionsByName.has(name),
  )
  const children = publicChildren(w).map((child) => JSON.stringify([child.constraint ?? {}, outline(child)]))
  const hasSlots = w.isWindow || ['borderPanel', 'split', 'scrollable'].some((kind) => w.isA(kind))
  return [
    w.kind.name,
    names.map((name) => config(w, name)),
    (hasSlots ? children.sort() : children).map((one) => JSON.parse(one)),
  ]
}

/** At one size and without the focus, since a window that is open keeps both. */
async function looks() {
  const window = windows().find((w) => w.isA('frame'))!
  config!(window, { size: [640, 480] })
  await settle()
  window.surface!.focus.owner = null
  window.surface!.damageAll()
  await settle()
  return { tree: outline(window), pixels: await screenshot(window) }
}

for (const name of RUNS > 2 ? [...SCRIPTS, ...MORE_SCRIPTS] : SCRIPTS) {
  test(`random changes to ${name} are the same after a fresh start`, async (t) => {
    const original = name === 'layouts' ? LAYOUTS : read(join(__dirname, '../../../scripts', `${name}.ts`))
    const { session, enter, run } = await openScript(t, original)
    const restart = async () => {
      unloadScript()
      assert.equal(await loadScript('app.ts', { watch: false }), 'ok')
    }
    const keepsAll = async (changes) => {
      while (session.timeline.undo());
      writeFileSync('app.ts', original)
      await restart()
      const entries: string[] = []
      for (const one of changes) {
        const entry = entryFor(one)
        if (!(await session.submit(entry))) continue
        const [left] = pendingChanges(session).left
        if (left && process.env.KEEP_LOG) console.log('LEFT', entry, left)
        if (left) await run('.undo')
        else entries.push(entry)
      }
      const story = `${entries.join('\n')}\n${await enter('.diff')}`
      const { patch } = pendingChanges(session)
      const wanted = await looks()
      const isAsWanted = async () => {
        const { tree, pixels } = await looks()
        assert.deepEqual(tree, wanted.tree, story)
        assert.ok(pixels.equals(wanted.pixels), story)
      }
      const answer = await enter('.keep')
      assert.doesNotMatch(answer, /Error/, `${answer}\n${story}`)
      assert.equal(read('app.ts'), patch ? applyPatch(original, patch) : original, story)
      assert.equal(await run('.diff'), 'There is nothing to keep.', story)
      await isAsWanted()
      if (patch) {
        await run('.undo')
        assert.equal(read('app.ts'), original, story)
        await isAsWanted()
        await run('.redo')
      }
      await restart()
      await isAsWanted()
    }
    await fc.assert(fc.asyncProperty(fc.array(change, { minLength: 4, maxLength: 8 }), keepsAll), {
      numRuns: RUNS,
      seed: SEED + name.length,
      endOnFailure: true,
    })
  })
}
