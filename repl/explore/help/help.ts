import { brief, printable } from '../../../runtime/errors/printable'
import { didYouMean } from '../../../runtime/errors/suggest'
import { TeeterError } from '../../../runtime/errors/teeter-error'
import { isKind } from '../../../runtime/kinds/define'
import { formatTable } from '../../../runtime/verbs/text-table'
import { findWidget } from '../../../runtime/widget/coerce'
import type { Definition } from '../../../runtime/widget/kind'
import { kindNamed } from '../../../runtime/widget/registry'
import { styled } from '../../prompt/palette'
import type { Session } from '../../prompt/session'
import { requirePackage } from '../../scripts/packages'
import { asEntries, galleryExamples } from './gallery-examples'
import { TOPICS, type Topic } from './topics'

const topics = new Map(Object.values(TOPICS).flatMap((group) => Object.entries(group)))

function overview(): string {
  const examples = galleryExamples().filter(({ name }) => kindNamed(name) && !topics.has(name))
  const families = [...new Set(examples.map(({ family }) => family))]
  const kinds = families.map((family) => [
    family[0]!.toUpperCase() + family.slice(1),
    examples.flatMap((one) => (one.family === family ? one.name : [])).join(' '),
  ])
  const verbs = Object.entries(TOPICS).map(([heading, group]) => [heading, Object.keys(group).join(' ')])
  const width = Math.max(...[...kinds, ...verbs].map(([heading]) => heading!.length))
  const section = (title: string, rows: string[][]): string =>
    formatTable([{ title: title.padEnd(width) }, { title: '' }], rows)
  return [
    section('Kinds', kinds),
    section('Verbs', verbs),
    "help(slider) or help('slider') describes one, with an example. .help lists the commands.",
  ].join('\n\n')
}

function kindTopic(kind: Definition): Topic {
  const example = galleryExamples().find(({ name }) => name === kind.name)
  const fallback = kind.abstract ? `select(':is-a(${kind.name})')` : `add!(stage, ${kind.name}())`
  return [printable(kind.doc), example ? asEntries(example) : fallback]
}

function nameOf(subject: unknown, session: Session): string | undefined {
  if (typeof subject === 'string')
    return subject.replace(/[!?]$/, '').replace(/-(.)/g, (_, letter: string) => letter.toUpperCase())
  const offers = [session.provided, requirePackage('teeter'), requirePackage('teeter/testing')] as Record<
    string,
    unknown
  >[]
  const exported = offers.flatMap((offer) => Object.keys(offer).filter((name) => offer[name] === subject))[0]
  return exported ?? (isKind(subject) ? subject.definition.name : findWidget(subject)?.kind.name)
}

/** A description and an example, for a name that the prompt knows. */
export function topicNamed(name: string): Topic | undefined {
  const kind = kindNamed(name)
  return topics.get(name) ?? (kind && kindTopic(kind))
}

export function helpOn(subject: unknown, session: Session): string {
  if (subject === undefined) return overview()
  const name = nameOf(subject, session)
  const topic = name === undefined ? undefined : topicNamed(name)
  if (name === undefined || !topic) {
    const hint = didYouMean(name ?? '', [...topics.keys(), ...galleryExamples().map((example) => example.name)])
    throw new TeeterError(`There is no help on ${brief(subject)}.${hint} help() lists what there is.`)
  }
  const [summary, example] = topic
  const subjectCode = kindNamed(name)?.abstract ? `'${name}'` : name
  const more = kindNamed(name)
    ? `\n\nshowOptions(${subjectCode}) and showEvents(${subjectCode}) list what it takes and tells.`
    : ''
  return `${styled('bold', name)}: ${summary}\n\n${styled('cyan', example.replace(/^(?=.)/gm, '  '))}${more}`
}
