import { join } from 'node:path'
import * as teeter from 'teeter'
import {
  add,
  allFrames,
  config,
  dispose,
  hide,
  move,
  optionsOf,
  parentOf,
  remove,
  replace,
  requestFocus,
  selectAll,
  selection,
  show,
  TeeterError,
  theme,
  toSource,
  value,
} from 'teeter'
import { loadScript, reloadScripts, unloadScript } from '../../repl/scripts/loaded'
import { installOwnership } from '../../repl/scripts/ownership/install'
import { useHost } from '../../runtime/host/choose'
import { HeadlessHost } from '../../runtime/host/headless'
import { KEY_NAMES } from '../../runtime/host/host'
import { setProblemReporter } from '../../runtime/journal/problems'
import { Scope, userScope } from '../../runtime/journal/scope'
import { isKind } from '../../runtime/kinds/define'
import { isShowing, visibleArea } from '../../runtime/widget/position'
import { openSurfaces, setExitHandler } from '../../runtime/window/desktop'
import { drawFrames } from '../../runtime/window/scheduler'
import { checkDesktop } from './invariants'

const GALLERY = join(__dirname, '../../scripts/gallery.ts')
const KINDS = Object.values(teeter).filter((kind) => isKind(kind) && !kind.definition.abstract)
const KEYS = [...KEY_NAMES.slice(0, 15), ...KEY_NAMES.slice(0, 15), 'f2', 'f10', 'contextMenu', ...'acvxzy1-']
const TEXTS = ['a', '7', ' ', 'é', '👩‍👩‍👧', '漢字', 'שלום', '=A1', '<b>']
const BAD_VALUES = [
  undefined,
  null,
  Number.NaN,
  -1,
  0,
  0.5,
  1e300,
  '',
  'nonsense',
  true,
  [],
  [null],
  [-5, Number.NaN],
  [3, 4],
  {},
  { x: 1 },
  () => null,
  Symbol('bad'),
  10n,
  new Date(0),
]
const MOST_ENTRIES = 40
/** Code that the monkey or the gallery gave, which may well fail on what else the monkey has done. */
const USERS_CODE = /function of|listener of|the binding|subscriber|timer/

/** Throws random input, edits, undos and reloads at the gallery, and checks the windows after each. */
export class Monkey {
  private readonly done = []
  private undone = []
  private readonly escaped = []
  /** The latest steps, for the report of a failure. */
  private readonly trail = []

  constructor(private seed: number) {}

  /** `progress` is called with the number of steps taken, and may check more. */
  async run(steps: number, progress = (_taken: number) => {}) {
    useHost(new HeadlessHost())
    installOwnership()
    setExitHandler(() => {})
    setProblemReporter(({ error, activity }) => {
      if (!(error instanceof TeeterError) && !USERS_CODE.test(activity.describe())) this.escaped.push(error)
    })
    await loadScript(GALLERY, { watch: false })
    for (let step = 1; step <= steps; step++) {
      try {
        await this.step(step)
        drawFrames()
        if (this.escaped.length > 0) throw this.escaped[0]
        checkDesktop()
        progress(step)
      } catch (cause) {
        throw new Error(`Step ${step} failed, after:\n${this.trail.join('\n')}`, { cause })
      }
    }
    await this.startOver()
    unloadScript()
  }

  private async step(number: number) {
    // Edits add up until little of the gallery is left.
    if (number % 500 === 0) return this.startOver()
    // A file chooser could be talked into making folders.
    const mayWrite = (w) => selectAll(w, '[accessibleName=Files]').length > 0 || config(w, 'title') === 'New folder'
    dispose!(allFrames().filter((w) => w.isA('customDialog') && mayWrite(w)))
    const roll = this.below(200)
    if (roll < 110) this.input()
    else if (roll < 180) this.entry()
    else if (roll < 192) this.undoOrRedo()
    else if (roll < 199) await new Promise(setImmediate)
    else if (this.note('reload') && !(await reloadScripts())) throw new Error('The gallery did not reload')
  }

  private async startOver() {
    this.note('start over')
    for (const scope of [...this.done.splice(0).reverse(), ...this.undone.splice(0)]) {
      scope.undo()
      scope.end()
    }
    unloadScript()
    dispose!(allFrames())
    await loadScript(GALLERY, { watch: false })
  }

  private input() {
    drawFrames()
    const surface = this.pick([...openSurfaces].filter(({ blocked }) => !blocked))
    if (!surface) return void userScope.run(() => show!(allFrames()))
    const modifiers = { shift: this.chance(6), ctrl: this.chance(6), alt: this.chance(20), meta: false }
    const showing = [...selectAll(surface.root, '*').filter(isShowing), ...surface.overlays.open.keys()]
    const point = () => {
      const { x, y, width, height } = visibleArea(this.pick(showing))
      return { x: x + this.below(width + 1), y: y + this.below(height + 1), modifiers }
    }
    const [from, to, key] = [point(), point(), this.pick(KEYS)]
    const button = this.chance(8) ? 'right' : 'left'
    const down = (clickCount) => ({ type: 'pointerDown', ...from, button, clickCount })
    const up = (at) => ({ type: 'pointerUp', ...at, button })
    const stroke = ['keyDown', 'keyUp'].map((type) => ({ type, key, repeat: false, modifiers }))
    const events = this.pick([
      ...Array(6).fill([down(1), up(from)]),
      ...Array(6).fill(stroke),
      [down(1), up(from), down(2), up(from)],
      [down(1), { type: 'pointerMove', ...point() }, { type: 'pointerMove', ...to }, up(to)],
      [down(1), { type: 'pointerMove', ...to }],
      [{ type: 'pointerMove', ...from }],
      [{ type: 'wheel', ...from, dx: this.below(3) - 1, dy: this.below(21) - 8 }],
      [{ type: 'text', text: this.pick(TEXTS) }],
      [{ type: 'drop', ...from, files: [], text: this.pick(TEXTS) }],
      [this.pick([{ type: 'blur' }, { type: 'focus' }, { type: 'pointerLeave' }, { type: 'close' }])],
      [{ type: 'resize', size: [1 + this.below(1000), 1 + this.below(700)], scale: this.pick([1, 1, 1.5]) }],
    ])
    this.note(
      `${surface.root}: ${events.map(({ modifiers: _, ...facts }) => Object.values(facts).join(' ')).join(', ')}`,
    )
    surface.window.send(...events)
  }

  /** What a person at the prompt might do, right or wrong. */
  private entry() {
    const all = selectAll('*')
    const showing = all.filter(isShowing)
    const any = () => this.pick(showing.length > 0 && !this.chance(4) ? showing : all)
    const [w, other, kind, bad] = [any(), any(), this.pick(KINDS), this.pick(BAD_VALUES)]
    const { name, examples } = this.pick(optionsOf(w))
    const acts = {
      good: () => config!(w, { [name]: this.pick(examples) }),
      bad: () => config!(w, { [name]: bad }),
      copy: () => config!(w, { [name]: config(other, name) }),
      value: () => value!(w, this.chance(2) ? bad : value(other)),
      selection: () => selection!(w, this.chance(2) ? bad : selection(w)),
      move: () => add!(w, other),
      add: () => add!(parentOf(w) ?? w, kind()),
      remove: () => remove!(w),
      replace: () => replace!(parentOf(w), w, this.chance(2) ? other : kind()),
      dispose: () => dispose!(w),
      hide: () => hide!(w),
      show: () => show!(w),
      restack: () => move!(w, this.pick(['toFront', 'toBack'])),
      focus: () => requestFocus!(w),
      source: () => toSource(w),
      tab: () => selection!(this.pick(selectAll('tabbedPanel')), this.below(6)),
      theme: () => theme!(this.pick(['light', 'dark'])),
    }
    const act = this.pick([...Object.keys(acts), ...Array(5).fill('good'), ...Array(3).fill('bad'), 'tab'])
    this.note(`${act}: ${w}; ${other}; ${kind.name}; ${name}; ${String(bad)}`)
    const scope = new Scope('prompt', 'an entry')
    try {
      scope.run(acts[act])
    } catch (error) {
      if (!(error instanceof TeeterError)) throw error
    }
    scope.starting = false
    for (const abandoned of this.undone.splice(0)) abandoned.end()
    if (this.done.push(scope) > MOST_ENTRIES) this.done.shift().settle()
  }

  private undoOrRedo() {
    const [verb, from, to] = this.chance(3) ? ['redo', this.undone, this.done] : ['undo', this.done, this.undone]
    for (let count = 1 + this.below(4); count > 0 && from.length > 0; count--) {
      this.note(verb)
      to.push(from.pop())
      to.at(-1)[verb]()
    }
  }

  private note(text: string) {
    if (this.trail.push(text) > 6) this.trail.shift()
    return true
  }

  /** A small seeded generator (Park and Miller's), so that a failure can be replayed. */
  private below(limit: number) {
    this.seed = (this.seed * 48271) % 2147483647
    return this.seed % limit
  }

  private chance(oneIn: number) {
    return this.below(oneIn) === 0
  }

  private pick(list) {
    return list[this.below(Math.max(1, list.length))]
  }
}
