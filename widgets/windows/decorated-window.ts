import { defineWidget, option, refuse, setChildAt, slots, optionTypes as t } from '../../runtime/kit'
import { handlesAny } from '../../runtime/kit/internal'
import { canvas } from '../drawing/canvas'
import { menu, menubar } from '../menus'
import { contentWindow } from './content-window'

const MOUSE_EVENTS = ['mousePressed', 'mouseReleased', 'mouseClicked', 'mouseDragged', 'mouseMoved']
/** Before and after any order that a child is given. */
const [FIRST, LAST] = [-1, Number.MAX_SAFE_INTEGER]

const menubarType: typeof t.widget = {
  name: 'menubar',
  parse(input) {
    const bar = t.widget.parse(input)
    return bar.isA('menubar') ? bar : refuse('Make one with menubar({ items: [menu(...)] }).')
  },
}

/** What frames and dialogs have beyond a plain window. */
export const decoratedWindow = defineWidget({
  name: 'decoratedWindow',
  doc: 'A window with a title bar, and room for a menu bar.',
  abstract: true,
  extends: contentWindow,
  options: {
    menubar: option(t.nullable(menubarType), {
      default: null,
      doc: 'The menus along its top.',
      examples: () => [menubar({ items: [menu({ text: 'File', items: ['Open'] })] })],
    }),
    glassPane: option(t.nullable(t.widget), {
      default: null,
      doc: 'A widget that lies over all the rest. The mouse passes through it unless it listens to the mouse.',
      examples: () => [canvas({ paint: (_, g) => g.fillText('Draft', 20, 40) })],
    }),
  },
  read: slots('menubar', 'glassPane').read,
  write: {
    menubar: (w, bar) => setChildAt(w, 'menubar', bar, FIRST),
    glassPane: (w, pane) => setChildAt(w, 'glassPane', pane, LAST),
  },
  letsThrough: (_, child) => child.constraint === 'glassPane' && !handlesAny(child, MOUSE_EVENTS),
})
