import {
  Icon,
  isAtom,
  isPlainObject,
  isWidget,
  publicChildren,
  readOption,
  sameFor,
  type Target,
  type Widget,
} from '../../runtime/kit'
import { Border, descendants, followed, published, toAnyWidget } from '../../runtime/kit/internal'
import { enclose, indent, literal, property, Unspellable } from './literal'

/** Options that are left out: scroll and caret positions and the like, and a parent, which is outside the tree. */
const LEFT_OUT = ['caretPosition', 'selectionAnchor', 'scrollPosition', 'parent']

function widgetsIn(value: unknown, depth: number = 3): Widget[] {
  if (isWidget(value)) return [value]
  const parts = Array.isArray(value) ? value : isPlainObject(value) ? Object.values(value) : []
  return depth === 0 ? [] : parts.flatMap((part) => widgetsIn(part, depth - 1))
}

/** The options that say where its children are: `north` and the like if they do, and else `items`. */
function childOptions(w: Widget): Array<readonly [string, unknown]> {
  const unsaid = new Set(publicChildren(w))
  const names = [...w.kind.write.keys()].filter((name) => w.kind.optionsByName.has(name))
  return names
    .sort((a, b) => Number(a === 'items') - Number(b === 'items'))
    .flatMap((name) => {
      const value = unsaid.size > 0 ? readOption(w, name) : null
      return widgetsIn(value).filter((child) => unsaid.delete(child)).length > 0 ? [[name, value] as const] : []
    })
}

function ownOptions(w: Widget): Array<readonly [string, unknown]> {
  return [...w.cells.values()].flatMap(({ name, option, top }) => {
    const passing = LEFT_OUT.includes(name) || (w.isWindow && (name === 'visible' || name === 'location'))
    if (!top || passing || option.secret || sameFor(option.type, top.value, option.default)) return []
    return [[name, published(option.type, top.value)] as const]
  })
}

const targetOf = (w: Widget): Widget[] => (w.isA('label') ? widgetsIn(readOption(w, 'labelFor')) : [])

/** The widgets of a tree that its labels are for. One that holds such a label might be needed before it is declared. */
function labelledIn(root: Widget): Set<Widget> {
  const holdsNone = (w: Widget): boolean => descendants(w).flatMap(targetOf).length === 0
  return new Set(
    descendants(root)
      .flatMap(targetOf)
      .filter((w) => root.contains(w) && holdsNone(w)),
  )
}

class Writer {
  /** Groups and actions are shared, so each gets a name. */
  private readonly names = new Map<Widget, string>()
  private readonly declarations: string[] = []
  private readonly written = new Set<Widget>()
  /** The widgets that labels are for get names too. */
  private labelled = new Set<Widget>()

  program(root: Widget): string {
    this.labelled = labelledIn(root)
    const code = this.call(root)
    if (this.declarations.length === 0) return code
    return `(() => {\n${indent([...this.declarations, `return ${code}`].join('\n'))}\n})()`
  }

  private readonly spell = (value: object): string | undefined => {
    if (isWidget(value)) return value.isA('widget') && !this.labelled.has(value) ? this.call(value) : this.shared(value)
    if (isAtom(value)) return `atom(${literal(value.get(), this.spell)})`
    if (value instanceof Icon && value.code) return value.code
    if (!(value instanceof Border || value instanceof Icon) || !value.call) return undefined
    const [name, ...args] = value.call
    return `${name}(${args.map((argument) => literal(argument, this.spell)).join(', ')})`
  }

  private shared(w: Widget): string {
    let name = this.names.get(w)
    if (name === undefined) {
      name = `${w.kind.name}${this.names.size + 1}`
      this.names.set(w, name)
      this.declarations.push(`const ${name} = ${this.call(w)}`)
    }
    return name
  }

  private call(w: Widget): string {
    if (this.written.has(w)) throw new Unspellable()
    this.written.add(w)
    const { name, shorthand } = w.kind
    const options = [...ownOptions(w), ...childOptions(w)]
    const [only] = options
    if (options.length === 1 && only![0] === shorthand && typeof only![1] === 'string')
      return `${name}(${literal(only![1])})`
    const missing: string[] = []
    const properties = options.flatMap(([option, value]) => {
      try {
        if (option === 'labelFor' && isWidget(value) && !this.labelled.has(value)) throw new Unspellable()
        return property(option, literal(value, this.spell))
      } catch (error) {
        if (!(error instanceof Unspellable)) throw error
        missing.push(option)
        return []
      }
    })
    const remark = missing.length > 0 ? ` /* not shown: ${missing.join(', ')} */` : ''
    return `${name}(${properties.length > 0 ? enclose('{}', properties) : ''})${remark}`
  }
}

let latest: string | undefined

/**
 * An expression that builds a tree as it is now. The prompt prints it as code. Bindings, listeners added with `listen`
 * and passwords are left out.
 */
export function toSource(root: Target): string {
  latest = followed(() => new Writer().program(toAnyWidget('toSource', root)))
  return latest
}

export function isLatestSource(value: unknown): value is string {
  return typeof value === 'string' && value === latest
}
