import { clamp } from '../../geometry'
import type { AccessibleValue } from '../../widget/accessible'
import { actionNames, perform } from '../act'
import { messageLabels } from '../describe'
import { labelledBy, labelOf, wordsIn } from '../names'
import { type AccessibleNode, application, ItemNode, nodeOf } from '../nodes'
import { statesOf } from '../states'
import { type Interface, int32, Refusal, type Subject } from './protocol'
import { roleOf, STATES, stateBits } from './vocabulary'

const [LABEL_FOR, LABELLED_BY, NODE_CHILD_OF, DESCRIPTION_FOR] = [1, 2, 7, 17]

function relationsOf({ node, refer }: Subject): unknown[] {
  const relation = (type: number, other: AccessibleNode | undefined): unknown[] =>
    other?.visible ? [[type, [refer(other)]]] : []
  if (node instanceof ItemNode) {
    const { branch } = node.description
    return relation(NODE_CHILD_OF, branch && (node.parent.childAt(branch.parent) ?? node.parent))
  }
  const { widget } = node
  if (!widget) return []
  const [label, labelled] = [labelOf(widget), labelledBy(widget)]
  // Without this, Orca says a dialog's message twice.
  const isMessage = widget.kind.role === 'label' && messageLabels(widget.root).includes(widget)
  return [
    ...relation(LABELLED_BY, label && nodeOf(label)),
    ...relation(LABEL_FOR, labelled && nodeOf(labelled)),
    ...relation(DESCRIPTION_FOR, isMessage ? nodeOf(widget.root) : undefined),
  ]
}

/** Told an item's place, a reader need not count its siblings. */
function placeOf(node: ItemNode): Record<string, number> {
  const { branch } = node.description
  const { count, columns } = node.parent.items!
  if (branch) return { level: branch.level, posinset: branch.position, setsize: branch.siblings }
  return columns ? {} : { posinset: node.index + 1, setsize: count }
}

function attributesOf(node: AccessibleNode): string[][] {
  const { widget, description } = node
  const placeholder = widget && wordsIn(widget, 'placeholder')
  const own = node instanceof ItemNode ? placeOf(node) : { 'placeholder-text': placeholder }
  const all = { toolkit: 'Teeter', valuetext: description.value?.text, sort: description.sorted, ...own }
  return Object.entries(all).flatMap(([name, value]) => (value ? [[name, String(value)]] : []))
}

function idOf(node: AccessibleNode): string {
  return (node instanceof ItemNode ? null : node.widget?.get('id')) ?? ''
}

function localeName(): string {
  return new Intl.DateTimeFormat().resolvedOptions().locale.replace('-', '_')
}

export const accessible: Interface = {
  offeredBy: () => true,
  properties: {
    Name: ['s', ({ node }) => node.description.name],
    Description: ['s', ({ node }) => node.description.description],
    Parent: ['(so)', ({ node, refer, desktop }) => (node === application ? desktop.reference : refer(node.parent))],
    ChildCount: ['i', ({ node }) => int32(node.childCount)],
    Locale: ['s', localeName],
    AccessibleId: ['s', ({ node }) => idOf(node)],
  },
  methods: {
    GetChildAtIndex: ['i', '(so)', ({ node, refer }, index: number) => refer(node.childAt(index))],
    GetChildren: ['', 'a(so)', ({ node, refer }) => node.listChildren().map(refer)],
    GetIndexInParent: ['', 'i', ({ node }) => int32(node.indexInParent)],
    GetRelationSet: ['', 'a(ua(so))', relationsOf],
    GetRole: ['', 'u', ({ node }) => roleOf(node)[0]],
    GetRoleName: ['', 's', ({ node }) => roleOf(node)[1]],
    GetLocalizedRoleName: ['', 's', ({ node }) => roleOf(node)[1]],
    GetState: ['', 'au', ({ node }) => stateBits([...statesOf(node)].flatMap((state) => Object.values(STATES[state])))],
    GetAttributes: ['', 'a{ss}', ({ node }) => attributesOf(node)],
    GetApplication: ['', '(so)', ({ refer }) => refer(application)],
  },
}

export const applicationInterface: Interface = {
  offeredBy: (node) => node === application,
  properties: {
    ToolkitName: ['s', () => 'Teeter'],
    Version: ['s', () => ''],
    AtspiVersion: ['s', () => '2.1'],
    Id: ['i', ({ desktop }) => desktop.id, ({ desktop }, id) => void Object.assign(desktop, { id })],
  },
  methods: {
    GetLocale: ['u', 's', localeName],
    // No address: readers are to go through the bus.
    GetApplicationBusAddress: ['', 's', () => ''],
  },
}

function actionName({ node }: Subject, index: number): string {
  return actionNames(node)[index] ?? ''
}

/** The form is mnemonic;path through the menus;shortcut. */
function keyBinding({ node: { description } }: Subject, index: number): string {
  return index === 0 && description.shortcut ? `;;${description.shortcut}` : ''
}

export const action: Interface = {
  offeredBy: ({ description }) => description.actions !== undefined,
  properties: { NActions: ['i', ({ node }) => actionNames(node).length] },
  methods: {
    GetName: ['i', 's', actionName],
    GetLocalizedName: ['i', 's', actionName],
    GetDescription: ['i', 's', () => ''],
    GetKeyBinding: ['i', 's', keyBinding],
    GetActions: [
      '',
      'a(sss)',
      (subject) => actionNames(subject.node).map((name, i) => [name, '', keyBinding(subject, i)]),
    ],
    DoAction: [
      'i',
      'b',
      (subject, index: number) => {
        const name = actionName(subject, index)
        return perform(subject.node, ({ actions }) => actions?.[name])
      },
    ],
  },
}

function rangeOf({ node }: Subject): AccessibleValue {
  return node.description.value!
}

/** A value that cannot be set stays as it is, with no error, as in other toolkits. */
function setValue({ node }: Subject, wanted: number): void {
  if (!Number.isFinite(wanted)) throw new Refusal('InvalidArgs', 'A value is a finite number.')
  perform(node, ({ value }) => {
    const { set, min = -Infinity, max = Infinity } = value ?? {}
    return set && (() => set(clamp(wanted, min, max)))
  })
}

export const value: Interface = {
  offeredBy: ({ description }) => description.value !== undefined,
  properties: {
    MinimumValue: ['d', (subject) => rangeOf(subject).min ?? Number.MIN_SAFE_INTEGER],
    MaximumValue: ['d', (subject) => rangeOf(subject).max ?? Number.MAX_SAFE_INTEGER],
    MinimumIncrement: ['d', (subject) => rangeOf(subject).step ?? 0],
    CurrentValue: ['d', (subject) => rangeOf(subject).now, setValue],
    Text: ['s', (subject) => rangeOf(subject).text ?? ''],
  },
  methods: {},
}
