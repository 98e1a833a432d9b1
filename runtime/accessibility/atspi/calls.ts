import type { Message } from 'dbus-native'
import type { AccessibleNode } from '../nodes'
import { accessible, action, applicationInterface, value } from './accessible'
import { component } from './component'
import { type Interface, type Method, PREFIX, type Property, Refusal, type Subject } from './protocol'
import { selection } from './selection'
import { table, tableCell } from './table'
import { editableText, text } from './text'
import { DEFUNCT, stateBits } from './vocabulary'

const getInterfaces: Method = ['', 'as', ({ node }) => [...INTERFACES.keys()].filter((name) => offered(node, name))]

const INTERFACES: ReadonlyMap<string, Interface> = new Map(
  Object.entries({
    Accessible: { ...accessible, methods: { ...accessible.methods, GetInterfaces: getInterfaces } },
    Action: action,
    Application: applicationInterface,
    Component: component,
    EditableText: editableText,
    Selection: selection,
    Table: table,
    TableCell: tableCell,
    Text: text,
    Value: value,
  }).map(([name, members]) => [PREFIX + name, members]),
)

function offered(node: AccessibleNode, name: string): Interface | undefined {
  const found = INTERFACES.get(name)
  return found?.offeredBy(node) ? found : undefined
}

function memberOf<T>(members: Readonly<Record<string, T>> | undefined, name: string): T | undefined {
  return members && Object.hasOwn(members, name) ? members[name] : undefined
}

function propertyOf({ node }: Subject, interfaceName: string, name: string): Property {
  const property = memberOf(offered(node, interfaceName)?.properties, name)
  if (!property) throw new Refusal('UnknownProperty', `It has no property ${interfaceName}.${name}.`)
  return property
}

function variantOf(subject: Subject, [type, get]: Property): unknown {
  return [type, get(subject)]
}

function allProperties(subject: Subject, interfaceName: string): unknown {
  const properties = Object.entries(offered(subject.node, interfaceName)?.properties ?? {})
  return properties.map(([name, property]) => [name, variantOf(subject, property)])
}

function setProperty(subject: Subject, interfaceName: string, name: string, given: unknown): void {
  const [, , set] = propertyOf(subject, interfaceName, name)
  if (!set) throw new Refusal('PropertyReadOnly', `${name} cannot be set.`)
  if (typeof given !== 'number') throw new Refusal('InvalidArgs', `${name} is a number.`)
  set(subject, given)
}

const PROPERTY_METHODS: Readonly<Record<string, Method>> = {
  Get: ['ss', 'v', (subject, of: string, name: string) => variantOf(subject, propertyOf(subject, of, name))],
  GetAll: ['s', 'a{sv}', allProperties],
  Set: ['ssv', '', setProperty],
}

/** Whether a signature stands for more than one value. */
function isSeveral(signature: string): boolean {
  return !/^a*(\w|\(.*\)|\{.*\})$/.test(signature)
}

export type Reply = readonly [signature: string, body: unknown[]]

/** Answers a call, or throws a `Refusal`. There is no subject if the call is for a node that has gone. */
export function answer(
  { interface: interfaceName = '', member = '', signature = '', body = [] }: Message,
  subject: Subject | undefined,
): Reply {
  if (interfaceName === 'org.freedesktop.DBus.Peer' && member === 'Ping') return ['', []]
  // A reader would fill its cache from this. Left empty, it asks for what it needs.
  if (interfaceName === `${PREFIX}Cache` && member === 'GetItems') return ['a((so)(so)(so)iiassusau)', [[]]]
  if (!subject && member === 'GetState') return ['au', [stateBits([DEFUNCT])]]
  if (!subject) throw new Refusal('UnknownObject', 'There is no such object, or it has gone.')
  const isProperty = interfaceName === 'org.freedesktop.DBus.Properties'
  const method = memberOf(isProperty ? PROPERTY_METHODS : offered(subject.node, interfaceName)?.methods, member)
  if (!method) throw new Refusal('UnknownMethod', `It has no method ${interfaceName}.${member}.`)
  const [takes, gives, run] = method
  if (signature !== takes) throw new Refusal('InvalidArgs', `${member} takes '${takes}', not '${signature}'.`)
  const result = run(subject, ...(body as never[]))
  return [gives, gives === '' ? [] : isSeveral(gives) ? (result as unknown[]) : [result]]
}
