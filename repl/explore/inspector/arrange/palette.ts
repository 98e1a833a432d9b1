import { isKind } from '../../../../runtime/kinds/define'
import type { IconName } from '../../../../runtime/paint/icon-names'
import type { Definition } from '../../../../runtime/widget/kind'
import { allKinds, isBuiltInName, kindNamed } from '../../../../runtime/widget/registry'
import type { Widget } from '../../../../runtime/widget/widget'
import { literal } from '../../../../widgets/printing/literal'
import type { Session } from '../../../prompt/session'

/** A widget to be made, with options that let it be seen. */
export class Template {
  constructor(
    readonly kind: Definition,
    readonly icon: IconName,
    private readonly options: object = {},
  ) {}

  code(more: object): string {
    const options: Record<string, unknown> = { ...this.options, ...more }
    const { name, shorthand } = this.kind
    const [first, ...rest] = Object.keys(options)
    if (first === undefined) return `${name}()`
    return `${name}(${literal(first === shorthand && rest.length === 0 ? options[first] : options)})`
  }

  toString(): string {
    return this.kind.name
  }
}

const CHOICES = ['One', 'Two', 'Three']
// Padding gives an empty panel a size, so that it can be dropped into.
const [BOX, GRID] = [
  { border: 8, gap: 8 },
  { border: 8, hgap: 8, vgap: 8 },
]

const BUILT_IN: ReadonlyArray<readonly [name: string, icon: IconName, options?: object]> = [
  ['label', 'type', { text: 'Label' }],
  ['button', 'rectangleHorizontal', { text: 'Button' }],
  ['text', 'textCursorInput', { columns: 12 }],
  ['checkbox', 'squareCheck', { text: 'Checkbox' }],
  ['combobox', 'squareChevronDown', { model: CHOICES }],
  ['slider', 'slidersHorizontal'],
  ['verticalPanel', 'rows3', BOX],
  ['horizontalPanel', 'columns3', BOX],
  ['radio', 'circleDot', { text: 'Radio' }],
  ['toggle', 'toggleLeft', { text: 'Toggle' }],
  ['password', 'rectangleEllipsis', { columns: 12 }],
  ['spinner', 'chevronsUpDown'],
  ['progressBar', 'loader', { value: 50 }],
  ['listbox', 'list', { model: CHOICES }],
  ['table', 'table', { model: [{ name: 'Mars', moons: 2 }] }],
  ['separator', 'minus'],
  ['canvas', 'brush'],
  ['flowPanel', 'wrapText'],
  ['borderPanel', 'panelsTopLeft', GRID],
  ['gridPanel', 'grid2x2', { ...GRID, columns: 2 }],
  ['formPanel', 'layoutList', GRID],
  ['migPanel', 'layoutGrid', { constraints: ['wrap 2'] }],
  ['tabbedPanel', 'appWindow'],
  ['leftRightSplit', 'columns2'],
  ['topBottomSplit', 'rows2'],
  ['scrollable', 'scrollText'],
  ['menu', 'menu', { text: 'Menu' }],
  ['menuItem', 'squareMenu', { text: 'Item' }],
]

/** The usual kinds, and before them the user's own that the prompt has a name for. */
export function templatesFor({ variables }: Session): Template[] {
  const isOwn = (kind: Definition): boolean => {
    const named = !isBuiltInName(kind.name) && !kind.abstract && variables.peek(kind.name)
    return isKind(named) && named.definition === kind
  }
  return [
    ...allKinds()
      .filter(isOwn)
      .map((kind) => new Template(kind, 'puzzle')),
    ...BUILT_IN.map(([name, icon, options]) => new Template(kindNamed(name)!, icon, options)),
  ]
}

export function iconFor({ kind, isWindow }: Widget): IconName {
  return BUILT_IN.find(([name]) => name === kind.name)?.[1] ?? (isWindow ? 'appWindowMac' : 'box')
}
