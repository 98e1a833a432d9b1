// How the type of a model's items reaches `selection`, events and the functions that users give. Types only.
// It narrows what is read. What is written stays open, since `config!` may give a model of any other type.

import type { KindOf, Options, ReadableAtom, Widget } from '../../runtime/kit'
import type { Refined, Shorthand, Traits } from '../../runtime/kit/internal'
import type { OfItem, RendererResult, RowContext } from './rows/renderer'
import type { CellContext, CellEditor, Column, EditorContext } from './table/columns'
import type { NodeContext } from './tree/tree-options'

/** An empty list, or one of `any`, says nothing of its items. */
type OrUnknown<Item> = [Item] extends [never] ? unknown : unknown extends Item ? unknown : Item

type Held<Model> = Model extends ReadableAtom<infer Value> ? Value : Model

type Elements<Model> = Model extends readonly (infer Item)[]
  ? Item
  : Model extends { readonly rows: readonly (infer Item)[] } | { rowAt(index: number): infer Item }
    ? Item
    : never

type ItemIn<Model> = OrUnknown<Elements<Held<Model>>>

/** Offers an item's fields for completion, and takes any other. */
type KeyOf<Item> =
  (Item extends readonly unknown[] ? never : Item extends object ? keyof Item & string : never) | (string & {})

/**
 * Parameters without annotations get their types from the first member, and annotated ones only have to fit the
 * second. Its generic overload keeps the type checker from taking parameters' types from it too.
 */
type ItemFunction<Item, Result, Rest extends unknown[] = [], OpenRest extends unknown[] = Rest> =
  | ((item: Item, ...rest: Rest) => Result)
  | { of(item: unknown, ...rest: OpenRest): Result; of<_>(item: unknown, ...rest: OpenRest): Result }['of']

export interface RecordOptions<Item> {
  readonly rowKey: KeyOf<Item> | ItemFunction<Item, unknown>
  readonly filter: string | ItemFunction<Item, unknown, [index: number]> | null
}

export interface ListOptions<Item> extends RecordOptions<Item> {
  readonly renderer: ItemFunction<Item, RendererResult, [context: RowContext]> | null
}

export interface ListOf<Item> {
  readonly selection: Item
  readonly options: ListOptions<Item>
  readonly events: { readonly actionPerformed: { readonly item: Item } }
}

export interface ComboOf<Item, Text> {
  readonly selection: Item | Text
  readonly options: ListOptions<Item>
}

export interface ListboxKind<T extends Traits> extends KindOf<T> {
  <Item = unknown, Model = unknown, First extends Shorthand = never>(
    first?: First | (NoInfer<Options<Refined<T, ListOf<Item & ItemIn<Model>>>>> & { readonly model?: Model }),
    options?: NoInfer<Options<Refined<T, ListOf<Item & ItemIn<First>>>>>,
  ): Refined<T, ListOf<Item & ItemIn<Model> & ItemIn<First>>>
}

/** An editable combobox may hold any text. */
type TypedText<Editable> = [Editable] extends [false | undefined] ? never : string

export interface ComboboxKind<T extends Traits> extends KindOf<T> {
  <
    Item = unknown,
    Model = unknown,
    First extends Shorthand = never,
    Editable extends boolean | ReadableAtom<boolean> | undefined = false,
  >(
    first?:
      | First
      | (NoInfer<Options<Refined<T, ComboOf<Item & ItemIn<Model>, TypedText<Editable>>>>> & {
          readonly model?: Model
          readonly editable?: Editable
        }),
    options?: NoInfer<Options<Refined<T, ComboOf<Item & ItemIn<First>, TypedText<Editable>>>>> & {
      readonly editable?: Editable
    },
  ): Refined<T, ComboOf<Item & ItemIn<Model> & ItemIn<First>, TypedText<Editable>>>
}

type Cell<Row> = [context: CellContext<Row>]

export interface ColumnOf<Row> extends Omit<Column, 'key' | 'renderer' | 'tip' | 'editor'> {
  readonly key: KeyOf<Row>
  readonly renderer?: ItemFunction<unknown, RendererResult, Cell<Row>, Cell<unknown>>
  readonly editor?:
    | Exclude<CellEditor, OfItem<unknown, [context: never]>>
    | ItemFunction<unknown, Widget | null | undefined, [context: EditorContext<Row>], [context: EditorContext]>
  readonly tip?: string | ItemFunction<unknown, string | null | undefined, Cell<Row>, Cell<unknown>>
}

type Columns<Row> = ReadonlyArray<KeyOf<Row> | ColumnOf<Row>>

/** `Row` is inferred from the rows. `Known` is the same, for what only uses it. */
type TableModelOf<Row, Known> =
  | ReadonlyArray<Row | object>
  | { readonly columns?: Columns<Known>; readonly rows?: ReadonlyArray<Row | object> }
  | {
      readonly columns?: Columns<Known>
      readonly rowCount: number
      rowAt(index: number): Row | object
      update?(index: number, changes: object): unknown
    }

type SortBy<Row> = KeyOf<Row> | { readonly key: KeyOf<Row>; readonly descending?: boolean }

export interface TableOf<Row> {
  readonly options: RecordOptions<Row> & {
    readonly model: TableModelOf<never, Row>
    readonly columns: Columns<Row> | null
    readonly sort: SortBy<Row> | readonly SortBy<Row>[] | null
    readonly columnOrder: readonly KeyOf<Row>[]
    readonly currentColumn: KeyOf<Row> | null
  }
  readonly events: ListOf<Row>['events']
}

/** Where no row is inferred, `Row` is its constraint. */
type KnownRow<Row> = [Row] extends [never] ? unknown : [keyof Row] extends [never] ? unknown : Row

export interface TableKind<T extends Traits> extends KindOf<T> {
  <Row extends object = object, First extends Shorthand = never>(
    first?:
      | First
      | (NoInfer<Omit<Options<Refined<T, TableOf<KnownRow<Row>>>>, 'model'>> & {
          readonly model?: TableModelOf<Row, NoInfer<KnownRow<Row>>> | ReadableAtom<TableModelOf<Row, unknown>>
        }),
    options?: NoInfer<Options<Refined<T, TableOf<KnownRow<Row> & ItemIn<First>>>>>,
  ): Refined<T, TableOf<KnownRow<Row> & ItemIn<First>>>
}

type Children<Node> = Node extends { readonly children?: infer List }
  ? List extends readonly (infer Child)[]
    ? Child
    : never
  : never

/** A node and all below it. `Seen` ends the search in a recursive type, and `Depth` in any other. */
type Nested<Node, Seen = never, Depth extends unknown[] = []> = [Node] extends [Seen]
  ? Seen | Node
  : Depth['length'] extends 12
    ? unknown
    : Nested<Children<Node>, Seen | Node, [...Depth, 0]>

type Nodes<Model> = Model extends { readonly root: infer Root; children(node: never): infer Fetched }
  ? Root | (NonNullable<Awaited<Fetched>> extends Iterable<infer Child> ? Child : never)
  : Model extends readonly (infer Root)[]
    ? Nested<Root>
    : [keyof Model] extends [never]
      ? unknown
      : Nested<Model>

type NodeIn<Model> = Shorthand extends Model ? unknown : OrUnknown<Nodes<Held<Model>>>

export interface TreeOf<Node> {
  readonly selection: Node[]
  readonly options: {
    readonly rowKey: RecordOptions<Node>['rowKey']
    readonly renderer: ItemFunction<Node, RendererResult, [context: NodeContext<Node>], [context: NodeContext]> | null
  }
  readonly events: Record<
    'actionPerformed' | 'nodeEdited' | `tree${'Collapsed' | 'Expanded' | 'WillCollapse' | 'WillExpand'}`,
    { readonly path: readonly Node[]; readonly node: Node }
  >
}

export interface TreeKind<T extends Traits> extends KindOf<T> {
  <Node = unknown, Model = unknown, First extends Shorthand = never>(
    first?: First | (NoInfer<Options<Refined<T, TreeOf<Node & NodeIn<Model>>>>> & { readonly model?: Model }),
    options?: NoInfer<Options<Refined<T, TreeOf<Node & NodeIn<First>>>>>,
  ): Refined<T, TreeOf<Node & NodeIn<Model> & NodeIn<First>>>
}

export type TraitsOfKind<Kind> = Kind extends KindOf<infer T> ? T : never
