import {
  brief,
  defineWidget,
  findWidget,
  focusTarget,
  type OptionType,
  option,
  refuse,
  TeeterError,
  optionTypes as t,
  tabStops,
  type Widget,
} from '../../runtime/kit'
import {
  compileSelector,
  descendants,
  linkLabel,
  memoize,
  publicParent,
  publicRoot,
  Search,
  warn,
} from '../../runtime/kit/internal'

/** Every label is asked about each widget that is named, so the usual selector, an id, takes a short cut. */
const testFor = memoize(2000, (css): ((w: Widget, search?: Search) => boolean) => {
  const { test } = compileSelector(css)
  const id = /^#([\w-]+)$/.exec(css)?.[1]
  return id ? (w) => w.get('id') === id : (w, search = new Search(null)) => test(w, search)
})

const targetType: OptionType<Widget | string> = {
  name: 'widget | selector',
  parse(input) {
    if (typeof input !== 'string') {
      const w = findWidget(input)
      return w?.isA('widget') ? w : refuse()
    }
    try {
      testFor(input)
    } catch (error) {
      if (error instanceof TeeterError) refuse(error.message)
      throw error
    }
    return input
  },
  publish: (target) => findWidget(target) ?? target,
}

export const labelForOption = option(t.nullable(targetType), {
  default: null,
  doc: 'The widget that it names for screen readers, and that its mnemonic or a click moves the focus to.',
  examples: ['#name'],
})

const givenTo = (label: Widget): Widget | string | null => label.valueOfOption('labelFor') as Widget | string | null

/** A selector is tried in the label's container and then further out, so that repeated rows can use the same one. */
function targetOf(label: Widget): Widget | undefined {
  const given = givenTo(label)
  if (typeof given !== 'string')
    return given && publicRoot(given.current) === publicRoot(label) ? given.current : undefined
  const [test, search] = [testFor(given), new Search(null)]
  for (let around = publicParent(label); around; around = publicParent(around)) {
    const found = descendants(around).find((w) => w !== label && test(w, search))
    if (found) return found
  }
  return undefined
}

function isFor(label: Widget, w: Widget): boolean {
  const given = givenTo(label)
  // The first test is quick, and nearly always fails.
  const mayBe = typeof given === 'string' ? testFor(given)(w) : given?.current === w
  return mayBe && targetOf(label) === w
}

/** What a label with `labelFor` moves the focus to. In a container, that is the first control. */
export function labelledControl(label: Widget): Widget | undefined {
  const target = targetOf(label)
  if (!target) warn(`The labelFor of ${label} is ${brief(givenTo(label))}, but its window has no such widget.`)
  return target && (focusTarget(target) ?? tabStops(target)[0])
}

// A label that took clicks itself would keep them from its containers, even without `labelFor`.
const labelCover = defineWidget({
  name: 'labelCover',
  doc: 'Takes the clicks on a label that is for another widget.',
  on: {
    mouseClicked(w, e) {
      const control = e.button === 'left' && labelledControl(w.parent!)
      if (control) w.surface?.focus.moveTo(control, 'pointer')
    },
  },
})

export const coverOf = (label: Widget): Widget | undefined =>
  label.children.find((part) => part.kind === labelCover.definition)

/** The `changed` hook of `labelFor`. */
export function followLabelFor(label: Widget, given: unknown): void {
  const cover = coverOf(label)
  if (cover && given === null) label.removePart(cover)
  if (!cover && given !== null) label.addPart(() => labelCover())
  linkLabel(label, given === null ? undefined : LINK)
}

const LINK = { targetOf, isFor }
