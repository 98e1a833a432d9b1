import {
  brief,
  chosenValue,
  defineWidget,
  findWidget,
  type OptionType,
  option,
  refuse,
  type Target,
  TeeterError,
  optionTypes as t,
  unowned,
  type Widget,
  type WidgetOf,
} from '../../runtime/kit'
import {
  activate,
  type Call,
  currentCall,
  directionOf,
  disposeWidget,
  isExiting,
  openSurfaces,
  programScope,
  publicRoot,
  requestClose,
  type Surface,
  setProxy,
  surfaces,
  toAnyWidget,
  type WindowWidget,
} from '../../runtime/kit/internal'
import { decoratedWindow } from './decorated-window'

interface Showing {
  readonly answer: Promise<unknown>
  /** The calls of user code that may be awaiting the answer. */
  readonly askers: Set<Call>
  finish(value: unknown): void
}

export const parentType: OptionType<Widget, Target> = {
  name: 'widget',
  parse: (input) => findWidget(input) ?? refuse(),
}

function centreOver(dialog: Widget, parent: Surface): void {
  dialog.surface!.layOut()
  const [x, y] = parent.position
  const { width, height } = parent.root
  const place = (start: number, spare: number): number => Math.max(0, Math.round(start + spare / 2))
  unowned(() => dialog.set('location', [place(x, width - dialog.width), place(y, height - dialog.height)]))
}

function isWaitingFor(waiter: Surface, other: Surface): boolean {
  return waiter === other || [...waiter.blockers].some((blocker) => isWaitingFor(blocker, other))
}

/** Whether it will be open after the next frame. Just after `show!` or `dispose!`, `isOpen` is out of date. */
function isOpening({ isOpen, root }: Surface): boolean {
  return root.get('visible') && !root.disposed && (isOpen || root.owner.status !== 'pending')
}

/** The active window, or the one that is about to be. */
function defaultParent(): Surface | undefined {
  const coming = [...surfaces].findLast((one) => !one.isOpen && !one.opensAtOnce && isOpening(one))
  const isFree = (one: Surface): boolean => [...one.blockers].every(({ root }) => root.disposed)
  return coming ?? [...openSurfaces].findLast((one) => !one.ownedByTeeter && isOpening(one) && isFree(one))
}

/** Opens the dialog, and blocks its parent until the dialog's window closes in any way. */
function begin(dialog: Widget, parentWidget: Widget | null, modal: boolean): Showing {
  const surface = dialog.surface!
  const wanted = parentWidget ? parentWidget.current.surface : defaultParent()
  const parent = wanted && isOpening(wanted) && !isWaitingFor(surface, wanted) ? wanted : undefined
  const placedByHand = dialog.cells.get('location')?.layers.some(({ owner }) => owner !== programScope)
  const direction = parent && directionOf(parentWidget?.current ?? parent.root)
  if (direction === 'rtl' && chosenValue(dialog, 'direction') === undefined)
    unowned(() => dialog.set('direction', direction))
  if (parent?.isOpen && !placedByHand) centreOver(dialog, parent)
  surface.owner = parent
  if (parent && modal) {
    parent.blockers.add(surface)
    parent.overlays.dismiss()
    parent.pointer.reset()
  }
  const askers = new Set<Call>()
  let resolve: (value: unknown) => void
  const answer = new Promise((settle) => {
    resolve = settle
  })
  const finish = (value: unknown): void => {
    surface.whenClosed = undefined
    surface.owner = undefined
    if (parent?.blockers.delete(surface) && !parent.blocked) {
      activate(parent)
      parent.window?.raise()
    }
    const withdrawn = !dialog.owner.alive
    if (withdrawn) for (const call of askers) call.unanswered ||= call.kind === 'callback'
    // Nobody gave this answer, so a program that is ending does not go on with it.
    if (!withdrawn || !isExiting()) resolve(value)
  }
  setProxy(answer, dialog)
  return { answer, askers, finish }
}

export const customDialog = defineWidget({
  name: 'customDialog',
  doc: 'A window that asks something. show! gives a promise of what returnFromDialog is called with, or of null.',
  extends: decoratedWindow,
  role: 'dialog',
  options: {
    parent: option(t.nullable(parentType), {
      default: null,
      doc: 'A widget in the window that it belongs to. By default, the active window.',
      examples: [null],
    }),
    modal: option(t.boolean, {
      default: true,
      doc: 'Whether it keeps input from its parent while it is open.',
      examples: [false],
    }),
  },
  state: (): { showing: Showing | undefined } => ({ showing: undefined }),
  methods: {
    finish(w, value: unknown): void {
      const { showing } = w.state
      w.state.showing = undefined
      showing?.finish(value)
    },
    /** The promise of its answer. Opens the dialog if it is not open. */
    answer(w): Promise<unknown> {
      w.state.showing ??= begin(w, w.get('parent'), w.get('modal'))
      w.state.showing.askers.add(currentCall())
      return w.state.showing.answer
    },
  },
  init(w) {
    w.surface!.opensAtOnce = true
  },
  changed: {
    visible(w, visible) {
      if (!visible) return w.methods.finish(null)
      w.methods.answer()
      w.surface!.whenClosed = () => w.methods.finish(null)
    },
  },
  keys: {
    escape: (w) =>
      !w.surface!.overlays.topmost(({ transient }) => transient) && requestClose(w as Widget as WindowWidget),
  },
})

export type Dialog = WidgetOf<typeof customDialog>

export function isDialog(w: Widget): w is Dialog {
  return w.isA('customDialog')
}

/** Closes the dialog that a widget or an event is in, and makes `value` its answer. */
export function returnFromDialog(inside: Target | Promise<unknown>, value: unknown = null): void {
  const dialog = publicRoot(toAnyWidget('returnFromDialog', inside))
  if (!isDialog(dialog)) throw new TeeterError(`returnFromDialog: ${brief(findWidget(inside))} is not in a dialog.`)
  if (!dialog.state.showing) return
  dialog.methods.finish(value)
  if (dialog.get('onClose') === 'dispose') disposeWidget(dialog)
  else dialog.set('visible', false)
}
